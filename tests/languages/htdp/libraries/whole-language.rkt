#lang htdp/bsl
(require 2htdp/image)
(require racket/base)
(provide twice)
(define (twice f x) (f (f x)))
(twice add1 1)                           ; => 3
(image-width (square 4 "solid" "red"))   ; => 4
(check-expect (twice rest (list 1 2 3)) (list 3))
; => The test passed!
