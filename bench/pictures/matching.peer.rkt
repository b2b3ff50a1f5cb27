#lang racket/base
(require 2htdp/image "timed.rkt")

(define (badge n) (overlay (circle (/ n 2) 'solid "red") (square (* 2 n) 'outline "black")))

(define (matches? n)
  (equal? (scale 2 (beside (badge n) (beside (rectangle n 4 'solid "black") (badge n))))
          (beside (beside (badge (* 2 n)) (rectangle (* 2 n) 8 'solid "black")) (badge (* 2 n)))))

(report (lambda () (for/sum ([n 15000]) (if (matches? (+ 4 (remainder n 30))) 1 0))) 15000)
