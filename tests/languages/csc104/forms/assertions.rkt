; Assertions run last, so they may stand above what they test.
(same! (triple 2) (+ 2 2 2) 6)
(true! (even? (triple 2)))
(false! (even? (triple 1)))
(define (triple n) (* 3 n))
"first"  ; => "first"
; => All 4 tests passed!
