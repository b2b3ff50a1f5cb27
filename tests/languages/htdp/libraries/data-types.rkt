#lang htdp/isl+
(require 2htdp/abstraction)
(define-type Tree [leaf (value number?)] [node (left Tree?) (right Tree?)])
(define (sum tree) (type-case Tree tree [leaf (n) n] [node (l r) (+ (sum l) (sum r))]))
(node (leaf 1) (leaf 2))                         ; => (make-node (make-leaf 1) (make-leaf 2))
(sum (node (leaf 1) (leaf 2)))                   ; => 3
(for/product ([i (in-range 1 6 2)]) i)           ; => 15
(for*/string ([a "ab"] [b 2]) a)                 ; => "aabb"
(check-error (leaf "one"))
(check-error (for/list ([i (in-range 1 2)]) i) "in-range: expects 1 or 3 arguments, found 2")
; => Both tests passed!
