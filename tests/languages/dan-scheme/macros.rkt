#lang dan-scheme
(let-in-turn ([a 1] [b (add1 a)]) (cons a b))   ; => '(1 . 2)
(define-syntax let-in-turn
  (syntax-rules ()
    [(_ () body) body]
    [(_ (first more ...) body) (let (first) (let-in-turn (more ...) body))]))

(define-syntax for (syntax-rules (in) [(_ x in items e) (map (λ (x) e) items)]))
(let ([map 10]) (for n in '(1 2) (* n map)))    ; => '(10 20)

(define-syntax first-true (syntax-rules () [(_ a b) (let ([t a]) (if t t b))]))
(let ([t 'mine]) (first-true #f t))             ; => 'mine

(define-syntax shapes
  (syntax-rules () [(_ (k v ...) ... #(x y) . z) '((v ... k) ... y x)]))
(shapes (a 1 2) (b) #(3 4))                     ; => '((1 2 a) (b) 4 3)

(define-syntax define-quoter
  (syntax-rules () [(_ name) (define-syntax name (syntax-rules () [(_ e (... ...)) '(e (... ...))]))]))
(define-quoter words)
(words a b)                                     ; => '(a b)

; Outside the head of a pattern, _ is a variable like any other.
(define-syntax identity (syntax-rules () [(_ _) _]))
(identity 5)                                    ; => 5
