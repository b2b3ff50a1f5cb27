(define (ratio a b) (need! (< 0 b a) (/ a b)))
(ratio 6 3)  ; => 2
(ratio 6 0)  ; error: need! : needed (< 0 b a) to be #true, but it was #false, where b is 0 and a is 6
