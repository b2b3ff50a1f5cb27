(define a (inc b))  ; error: used-too-early.rkt:1:16: b :
(define b 1)
