(big-bang (+ 1 2) [on-tick inc 1/28] [to-draw circle] [on-key ((fun state key) state)] [name "A"])
; => 3
(big-bang "again")  ; => "again"
; warning: big-bang : Pupil opens no window
(big-bang 0 [on-tick remainder])  ; error: on-tick : needed a unary function, but received remainder
