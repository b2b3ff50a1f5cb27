#lang racket
(require "support/figures.rkt")
(struct posn3 posn (z) #:transparent)
(struct square figure (side))
(struct-copy posn (posn3 1 2 3) [x 0])                  ; => (posn 0 2)
(let ([p (posn3 1 2 3)]) (set-posn-y! p 5) p)           ; => (posn3 1 5 3)
(shape-name (square 'small 1))                          ; => 'small

; A program's own names win over the forms.
(define (rotate items) (shift items 1))
(define (shift items n) (append (drop items n) (take items n)))
(rotate '(1 2 3))                                       ; => '(2 3 1)

; A literal that the program may change is not shared with its twins.
(define name "abc")
(string-set! name 0 #\x)
(list name "abc")                                       ; => '("xbc" "abc")

(with-handlers ([void void]) (missing))                 ; error: missing : needs to be defined
