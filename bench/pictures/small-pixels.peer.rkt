#lang racket/base
(require 2htdp/image "timed.rkt")

;; The divisor gives 2htdp/image's star a box of n by n.
(define (scene n)
  (beside (rotate -27 (star (/ n 1.5981133) 'solid "gold"))
          (rotate -20 (triangle n 'outline "black"))
          (circle (/ n 2) 'solid "black")))
(define (sky w h) (rectangle w h 'solid "sky blue"))

(define (agreements n)
  (define whole (overlay (scene n) (sky (* 3 n) (* 2 n))))
  (define halves (above (sky (* 3 n) n) (sky (* 3 n) n)))
  (+ (if (equal? (overlay (scene n) halves) whole) 1 0)
     (if (equal? (overlay (circle 3 'outline "red") (scene n) halves) whole) 1 0)))

(report (lambda () (for/sum ([n 600]) (agreements (+ 10 (remainder n 30))))) 600)
