#lang csc104
; Compares a right answer with the expected picture, which was built by another route.
(define (badge n) (overlaid (solid-circle n color:red) (square (* 2 n))))

(define (matches? n)
  (same? (large (beside (badge n) (beside (solid-rectangle n 4) (badge n))))
         (beside (beside (badge (* 2 n)) (solid-rectangle (* 2 n) 8)) (badge (* 2 n)))))

(same! (length (select matches? (map ((fun n) (+ 4 (remainder n 30))) (range 15000)))) 15000)
