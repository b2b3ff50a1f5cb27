(define (ring . items)
  (let ([cells (apply list items)]) (set-cdr! (list-tail cells (- (length cells) 1)) cells) cells))
(ring 1 2)                              ; => #0=(1 2 . #0#)
(equal? (ring 1 2) (ring 1 2 1 2))      ; => #t
(equal? (ring 1 2) (ring 1 2 1))        ; => #f
(list? (ring 1))                        ; => #f
(let ([v (vector 1 2)]) (vector-set! v 0 v) v)  ; => #0=#(#0# 2)
