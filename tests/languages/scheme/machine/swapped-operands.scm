; The instruction has its operands the other way round, and the message must not.
(define (above? a b) (> a b))
(above? 1 'x)  ; error: > : needed a number for the second argument, but received x
