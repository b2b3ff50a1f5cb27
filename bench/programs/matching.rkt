#lang racket
; Interprets quoted programs, balances red-black trees and runs a stack machine, all with `match`.

(define (evaluate expression environment)
  (match expression
    [(? number?) expression]
    [(? symbol?) (cdr (assq expression environment))]
    [`(if (< ,a ,b) ,yes ,no)
     (evaluate (if (< (evaluate a environment) (evaluate b environment)) yes no) environment)]
    [`(+ ,a ,b) (+ (evaluate a environment) (evaluate b environment))]
    [`(- ,a ,b) (- (evaluate a environment) (evaluate b environment))]
    [`(lambda (,names ...) ,body) `(closure ,names ,body ,environment)]
    [`(let ([,names ,operands] ...) ,body) (enter names operands environment body environment)]
    [`(,operator ,operands ...)
     (match-define `(closure ,names ,body ,saved) (evaluate operator environment))
     (enter names operands environment body saved)]))

(define (enter names operands environment body saved)
  (evaluate body (for/fold ([inner saved]) ([name (in-list names)] [operand (in-list operands)])
                   (cons (cons name (evaluate operand environment)) inner))))

(define fibonacci
  '(let ([fib (lambda (self n)
                (if (< n 2) n (let ([a (self self (- n 1))] [b (self self (- n 2))]) (+ a b))))])
     (fib fib 28)))

(struct node (colour left key right))

(define (balance tree)
  (match tree
    [(or (node 'black (node 'red (node 'red a x b) y c) z d)
         (node 'black (node 'red a x (node 'red b y c)) z d)
         (node 'black a x (node 'red (node 'red b y c) z d))
         (node 'black a x (node 'red b y (node 'red c z d))))
     (node 'red (node 'black a x b) y (node 'black c z d))]
    [_ tree]))

(define (insert tree new)
  (define/match (descend tree)
    [(#f) (node 'red #f new #f)]
    [((node colour left key right))
     #:when (< new key)
     (balance (node colour (descend left) key right))]
    [((node _ _ (== new) _)) tree]
    [((node colour left key right)) (balance (node colour left key (descend right)))])
  (match-let ([(node _ left key right) (descend tree)])
    (node 'black left key right)))

(define/match (height tree)
  [(#f) 0]
  [((node _ left _ right)) (+ 1 (max (height left) (height right)))])

(define (grow count)
  (height (for/fold ([tree #f]) ([i (in-range count)]) (insert tree (modulo (* i i) 1000003)))))

(define (execute code stack)
  (match* (code stack)
    [('() (list result)) result]
    [((cons (? number? n) more) _) (execute more (cons n stack))]
    [((cons 'copy more) (cons a _)) (execute more (cons a stack))]
    [((cons 'add more) (list-rest a b rest)) (execute more (cons (+ b a) rest))]
    [((cons 'multiply more) (list-rest a b rest)) (execute more (cons (* b a) rest))]
    [((cons 'modulo more) (list-rest a b rest)) (execute more (cons (modulo b a) rest))]
    [((cons (vector 'repeat times body) more) (cons a rest))
     (execute more (cons (for/fold ([a a]) ([_ (in-range times)]) (execute body (list a))) rest))]))

(define answer
  (list (evaluate fibonacci '())
        (grow 200000)
        (execute '(2 #(repeat 2000000 (copy multiply 7 add 1000003 modulo))) '())))
(unless (equal? answer '(317811 26 743623)) (error "wrong answer:" answer))
(displayln answer)
