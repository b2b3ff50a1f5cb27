(with (define a 1))       ; error: with : needed an expression for the body, after the definitions, but found none
(with (define a 1) a a)   ; error: with : needed only one expression for the body
(with [a 1] a)            ; error: with : needed a definition, but found [a 1]
(with (define a 1) (define a 2) a)  ; error: a : is already defined in this with
(list (with (define b 1) b) b)      ; error: with-mistakes.rkt:5:29: b : needs to be defined
