(define f(x) (+ x 1))  ; error: a function's name goes inside the parentheses
