#lang csc104
; Builds and measures fractals, without sharing their parts.
(define (sierpinski depth side)
  (if (zero? depth) (solid-triangle side)
      else (above (sierpinski (dec depth) side)
                  (beside (sierpinski (dec depth) side) (sierpinski (dec depth) side)))))

(define (tree depth side)
  (if (zero? depth) (circle side color:green)
      else (above (beside-bottom (turn (tree (dec depth) side) -25)
                                 (turn (tree (dec depth) side) 25))
                  (solid-rectangle depth (* depth side)))))

(define (measure side) (+ (width (sierpinski 7 side)) (height (tree 7 side))))

(same! (combine + (map measure (range 1 61))) 293191)
