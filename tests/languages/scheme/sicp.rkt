#lang sicp
(#%require (only racket/base random))
(define (accumulate op start items)
  (if (null? items) start (op (car items) (accumulate op start (cdr items)))))
(accumulate cons nil (list true false))                        ; => (#t #f)
(define (make-account balance)
  (define (withdraw amount) (set! balance (- balance amount)) balance)
  (lambda (message) (cond ((eq? message 'withdraw) withdraw) (else (error "Unknown request" message)))))
(((make-account 100) 'withdraw) 30)                            ; => 70
(define ones (cons-stream 1 ones))
(stream-car (stream-cdr ones))                                 ; => 1
(/ 1. 3)                                                       ; => 0.3333333333333333
(+ 1/2 .25)                                                    ; => 0.75
((make-account 0) 'rob)                                        ; error: Unknown request
