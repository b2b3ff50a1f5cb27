; A cycle is found even when it is all that the program has allocated.
(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(displayln ring) ; => #0=(1 2 . #0#)
