#lang racket/base
; Runs the compiled module that is its argument, and then prints the seconds that this took.

(define program (string->path (vector-ref (current-command-line-arguments) 0)))
(define start (current-inexact-monotonic-milliseconds))
(dynamic-require program #f)
(printf "~n~a~n" (/ (- (current-inexact-monotonic-milliseconds) start) 1000))
