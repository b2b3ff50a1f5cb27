#lang dan-scheme
; Imports shadow the language, so its restrictions go too.
(require racket)
(define (f a . more) (set! a (* a 2)) `(,a ,@more))
(f 1 2 3)                                       ; => '(2 2 3)
(map + '(1 2) '(10 20))                         ; => '(11 22)
(cond [(assq 'a '((a 1))) => cadr])             ; => 1
