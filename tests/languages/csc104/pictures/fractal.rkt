#lang csc104
; This one has 531,441 triangles, and none is drawn.
(define (tripled part) (above part (beside part part)))
(define (sierpinski n) (if (zero? n) (triangle 10) else (tripled (sierpinski (dec n)))))
(sierpinski 12)                                         ; => #<image 40960×35472>
(same? (sierpinski 12) (sierpinski 12))                 ; => #true
(same? (sierpinski 12) (sierpinski 11))                 ; => #false
(same? (sierpinski 5) (mirror (sierpinski 5)))          ; => #true
(same? (sierpinski 5) (flip (sierpinski 5)))            ; => #false
