(define (never-called x) zz)  ; error: unbound.rkt:1:26: zz : needs to be defined
(lenght (list))               ; error: did you mean length?
(define (area radius) (* raduis raduis))  ; error: did you mean radius?
(Never_Called 1)              ; error: did you mean never-called?
(cons 1 (list))               ; error: in this language, use prepend
(filter even? (list))         ; error: in this language, use select
(lambda (x) x)                ; error: in this language, use ((fun parameter ...) body)
(define (unfinished x) ⋯)     ; error: this is a placeholder
(provide area)                ; error: (require (only-in racket/base provide))
