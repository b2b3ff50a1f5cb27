#lang htdp/asl
(check-property (for-all ([l (ListOf (mixed Integer String))]) (expect (reverse (reverse l)) l)))
(check-property (for-all ([n Natural] [d Natural]) (==> (> d 0) (expect-range (modulo n d) 0 d))))
(check-property (for-all ([x Real]) (expect-within (sqrt (sqr x)) (abs x) 0.001)))
(check-property (for-all ([side (enum "left" "right")]) (expect-member-of side "right" "left")))
; => All 4 tests passed!
