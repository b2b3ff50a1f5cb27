#lang csc104-2018
(define (a n) (if (zero? n) 1 else 2))  ; error: if : needed a condition and its result in brackets, but found 1
(define (b n) (if [(zero? n) 1]))       ; error: if : needed at least one condition, and then an else clause
(define (c n) (if [else 1] [#true 2]))  ; error: if : needed the else clause to be the last
(define (d n) (local [(+ 1 2)] n))      ; error: local : needed a definition, but found (+ 1 2)
(define (e n) (select odd? n))          ; error: in this language, use sift
(define (f n) (cons 1 n))               ; error: in this language, use adjoin
(define (g n) (floor n))                ; error: the 2019 edition has this, but Pupil lacks it
(define (sift n) n)                     ; error: sift : is built in to this language
(check-expect 1 1 1)                    ; error: check-expect : needed
