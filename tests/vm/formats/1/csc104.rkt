#lang csc104
(same! (double 2) 4 (+ 2 2))
(true! (image? photo))
(false! (empty? (range 1)))
(define (double n) (* 2 n))
(define photo (insert-image "halves.jpg"))
(define (adder k) ((fun n) (+ k n)))
(define (keep small? items)
  (if (empty? items) items
      (small? (first items)) (prepend (first items) (keep small? (rest items)))
      else (keep small? (rest items))))
(list (adder 1/4) (keep odd? (range 6)) pi "tëxt" (beside photo (circle 4)) color:red)
(list-of (double n) : n ∈ (range 4) if (even? n))
(accumulate [with total 0] [each n (range 5)] (+ total n))
