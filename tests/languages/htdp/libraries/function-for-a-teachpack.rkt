#lang htdp/bsl
(require 2htdp/image)
(require 2htdp/universe)
(define (rocket height) (place-image (circle 2 "solid" "red") 5 height (empty-scene 10 10)))
(define (main ignored) (animate rocket))
(check-error (image-width rocket)
             "rocket: expected a function call, but there is no open parenthesis before this function")
; => The test passed!
