'a          ; error: mistakes.rkt:1:1: read : found a quote mark
(list 1, 2) ; error: mistakes.rkt:2:8: read : found a comma
(1 . 2)     ; error: function call : needed a function after the open parenthesis, but found 1
(list 1 . 2)  ; error: this language has no dotted pairs
#\a         ; error: this language has no characters
#(1 2)      ; error: notation for vectors
#maybe      ; error: read : #maybe has no meaning in this language
"C:\data"   ; error: read : \d has no meaning in a text
1/0         ; error: mistakes.rkt:9:1: read :
(+ 1 2))    ; error: mistakes.rkt:10:8: read : found a ) that closes nothing
(+ 1 2]     ; error: read : needed a ) to close the ( on line 11, but found a ]
(+ 1 (* 2 3)  ; error: mistakes.rkt:12:1: read : needed a ) for this unclosed parenthesis
(list #;)   ; error: read : needed something after #;
