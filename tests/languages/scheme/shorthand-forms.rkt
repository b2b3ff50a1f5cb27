#lang racket
(require srfi/26)
((thunk (define x 1) (+ x 1))) ; => 2
(define-values (a b) (values 1 2))
(set!-values (a b) (values b a))
(list a b) ; => '(2 1)
(letrec-values ([(even? odd?) (values (λ (n) (or (= n 0) (odd? (- n 1))))
                                      (λ (n) (and (> n 0) (even? (- n 1)))))])
  (even? 10)) ; => #t
((cut list 1 <> 3 <...>) 2 4 5) ; => '(1 2 3 4 5)
(define next (cute + a <>))
(set! a 100)
(next 1) ; => 3
;; What a form stands for does not depend on the program's names.
(let ([lambda 1] [apply 2] [others 3]) ((cut list lambda others <...>) apply)) ; => '(1 3 2)
