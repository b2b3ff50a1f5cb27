; Each instruction beyond its fast path. `id` hides the operands from constant folding.
(define (id x) (if (eq? x 'never) (id x) x))
(define top 1152921504606846975)
(+ (id top) 1)                          ; => 1152921504606846976
(- (id (- top)) 2)                      ; => -1152921504606846977
(* (id top) (id top))                   ; => 1329227995784915870597964051066650625
(* 2 (id 1/4))                          ; => 1/2
(+ (id 1) 2.5 (id 1/2) 1)               ; => 5.0
(* (id 1e10) (id 1e10) (id 1e300))      ; => +inf.0
(/ (id 1e-10) (id 1e30))                ; => 1e-40
(/ (id 1.0) (id 0.0))                   ; => +inf.0
(list (quotient (id -7) 2) (remainder (id -7) 2) (modulo (id -7) 2) (modulo (id 7) (id -2)))  ; => (-3 -1 1 -1)
(list (< 1 (id 3/2)) (> (id 2) (id 2.5)) (>= 2 (id 2.0)) (<= (id 1/3) (id 1/3)))  ; => (#t #f #t #t)
(let ((nan (id +nan.0))) (list (< nan 1) (>= nan 1) (= nan nan) (not (> nan nan))))  ; => (#f #f #f #t)
(list (even? (id -3)) (odd? (id -3)) (even? (* (id top) 2)) (zero? (id 0.0)))  ; => (#f #t #t #t)
(list (eqv? (id 2.0) (id 2)) (equal? (id "a") "a") (eqv? (id 1/2) 1/2) (eq? (id 'a) 'a))  ; => (#f #t #t #t)
(list (abs (- (id (- top)) 1)) (- (- (id (- top)) 1)) (- (id 0.0)) (max (id 1) 2.0) (min (id 1) 2))  ; => (1152921504606846976 1152921504606846976 -0.0 2.0 1)
(+ 1 (id 2) 3 (id 'x))                  ; error: + : needed a number for the fourth argument, but received x
