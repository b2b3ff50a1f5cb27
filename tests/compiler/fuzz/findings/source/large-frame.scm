#lang scheme
; Loading a function with a very large frame moves the stack, and the machine must follow it.
(define-syntax call-doubled
  (syntax-rules ()
    ((_ f () x ...) (f x ...))
    ((_ f (turn . turns) x ...) (call-doubled f turns x ... x ...))))
(define (wide f x) (call-doubled f (1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16) x))
(procedure? wide)
