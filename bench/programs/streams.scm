; Lazy streams made of promises: Hamming numbers and a sieve.

(define-syntax lazy-pair
  (syntax-rules () ((_ first rest) (cons first (delay rest)))))
(define (head stream) (car stream))
(define (tail stream) (force (cdr stream)))

(define (nth stream n) (if (zero? n) (head stream) (nth (tail stream) (- n 1))))
(define (from n) (lazy-pair n (from (+ n 1))))
(define (scaled k stream) (lazy-pair (* k (head stream)) (scaled k (tail stream))))

(define (keep test stream)
  (if (test (head stream))
      (lazy-pair (head stream) (keep test (tail stream)))
      (keep test (tail stream))))

(define (union a b)
  (cond ((< (head a) (head b)) (lazy-pair (head a) (union (tail a) b)))
        ((> (head a) (head b)) (lazy-pair (head b) (union a (tail b))))
        (else (lazy-pair (head a) (union (tail a) (tail b))))))

(define (hamming)
  (letrec ((all (lazy-pair 1 (union (scaled 2 all) (union (scaled 3 all) (scaled 5 all))))))
    all))

(define (sieve stream)
  (let ((prime (head stream)))
    (lazy-pair prime (sieve (keep (lambda (n) (not (zero? (remainder n prime)))) (tail stream))))))

(define answer
  (do ((i 0 (+ i 1)) (total 0 (+ total (nth (hamming) 1500) (nth (sieve (from 2)) 200))))
      ((= i 50) total)))

(unless (equal? answer 43046782450) (error "wrong answer:" answer))
(display answer)
(newline)
