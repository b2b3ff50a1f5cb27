#lang racket
(require "hw4.rkt" rackunit)

(define (prefix s n) (stream->list (stream-take s n)))

;; Gives a version of f, and a thunk that says how often that has been called.
(define (counted f)
  (define calls 0)
  (values (λ (x) (set! calls (add1 calls)) (f x)) (λ () calls)))

(define tests
  (test-suite
   "Homework 4"
   (check-equal? (source-take naturals 3) '(1 2 3) "naturals")
   (check-equal? (source-take (source-zip-with cons naturals (source-cycle '("a" "b"))) 3)
                 '((1 . "a") (2 . "b") (3 . "a"))
                 "zip and cycle")
   (check-exn (regexp "empty list") (lambda () (source-cycle null)) "empty cycle")
   (test-case "a promise runs once"
     (define p (later (begin (display "ran ") 7)))
     (check-equal? (with-output-to-string (λ () (print (+ (now p) (now p))))) "ran 14"))
   (let ([turns 10])
     (check-equal? (repeat (set! turns (- turns 2)) until (< turns 5)) 3 "repeat"))
   (check-equal? (stream-ref primes 30) 127 "primes")
   (check-equal? (prefix smooth 10) '(1 2 3 4 5 6 8 9 10 12) "smooth numbers")
   (check-equal? (for/list ([n (partial-sums (in-range 5))]) n) '(0 1 3 6 10) "partial sums")
   (check-= (stream-ref (partial-sums (stream-map (λ (n) (/ 1.0 n n)) (in-naturals 1))) 500)
            (/ (sqr pi) 6) 0.01 "a series")
   (check-equal? (fib 100) 354224848179261915075 "fib")
   (check-equal? (edit-distance "intention" "execution") 5 "edit distance")
   (test-case "a false result is remembered"
     (let*-values ([(f calls) (counted even?)] [(g) (memoize f)])
       (check-equal? (map g '(1 1 2 2)) '(#f #f #t #t))
       (check-equal? (calls) 2)))
   (test-case "the oldest entry is replaced"
     (define-values (f calls) (counted -))
     (for-each (cache-last 2 f) '(1 2 1 3 2 1))
     (check-equal? (calls) 4))))

(require rackunit/text-ui)
(run-tests tests)
