((fun) 1)        ; error: fun : needed at least one parameter, but found nothing
((fun n))        ; error: fun : needed an expression for the function's body, but found none
((fun n) 1 2)    ; error: fun : needed only one expression for the function's body, but found two
((fun n n) 1)    ; error: fun : needed a different name for each parameter
((fun "n") 1)    ; error: fun : needed a parameter name, but found "n"
(fun (n) n)      ; error: fun : needed its header and its body to be inside one more pair
(define (f x) ((fun x) x))       ; error: but x is already a parameter or local name here
(with (define y 1) ((fun y) y))  ; error: but y is already a parameter or local name here
