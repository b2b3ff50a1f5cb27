#lang racket
;; Homework 4: streams, promises and memoisation.

(provide (all-defined-out))

;; Part A. A source is a thunk that gives a pair of a value and the next source.

(define (source-from seed step)
  (lambda () (cons seed (source-from (step seed) step))))

(define naturals (source-from 1 add1))

(define (source-take s n)
  (if (<= n 0)
      null
      (let ([next (s)])
        (cons (car next) (source-take (cdr next) (- n 1))))))

(define (source-zip-with f . sources)
  (λ ()
    (define nexts (map (λ (s) (s)) sources))
    (cons (apply f (map car nexts))
          (apply source-zip-with f (map cdr nexts)))))

(define (source-cycle xs)
  (cond [(null? xs) (error "source-cycle: empty list")]
        [#t (letrec ([f (lambda (n)
                          (cons (list-ref xs (remainder n (length xs)))
                                (lambda () (f (+ n 1)))))])
              (lambda () (f 0)))]))

;; Part B. Promises, by hand.

(define-syntax later
  (syntax-rules ()
    [(later e) (mcons #f (lambda () e))]))

(define (now p)
  (unless (mcar p)
    (set-mcdr! p ((mcdr p)))
    (set-mcar! p #t))
  (mcdr p))

(define-syntax repeat
  (syntax-rules (until)
    [(repeat body until done?)
     (let loop ([turns 1])
       body
       (if done? turns (loop (add1 turns))))]))

;; Part C. Racket's own streams.

(define (integers-from n) (stream-cons n (integers-from (+ n 1))))

(define (sieve s)
  (let ([p (stream-first s)])
    (stream-cons p (sieve (stream-filter (λ (n) (not (zero? (modulo n p)))) (stream-rest s))))))

(define primes (sieve (integers-from 2)))

(define (merge a b)
  (let ([x (stream-first a)] [y (stream-first b)])
    (cond [(< x y) (stream-cons x (merge (stream-rest a) b))]
          [(> x y) (stream-cons y (merge a (stream-rest b)))]
          [else (stream-cons x (merge (stream-rest a) (stream-rest b)))])))

(define (scale s k) (stream-map (curry * k) s))

(define smooth
  (stream-cons 1 (merge (scale smooth 2) (merge (scale smooth 3) (scale smooth 5)))))

(define (partial-sums s [total 0])
  (if (stream-empty? s)
      empty-stream
      (let ([total (+ total (stream-first s))])
        (stream-cons total (partial-sums (stream-rest s) total)))))

;; Part D. Memoisation.

(define (memoize f)
  (let ([table (make-hash)])
    (lambda args
      (hash-ref! table args (lambda () (apply f args))))))

(define-syntax-rule (define/memo (name arg ...) body ...)
  (define name (memoize (lambda (arg ...) body ...))))

(define/memo (fib n)
  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))

(define (edit-distance a b)
  (define/memo (go i j)
    (cond [(zero? (min i j)) (max i j)]
          [(char=? (string-ref a (sub1 i)) (string-ref b (sub1 j))) (go (sub1 i) (sub1 j))]
          [else (add1 (min (go (sub1 i) j) (go i (sub1 j)) (go (sub1 i) (sub1 j))))]))
  (go (string-length a) (string-length b)))

;; Remembers the last n results, and replaces the oldest.
(define (cache-last n f)
  (define cache (make-vector n #f))
  (define slot 0)
  (lambda (x)
    (match (for/first ([entry (in-vector cache)] #:when (and entry (equal? (car entry) x))) entry)
      [(cons _ result) result]
      [#f (let ([result (f x)])
            (vector-set! cache slot (cons x result))
            (set! slot (modulo (+ slot 1) n))
            result)])))
