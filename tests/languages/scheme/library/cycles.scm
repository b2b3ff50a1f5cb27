; Printing and equality end on cyclic data, and equality is quick on shared data.
(define (ring . elements)
  (set-cdr! (last-pair elements) elements)
  elements)
(ring 1 2) ; => #0=(1 2 . #0#)
(cons 0 (ring "a")) ; => (0 . #0=("a" . #0#))
(let ((v (vector 1 2))) (vector-set! v 0 v) (list v v)) ; => (#0=#(#0# 2) #0#)
(list (ring 1) (ring 2)) ; => (#0=(1 . #0#) #1=(2 . #1#))
(let ((shared (list 1))) (list shared shared)) ; => ((1) (1))
(displayln (ring "a")) ; => #0=(a . #0#)

(list (list? (ring 1 2 3)) (list-ref (ring 1 2 3) 100) (memq 'b (ring 'a 'b)))
; => (#f 2 #0=(b a . #0#))
(equal? (ring 1 2) (ring 1 2 1 2 1 2)) ; => #t
(equal? (ring 1 2) (ring 1 2 1 2 1 3)) ; => #f

(define (knot)
  (let ((pair (cons 0 0)))
    (set-car! pair pair)
    (set-cdr! pair pair)
    pair))
(equal? (knot) (cons (knot) (knot))) ; => #t

(define (doubled depth leaf)
  (if (= depth 0) leaf (let ((half (doubled (- depth 1) leaf))) (cons half half))))
(equal? (doubled 100 "a") (doubled 100 (string #\a))) ; => #t
(equal? (cons (doubled 100 1) 1) (cons (doubled 100 1) 2)) ; => #f
