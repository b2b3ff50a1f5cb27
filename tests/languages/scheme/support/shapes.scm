(load "units.scm")
(define (square-area side) (* side side scale))
'not-printed
