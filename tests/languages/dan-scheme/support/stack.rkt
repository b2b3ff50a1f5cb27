#lang dan-scheme
(provide empty push top pushing)
(define empty ())
(define (wrap item) `(item ,item))
(define (push item stack) (cons (wrap item) stack))
(define (top stack) (list-ref (car stack) 1))
(define-syntax pushing (syntax-rules () [(_ e ...) `(,(wrap e) ...)]))
'stack-runs-once
