#lang racket/base
(require rackunit)
(check-equal? (list 1 2) (list 1 3))   ; error: actual:     '(1 2)
                                       ; error: expected:   '(1 3)
                                       ; error: failed-checks.rkt:3:1
(test-case "rounding" (check-= 1.5 1 0.1))  ; error: rounding
(check-true (car '()))                 ; error: car
(check-exn exn:fail? void)             ; error: check-exn : this is a feature of Racket
'goes-on                               ; => 'goes-on
