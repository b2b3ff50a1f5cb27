#lang csc104
; Comparisons that only pixels can settle, of pictures 30 to 120 pixels wide. In the first a
; covered shape makes no difference, and in the second an uncovered one does.
(define (scene n) (beside (solid-star n color:gold) (turn (triangle n) 20) (solid-square n)))
(define (marked n) (overlaid (circle 6 color:red) (solid-square n)))

(define (agreements n)
  (length (select identity
                  (list (same? (above (scene n) (overlaid (solid-square n) (circle 6)))
                               (above (scene n) (solid-square n)))
                        (same? (above (scene n) (marked n)) (above (scene n) (solid-square n)))))))

(same! (combine + (map ((fun n) (agreements (+ 10 (remainder n 30)))) (range 600))) 600)
