#lang dan-scheme
(require "stack.rkt" (for-syntax racket/base))
(provide (all-defined-out))
(define (add1 stack) (push (+ 1 (top stack)) stack))
(define answer 42)
