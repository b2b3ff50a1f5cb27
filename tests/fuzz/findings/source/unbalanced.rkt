(define a (g "x
(define b [1)
#|
(b))
