#lang dan-scheme
(require "support/stack.rkt"                    ; => 'stack-runs-once
         (only-in "support/arithmetic.rkt" add1 [answer reply])
         (prefix-in a: "./support/../support/arithmetic.rkt")
         "support/counter.rkt"
         (only-in racket/base list)
         racket/list
         rackunit)

; A macro reaches its own module's private names, whatever this module calls its own.
(define (wrap item) 'wrong)
(pushing 1 2)                                   ; => '((item 1) (item 2))
(top (add1 (push 1 empty)))                     ; => 2
(list reply a:answer)                           ; => '(42 42)
(counting (count!))                             ; => 11
(second '(a b))                                 ; => 'b
(check-equal? (a:add1 (pushing 1)) (pushing 2 1))
