; Loops over a vector: the sieve of Eratosthenes.

(define (count-primes limit)
  (let ((prime (make-vector (+ limit 1) #t)))
    (do ((n 2 (+ n 1)))
        ((> (* n n) limit))
      (when (vector-ref prime n)
        (do ((multiple (* n n) (+ multiple n)))
            ((> multiple limit))
          (vector-set! prime multiple #f))))
    (do ((n 2 (+ n 1))
         (count 0 (if (vector-ref prime n) (+ count 1) count)))
        ((> n limit) count))))

(define answer
  (do ((limit 1000 (+ limit 1000))
       (total 0 (+ total (count-primes limit))))
      ((> limit 200000) total)))

(unless (equal? answer 1896209) (error "wrong answer:" answer))
(display answer)
(newline)
