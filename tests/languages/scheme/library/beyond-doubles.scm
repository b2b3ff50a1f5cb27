; An exact operand that no double holds still counts in full. The answers are Racket's.
(define big (expt 10 400))
(define tiny (/ 1 big))
(= (* big 1e-300) 1e100)                             ; => #t
(= (/ 1e300 big) 1e-100)                             ; => #t
(= (/ 1e-300 tiny) 1e100)                            ; => #t
(= (+ (expt 2 1024) -1e308) 7.976931348623159e307)   ; => #t
(+ big -inf.0)                                       ; => -inf.0
(* (- big) 0.0)                                      ; => -0.0
(/ big +inf.0)                                       ; => 0.0
(* tiny +inf.0)                                      ; => +inf.0
(/ tiny 0.0)                                         ; => +inf.0
(/ -1.0 big)                                         ; => -0.0
(* big +nan.0)                                       ; => +nan.0
(= (atan big (* 2 big)) (atan 1 2))                  ; => #t
