(define (parity n)
  (with (define (even n) (if (zero? n) "even" else (odd (dec n))))
        (define (odd n) (if (zero? n) "odd" else (even (dec n))))
        (even n)))
(parity 7)  ; => "odd"
(with (define a 1) (define b (inc a)) (with (define a 10) (list a b)))  ; => (list 10 2)
(with (define (helper x) x) helper)  ; => helper
(with (define early late) (define late 1) early)  ; error: late :
