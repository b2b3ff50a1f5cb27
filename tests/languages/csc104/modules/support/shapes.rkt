#lang csc104
(require (only-in racket/base provide) "deeper/units.rkt")
(provide area unit (rename-out [perimeter around]))
(define (area w h) (* unit (secret w) h))
(define (perimeter w h) (* 2 (+ w h)))
(define (secret n) n)
