#lang dan-scheme
'nothing-runs
(define (never-called) (list 1 2))              ; error: list : needs to be defined
