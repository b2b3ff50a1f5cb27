#lang dan-scheme
(define (twice f) (lambda (x) (f (f x))))
`(,((twice add1) 1) ,(map car (quote ((a) (b)))) ,twice)
