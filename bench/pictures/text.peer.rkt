#lang racket/base
(require 2htdp/image "timed.rkt")

(define (label n)
  (overlay (text (string-append "Card " (number->string n)) 16 "black")
           (ellipse 110 40 'outline "black")))

(report (lambda () (for/sum ([n (in-range 1000 1500)])
                     (if (equal? (label n) (label (add1 n))) 1 0)))
        0)
