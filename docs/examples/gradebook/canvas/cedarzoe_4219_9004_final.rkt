#lang csc104
(define (double n) (* 2 n))
(define (half n) (/ n 2))
