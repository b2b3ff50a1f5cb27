; Each turn of a loop has variables of its own, even assigned ones.
(map (lambda (f) (f))
     (let loop ((i 0) (fs '()))
       (if (= i 3) fs (loop (+ i 1) (cons (lambda () (set! i (* i 10)) i) fs)))))  ; => (20 10 0)

; Arguments of a jump are assigned all at once.
(let rotate ((a 1) (b 2) (c 3) (n 4)) (if (= n 0) (list a b c) (rotate b c a (- n 1))))  ; => (2 3 1)
(define (apply-last x f) (f f x))
(apply-last 5 (lambda (self x) (if (= x 0) 'done (self self (- x 1)))))  ; => done

; Local functions that capture each other, as values and as callees.
(define (parity limit)
  (define (even n) (if (= n limit) odd (odd (+ n 1))))
  (define (odd n) (if (= n limit) even (even (+ n 1))))
  (define (count n) (if (= n limit) 0 (+ 1 (again n))))
  (define (again n) (count (+ n 1)))
  (list (eq? (even 0) even) (count 0) (map (lambda (n) (count n)) '(1 2))))
(parity 3)  ; => (#t 3 (2 1))

; An inlined function's quoted data stay one object.
(define (shared) '(1))
(eq? (shared) (shared))  ; => #t

(define (early)
  (define a (lambda () b))
  (define c (a))
  (define b 1)
  c)
(early)  ; error: b : was used before its definition
