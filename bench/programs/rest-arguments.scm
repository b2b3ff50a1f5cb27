; Rest parameters and apply.

(define (sum . numbers) (if (null? numbers) 0 (+ (car numbers) (apply sum (cdr numbers)))))
(define (twice f) (lambda arguments (f (apply f arguments))))
(define operations (vector sum (twice sum)))
(define (repeat n total)
  (if (= n 0) total (repeat (- n 1) (+ total ((vector-ref operations (remainder n 2)) 1 2 3 4)))))

(define answer (repeat 4000000 0))

(unless (equal? answer 40000000) (error "wrong answer:" answer))
(display answer)
(newline)
