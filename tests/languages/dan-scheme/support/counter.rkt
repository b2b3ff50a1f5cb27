#lang racket
(provide (rename-out [next! count!]) counting)
(define total 0)
(define (next!) (set! total (+ total 1)) total)
(define-syntax-rule (counting e) (begin (set! total (+ total 10)) e))
