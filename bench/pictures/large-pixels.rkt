#lang csc104
; Comparisons that only pixels can settle, of pictures 300 to 600 pixels wide. Each side has a
; background made in its own way, so that all of both must be drawn.
(define (scene n) (beside (solid-star n color:gold) (turn (triangle n) 20) (solid-circle n)))
(define (sky w h) (solid-rectangle w h color:sky-blue))

(define (agreements n)
  (with (define whole (overlaid (scene n) (sky (* 3 n) (* 2 n))))
        (define halves (above (sky (* 3 n) n) (sky (* 3 n) n)))
        (+ (if (same? (overlaid (scene n) halves) whole) 1 else 0)
           (if (same? (overlaid (circle 6 color:red) (scene n) halves) whole) 1 else 0))))

(same! (combine + (map ((fun n) (agreements (+ 100 (remainder n 100)))) (range 100))) 100)
