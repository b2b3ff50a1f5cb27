#lang csc104
(define (doubled image n) (if (zero? n) image else (doubled (overlaid image image) (dec n))))
(render (doubled (circle 10) 60))
; error: render : the image has too many parts to draw
