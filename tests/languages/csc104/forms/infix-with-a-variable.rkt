(define (next x) (x + 1))
(next 1)  ; error: the function comes first: write (+ a b), not (a + b)
