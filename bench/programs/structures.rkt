#lang racket
; Structures and `match`: a simplifier and an evaluator over trees of expressions.

(struct number-term (value))
(struct variable (name))
(struct operation (left right))
(struct sum operation ())
(struct product operation ())

(define (build depth seed)
  (match* (depth (remainder seed 4))
    [(0 0) (variable 'x)]
    [(0 n) (number-term (- n 1))]
    [(_ 0) (product (build (- depth 1) (+ seed 1)) (build (- depth 1) (quotient (* seed 7) 3)))]
    [(_ _) (sum (build (- depth 1) (+ seed 3)) (build (- depth 1) (quotient (* seed 5) 2)))]))

(define (simplify term)
  (match term
    [(sum (app simplify a) (app simplify b))
     (match* (a b)
       [((number-term 0) _) b]
       [(_ (number-term 0)) a]
       [((number-term x) (number-term y)) (number-term (modulo (+ x y) 1009))]
       [(_ _) (sum a b)])]
    [(product a b)
     (match (list (simplify a) (simplify b))
       [(or (list (number-term 1) other) (list other (number-term 1))) other]
       [(list left right) (product left right)])]
    [_ term]))

(define (evaluate term x)
  (cond [(number-term? term) (number-term-value term)]
        [(variable? term) x]
        [else
         (let ([left (evaluate (operation-left term) x)]
               [right (evaluate (operation-right term) x)])
           (modulo (if (sum? term) (+ left right) (* left right)) 1009))]))

(define answer
  (for/sum ([seed (in-range 3000)])
    (evaluate (simplify (build 10 seed)) seed)))

(unless (equal? answer 1398870) (error "wrong answer:" answer))
(display answer)
(newline)
