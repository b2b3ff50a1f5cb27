()          ; error: function call : needed a function after the open parenthesis, but found nothing
("f" 1)     ; error: function call : needed a function after the open parenthesis, but found "f"
(inc)       ; error: inc : needed at least one argument, but found none
(pi)        ; error: pi : needed at least one argument, but found none
(define (f g) (g))  ; error: g : needed at least one argument, but found none
(((f 1) 2) 3)       ; error: but found ((f 1) 2)
(map if (list))     ; error: if : needed an open parenthesis before it, but found none
