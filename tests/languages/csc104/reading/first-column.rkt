; Layout does not matter in a well-formed program.
(define (sign n)
(if
(< n 0) "minus"
else
(with
(define plus "plus")
(define (same t) t)
(same plus))))
(sign 1)  ; => "plus"
(text-length "
(define x 1)
")  ; => 14
