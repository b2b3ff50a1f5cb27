; Loops and integer arithmetic: the number below a bound with the longest Collatz chain.

(define (chain-length start)
  (let loop ((n start) (steps 1))
    (cond ((= n 1) steps)
          ((even? n) (loop (quotient n 2) (+ steps 1)))
          (else (loop (+ (* 3 n) 1) (+ steps 1))))))

(define (longest-chain-below bound)
  (let loop ((start 1) (best 1) (best-length 1))
    (if (= start bound)
        best
        (let ((steps (chain-length start)))
          (if (> steps best-length)
              (loop (+ start 1) start steps)
              (loop (+ start 1) best best-length))))))

(define answer (longest-chain-below 250000))

(unless (equal? answer 230631) (error "wrong answer:" answer))
(display answer)
(newline)
