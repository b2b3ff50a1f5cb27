(require racket)
(provide (all-defined-out))
(define unit 1)
(define (centimetres n) (* 100 n))
"units ran"
