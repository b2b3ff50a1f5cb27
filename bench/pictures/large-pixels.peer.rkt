#lang racket/base
(require 2htdp/image "timed.rkt")

;; The side that gives 2htdp/image's star a box of n by n.
(define (solid-star n) (rotate -27 (star (/ n 1.5981133) 'solid "gold")))
(define (block n) (square n 'solid "black"))

(define (scene n) (beside (solid-star n) (rotate -20 (triangle n 'outline "black")) (block n)))
(define (marked n) (overlay (circle 3 'outline "red") (block n)))

(define (agreements n)
  (+ (if (equal? (above (scene n) (overlay (block n) (circle 3 'outline "black")))
                 (above (scene n) (block n)))
         1
         0)
     (if (equal? (above (scene n) (marked n)) (above (scene n) (block n))) 1 0)))

(report (lambda () (for/sum ([n 100]) (agreements (+ 100 (remainder n 100))))) 100)
