#lang racket/base
(require 2htdp/image "timed.rkt")

(define (sierpinski depth side)
  (if (zero? depth)
      (triangle side 'solid "black")
      (above (sierpinski (sub1 depth) side)
             (beside (sierpinski (sub1 depth) side) (sierpinski (sub1 depth) side)))))

(define (tree depth side)
  (if (zero? depth)
      (circle (/ side 2) 'outline "green")
      (above (beside/align 'bottom
                           (rotate 25 (tree (sub1 depth) side))
                           (rotate -25 (tree (sub1 depth) side)))
             (rectangle depth (* depth side) 'solid "black"))))

(define (measure side) (+ (image-width (sierpinski 7 side)) (image-height (tree 7 side))))

(report (lambda () (for/sum ([side (in-range 1 61)]) (measure side))) 293191)
