(define (take-from s n) (if (= n 0) '() (cons (stream-car s) (take-from (stream-cdr s) (- n 1)))))
(define (counting-from n) (cons-stream n (counting-from (+ n 1))))
(define (keep wanted? s)
  (if (wanted? (stream-car s))
      (cons-stream (stream-car s) (keep wanted? (stream-cdr s)))
      (keep wanted? (stream-cdr s))))
(define (combine f . streams)
  (cons-stream (apply f (map stream-car streams)) (apply combine f (map stream-cdr streams))))

(define (sieve s)
  (let ([prime (stream-car s)])
    (cons-stream prime (sieve (keep (lambda (n) (> (remainder n prime) 0)) (stream-cdr s))))))
(define primes (sieve (counting-from 2)))
(take-from primes 12)                     ; => (2 3 5 7 11 13 17 19 23 29 31 37)
(last (take-from primes 40))              ; => 173

(define twins (keep (lambda (p) (= (+ (car p) 2) (cdr p))) (combine cons primes (stream-cdr primes))))
(take-from twins 4)                       ; => ((3 . 5) (5 . 7) (11 . 13) (17 . 19))

; Without memoised promises this would take exponentially many additions.
(define additions 0)
(define (counted-sum a b) (set! additions (+ additions 1)) (+ a b))
(define fibonacci (cons-stream 0 (cons-stream 1 (combine counted-sum fibonacci (stream-cdr fibonacci)))))
(last (take-from fibonacci 100))          ; => 218922995834555169026
additions                                 ; => 99

(define (merge-streams a b)
  (let ([x (stream-car a)] [y (stream-car b)])
    (cons-stream (min x y)
                 (merge-streams (if (<= x y) (stream-cdr a) a) (if (<= y x) (stream-cdr b) b)))))
(define (scaled k) (combine (lambda (n) (* k n)) smooth))
(define smooth (cons-stream 1 (merge-streams (scaled 2) (merge-streams (scaled 3) (scaled 5)))))
(take-from smooth 15)                     ; => (1 2 3 4 5 6 8 9 10 12 15 16 18 20 24)
