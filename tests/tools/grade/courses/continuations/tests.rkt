#lang racket
(require rackunit rackunit/text-ui "cps.rkt")

(define programs
  '([(if (zero? 0) 'yes 'no) yes]
    [(let ([x 2] [y 3]) (let ([x y] [y x]) (- x y))) 1]
    [(let* ([x 2] [y (* x x)]) (list x y)) (2 4)]
    [(let ([+ (lambda (a b) (* a b))]) (+ 3 4)) 12]
    [((rec f (n) (if (zero? n) 1 (* n (f (sub1 n))))) 10) 3628800]
    [(let ([x 1]) (begin (set! x (+ x 1)) (set! x (* x 5)) x)) 10]
    [(+ 1 (let/cc k 2)) 3]
    [(+ 1 (let/cc k (* 100 (k 2)))) 3]))

(define-test-suite addresses
  (check-equal? (lex '(lambda (x) (lambda (y) x)) '()) '(lambda 1 (lambda 1 (var 1))))
  (check-equal? (lex '(let ([a 1]) a) '()) '(app (lambda 1 (var 0)) (const 1)))
  (check-exn #rx"^lex: unbound variable z$" (thunk (lex 'z '(x y))))
  (check-exn exn:misc:match? (thunk (lex "text" '()))))

(define-test-suite interpreter
  (for ([row (in-list programs)])
    (match-define (list program expected) row)
    (test-equal? (~s program) (run program) expected))
  (test-case "a continuation may be entered again"
    (check-eqv? (run '(let* ([n 0] [k (let/cc k k)])
                        (begin (set! n (+ n 1)) (if (< n 5) (k k) n))))
                5))
  (test-case "value-of takes a continuation"
    (check-eqv? (value-of '(const 5) (empty-env) (empty-k)) 5))
  (test-case "steps are counted"
    (define-values (answer steps) (run '(+ 1 2) #:count-steps? #t))
    (check-equal? (list answer steps) '(3 4)))
  (test-exn "arity" #px"expected 1 argument, got \\d" (λ () (run '((lambda (x) x) 1 2)))))

(module+ test
  (run-tests (test-suite "Assignment 7" addresses interpreter)))
