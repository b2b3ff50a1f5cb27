; Racket's libraries in a Scheme file, where Scheme's own meanings stand.
(first '(1 . 2))                                    ; => 1
(stream-cdr (stream-cons 1 2))                      ; => 2
(write-string "no count\n")                         ; => no count
(hash 'key (set "a"))                               ; => #hash((key . #<set: "a">))
(call-with-output-string (lambda (port) (format port "~a!" 1)))   ; => "1!"

; A program's own definitions win, also above them.
(define (twice x) (hash-ref x x))
(define (hash-ref a b) (list a b))
(define (nand a b) 'own)
(define (stream . elements) 'own)
(list (twice 1) (nand 1 2) (stream 1))              ; => ((1 1) own own)

(regexp-match #px"(?<=a+)b" "aab")                  ; error: Pupil lacks a way to match
