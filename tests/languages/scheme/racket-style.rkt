#lang racket
(require rackunit racket/list (prefix-in r: racket/base) (only-in racket/list [first head]))
(provide (all-defined-out))

(list 'a "b" #\c 1.5)                  ; => '(a "b" #\c 1.5)
(begin 1 2)                            ; => 1
                                       ; => 2
(r:if (head '(#f)) 1 (r:+ 1 1))        ; => 2
(case "b" [("a") 1] [("b") 2])         ; => 2
(later 3)                              ; => '(3 3)
(define-syntax-rule (later e) (list e e))

(define (double n) (* 2 n))
(module+ test
  (define n 4)
  (check-equal? (double n) 8)
  (displayln "tests come last"))
(module+ test
  (test-case "every kind of check"
    (check-eq? 'a 'a)
    (check-eqv? n 4 "with a message")
    (check-true (even? n))
    (check-false (odd? n))
    (check-not-false (memv n '(4)))
    (check-not-equal? n 5)
    (check-pred number? n)
    (check < 1 n)
    (check-= (sqrt 2) 1.414 0.001)))
(define n 'outer)
n                                      ; => 'outer
                                       ; => tests come last
