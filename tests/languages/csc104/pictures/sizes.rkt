#lang csc104
(circle 9)                                   ; => #<image 9×9>
(list (triangle 20) (star 30) (oval 7 15))   ; => (list #<image 20×17> #<image 30×30> #<image 7×15>)
(list (blank) (blank 3) (blank 3 4))         ; => (list #<image 0×0> #<image 3×3> #<image 3×4>)
(list (beside) (above) (overlaid))           ; => (list #<image 0×0> #<image 0×0> #<image 0×0>)
(width (small (square 9)))                   ; => 4
(width (beside (small (square 9)) (small (square 9))))  ; => 9
(turn (oval 20 10) 30)                       ; => #<image 18×13>
(clockwise (rectangle 2 5))                  ; => #<image 5×2>
(scale (rectangle 2 4) 1.5)                  ; => #<image 3×6>
(scale-width (rectangle 2 4) 1.5)            ; => #<image 3×4>
(scale-height (rectangle 2 4) 0)             ; => #<image 2×0>
(text->image "Hi!")                          ; => #<image 17×15>
(text->image "Hi human!" 24 color:red)       ; => #<image 126×29>
(beside-baseline (text->image "Hi!") (square 20))  ; => #<image 37×23>
(width (square 1000000000))                  ; => 1000000000
(define (doubled image n) (if (zero? n) image else (doubled (beside image image) (dec n))))
(width (doubled (square 16) 60))             ; => 18446744073709551616
