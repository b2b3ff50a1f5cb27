; Generators, threads and backtracking, each from call/cc alone.
(define (make-generator produce)
  (define return #f)
  (define (proceed)
    (produce (lambda (value)
               (call/cc (lambda (k) (set! proceed (lambda () (k #f))) (return value)))))
    (set! proceed (lambda () (return 'done)))
    (proceed))
  (lambda () (call/cc (lambda (k) (set! return k) (proceed)))))

(define-syntax generator
  (syntax-rules () [(_ yield body ...) (make-generator (lambda (yield) body ...))]))

(define (drain next) (let ([value (next)]) (if (eq? value 'done) '() (cons value (drain next)))))

(define (leaves tree)
  (generator yield (let visit ([t tree]) (if (list? t) (for-each visit t) (yield t)))))
(drain (leaves '((a b) (c (d)) () e)))                  ; => (a b c d e)

(define (same-leaves? a b)
  (let ([next-a (leaves a)] [next-b (leaves b)])
    (let compare ()
      (let* ([x (next-a)] [y (next-b)]) (and (eqv? x y) (or (eq? x 'done) (compare)))))))
(same-leaves? '(1 (2 3)) '((1 2) 3))                    ; => #t
(same-leaves? '(1 (2 3)) '((1 3) 2))                    ; => #f

(define (orderings items)
  (generator yield
    (if (null? items)
        (yield '())
        (for-each (lambda (item)
                    (let ([others (orderings (filter (lambda (x) (not (eqv? x item))) items))])
                      (do ([rest (others) (others)]) ((eq? rest 'done)) (yield (cons item rest)))))
                  items))))
(drain (orderings '(1 2 3)))    ; => ((1 2 3) (1 3 2) (2 1 3) (2 3 1) (3 1 2) (3 2 1))

(define (round-robin . jobs)
  (define log '())
  (let/cc finish
    (define waiting '())
    (define (switch)
      (if (null? waiting)
          (finish (reverse log))
          (let ([next (car waiting)]) (set! waiting (cdr waiting)) (next #f))))
    (define (say word)
      (set! log (cons word log))
      (let/cc k (set! waiting (append waiting (list k))) (switch)))
    (set! waiting (map (lambda (job) (lambda (_) (job say) (switch))) jobs))
    (switch)))
(round-robin (lambda (say) (for-each say '(a b c))) (lambda (say) (for-each say '(1 2))))
; => (a 1 b 2 c)

(define (all-solutions search)
  (define found '())
  (define retry #f)
  (define (choose options)
    (let ([outer retry])
      (let/cc return
        (for-each (lambda (option) (let/cc k (set! retry k) (return option))) options)
        (outer #f))))
  (when (let/cc k (set! retry k) #t)
    (let ([solution (search choose)]) (set! found (cons solution found)) (retry #f)))
  (reverse found))
(all-solutions
 (lambda (choose)
   (let* ([sides (cdr (iota 14))] [a (choose sides)] [b (choose (memv a sides))] [c (choose (memv b sides))])
     (if (= (+ (* a a) (* b b)) (* c c)) (list a b c) (choose '())))))
; => ((3 4 5) (5 12 13) (6 8 10))
