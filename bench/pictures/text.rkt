#lang csc104
; Lays out labels, and compares each with one that differs in a digit.
(define (label n) (overlaid (text->image (text-join "Card " (number->text n)) 16) (oval 110 40)))

(same! (length (select ((fun n) (same? (label n) (label (inc n)))) (range 1000 1500))) 0)
