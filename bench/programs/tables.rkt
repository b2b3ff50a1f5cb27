#lang racket
; Counts words in a mutable table, memoises on pairs, extends environments, and searches with sets.

(define seed 1)
(define (random-below n)
  (set! seed (modulo (* seed 48271) 2147483647))
  (modulo (quotient seed 256) n))

(define words (build-vector 5000 (lambda (i) (string-append "word" (number->string (* i i))))))

(define (count-words total)
  (define counts (make-hash))
  (do ([i 0 (+ i 1)]) ((= i total))
    (hash-update! counts (vector-ref words (random-below (+ 1 (random-below 5000)))) add1 0))
  (apply max (hash-values counts)))

(define (count-paths size)
  (define memo (make-hash))
  (let paths ([x size] [y size])
    (cond [(or (zero? x) (zero? y)) 1]
          [(hash-ref memo (cons x y) #f)]
          [else
           (define ways (modulo (+ (paths (- x 1) y) (paths x (- y 1))) 1000003))
           (hash-set! memo (cons x y) ways)
           ways])))

(define names (vector-map string->symbol (vector-take words 40)))
(define (random-name) (vector-ref names (random-below 40)))

(define (bind-and-look-up turns)
  (do ([turn 0 (+ turn 1)]
       [environment (hasheq) (hash-set environment (random-name) turn)]
       [sum 0 (modulo (+ sum (hash-ref environment (random-name) 0)) 1000003)])
      ((= turn turns) sum)))

(define (count-reachable size)
  (let search ([waiting '(1)] [seen (set)])
    (cond [(null? waiting) (set-count seen)]
          [(set-member? seen (car waiting)) (search (cdr waiting) seen)]
          [else
           (define n (car waiting))
           (search (list* (modulo (* n 3) size) (modulo (+ (* n n) 7) size) (cdr waiting))
                   (set-add seen n))])))

(define answer
  (list (count-words 1000000) (count-paths 500) (bind-and-look-up 2000000) (count-reachable 300007)))
(unless (equal? answer '(1842 175726 28309 300007)) (error "wrong answer:" answer))
(displayln answer)
