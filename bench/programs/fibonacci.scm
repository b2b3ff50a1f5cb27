; Calls: the doubly recursive Fibonacci function.

(define (fibonacci n)
  (if (< n 2)
      n
      (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(define answer (fibonacci 37))

(unless (equal? answer 24157817) (error "wrong answer:" answer))
(display answer)
(newline)
