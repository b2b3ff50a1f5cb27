(((fun n) (* n n)) 4)  ; => 16
((fun n) [* n n])      ; => ((fun n) [* n n])
(define (adder k) ((fun n) (+ k n)))
((adder 5) 1)  ; => 6
(adder 5)      ; => ((fun n) (+ 5 n))
(define (pair-with a b) ((fun x) ((fun y) (list a x b y a #t "q\"" limit))))
(define limit 9)
(pair-with "t" (list 1))
; => ((fun x) ((fun y) (list "t" x (list 1) y "t" #true "q\"" limit)))
((pair-with inc (adder 2)) .5)
; => ((fun y) (list inc 0.5 ((fun n) (+ 2 n)) y inc #true "q\"" limit))
(with (define k 3) (define (f x) x) ((fun n) (f (* k n))))  ; => ((fun n) (f (* 3 n)))
; A function that refers to itself prints that name.
(with (define again ((fun n) (again n))) again)  ; => ((fun n) (again n))
(map ((fun limit) (inc limit)) (list 1 2))  ; => (list 2 3)
