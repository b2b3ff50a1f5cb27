#lang racket
; For the differential programs, which run in Racket too.
(provide show refused draw pick)

(define (first-line failure) (car (string-split (exn-message failure) "\n")))

; Prints the values of each expression on a line.
(define-syntax-rule (show expression ...)
  (begin (call-with-values (lambda () expression) print-all) ...))
(define (print-all . results) (displayln (string-join (map ~v results))))

; Prints the first line of each expression's error.
(define-syntax-rule (refused expression ...)
  (begin (displayln (with-handlers ([exn:fail? first-line]) expression 'accepted)) ...))

; The same random numbers in every implementation.
(define state 1)
(define (draw bound)
  (set! state (modulo (* state 48271) 2147483647))
  (modulo (quotient state 16) bound))
(define (pick choices) (list-ref choices (draw (length choices))))
