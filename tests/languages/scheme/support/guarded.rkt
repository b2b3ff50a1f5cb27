#lang racket
(provide quarter
         (contract-out [half (-> (and/c integer? even?) integer?)]
                       (struct coin ([cents natural-number/c]))))
(struct coin (cents))
(define (half n) (/ n 2))
(define (quarter n) (half (half n)))
