(define)             ; error: define : needed a name, or a function's name and parameters in parentheses, but found nothing
(define 5 1)         ; error: in parentheses, but found 5
(define a)           ; error: define : needed an expression for the variable's value, but found none
(define b 1 2)       ; error: define : needed only one expression for the variable's value, but found two
(define (c) 1)       ; error: define : needed at least one parameter after the function's name, but found none
(define (d x x) 1)   ; error: define : needed a different name for each parameter, but found x twice
(define (e e) 1)     ; error: define : needed a parameter name that is not the function's name, but found e
(define (f 3) 1)     ; error: define : needed a parameter name, but found 3
(define (g x))       ; error: define : needed an expression for the function's body, but found none
(define (h x) x x x) ; error: define : needed only one expression for the function's body, but found three
(define ((i x) y) 1) ; error: define : needed the function's name, but found (i x)
(define j 1)
(define j 2)         ; error: j : is already defined, on line 12
(define (first l) 1) ; error: first : is built in to this language, so it cannot be defined
(define if 1)        ; error: if : is built in to this language
(+ 1 (define k 1))   ; error: define : is allowed only at the top level, or at the start of a with
(list (same! 1 1))   ; error: same! : is allowed only at the top level
