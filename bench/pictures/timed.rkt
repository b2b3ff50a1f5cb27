#lang racket/base
;; Runs a peer's work once to warm up and once by the clock, and prints the milliseconds.
(provide report)

(define (report work expected)
  (work)
  (collect-garbage)
  (define start (current-inexact-milliseconds))
  (define answer (work))
  (define elapsed (- (current-inexact-milliseconds) start))
  (unless (equal? answer expected)
    (error 'report "expected ~a, but the answer is ~a" expected answer))
  (displayln elapsed))
