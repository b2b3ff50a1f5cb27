#lang racket/base
(require rackunit)
(test-equal? "lists" (list 1) (list 1))
(test-eqv? "numbers" 1/2 1/2)
(test-eq? "symbols" 'a 'b)          ; error: symbols
                                    ; error: expected:   'b
(test-= "near" 1.5 1 0.1)           ; error: near
(test-true "only #t" 1)             ; error: only #t
(test-false "no" #f)
(test-not-false "anything" 0)
(test-pred "oddness" odd? 2)        ; error: oddness
                                    ; error: Ran 8 checks: 4 passed, 4 failed.
