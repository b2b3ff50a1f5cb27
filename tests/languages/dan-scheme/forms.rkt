#lang dan-scheme
; Functions.
((lambda (a b) (cons b a)) 1 2)                 ; => '(2 . 1)
((λ () 'none))                                  ; => 'none
((lambda args args) 1 2)                        ; => '(1 2)
((λ args (apply + args)) 1 2 3)                 ; => 6
((lambda args (if args 1 2)))                   ; => 1
((lambda args (cons (car args) args)) 1)        ; => '(1 1)
(apply - 10 1 '(2 3))                           ; => 4

; Booleans.
(and)                                           ; => #t
(and 1 2)                                       ; => 2
(and 1 #f (car ()))                             ; => #f
(or)                                            ; => #f
(or #f 2 (car ()))                              ; => 2
(map not '(#f #t 0))                            ; => '(#t #f #f)
(map boolean? '(#f #t ()))                      ; => '(#t #t #f)
(if () 'true 'false)                            ; => 'true
(if #f 'true 'false)                            ; => 'false
(cond [#f 1] [0 2] [else 3])                    ; => 2
(cond [#f 1] [else 2 3])                        ; => 3
(cond [(memv 2 '(1 2))])                        ; => '(2)
(cond [#f 'prints-nothing])

; Definitions and other binders.
(define ten 10)
(define (is-even? n) (if (= n 0) #t (is-odd? (sub1 n))))
(define is-odd? (λ (n) (if (= n 0) #f (is-even? (sub1 n)))))
(is-even? ten)                                  ; => #t
is-odd?                                         ; => #<procedure:is-odd?>
(let ([ten 1] [old ten]) (+ ten old))           ; => 11
(let sum ([n 4]) (if (= n 0) 0 (+ n (sum (sub1 n)))))   ; => 10
(let ()
  (define-syntax both (syntax-rules () [(_ e) (cons e e)]))
  (define (twice n) (* 2 n))
  'ignored
  (both (twice 2)))                             ; => '(4 . 4)

; The names that Dan Scheme leaves out are free, and a built-in is replaced for the whole file.
(define list (lambda args args))
(define (begin a) (list-ref a))
(define (list-ref a) (list 'mine a))
(begin 1)                                       ; => '(mine 1)
