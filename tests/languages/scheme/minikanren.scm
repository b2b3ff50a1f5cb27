; A miniKanren. A goal maps a substitution to a stream of them: (), a pair, or a thunk for later.
(define (make-unknown name) (vector name))
(define unknown? vector?)

(define (walk term s)
  (cond [(and (unknown? term) (assq term s)) => (lambda (entry) (walk (cdr entry) s))]
        [else term]))

(define (occurs? x term s)
  (let ([term (walk term s)])
    (if (pair? term) (or (occurs? x (car term) s) (occurs? x (cdr term) s)) (eq? x term))))

(define (unify a b s)
  (let ([a (walk a s)] [b (walk b s)])
    (cond [(eqv? a b) s]
          [(unknown? a) (and (not (occurs? a b s)) `((,a . ,b) . ,s))]
          [(unknown? b) (unify b a s)]
          [(and (pair? a) (pair? b))
           (let ([s (unify (car a) (car b) s)]) (and s (unify (cdr a) (cdr b) s)))]
          [else #f])))

(define-syntax case-stream
  (syntax-rules (later)
    [(_ e [() if-empty] [(later resume) if-later] [(head . tail) if-pair])
     (let ([s e])
       (cond [(null? s) if-empty]
             [(procedure? s) (let ([resume s]) if-later)]
             [else (let ([head (car s)] [tail (cdr s)]) if-pair)]))]))

(define (interleave s other)
  (case-stream s
    [() other]
    [(later resume) (lambda () (interleave other (resume)))]
    [(head . tail) (cons head (interleave tail other))]))

(define (pursue s goal)
  (case-stream s
    [() '()]
    [(later resume) (lambda () (pursue (resume) goal))]
    [(head . tail) (interleave (goal head) (pursue tail goal))]))

(define (answers n s)
  (if (eqv? n 0)
      '()
      (case-stream s
        [() '()]
        [(later resume) (answers n (resume))]
        [(head . tail) (cons head (answers (and n (- n 1)) tail))])))

(define (== a b) (lambda (s) (cond [(unify a b s) => list] [else '()])))

(define-syntax all
  (syntax-rules ()
    [(_ goal) goal]
    [(_ goal ... final) (lambda (s) (pursue ((all goal ...) s) final))]))

(define-syntax conde
  (syntax-rules ()
    [(_) (lambda (s) '())]
    [(_ [goal ...] line ...) (lambda (s) (interleave ((all goal ...) s) ((conde line ...) s)))]))

(define-syntax fresh
  (syntax-rules () [(_ (x ...) goal ...) (let ([x (make-unknown 'x)] ...) (all goal ...))]))

(define-syntax defrel
  (syntax-rules ()
    [(_ (name x ...) goal ...) (define (name x ...) (lambda (s) (lambda () ((all goal ...) s))))]))

(define (reify term s)
  (define names '())
  (let copy ([term term])
    (let ([term (walk term s)])
      (cond [(pair? term) (let* ([a (copy (car term))] [d (copy (cdr term))]) (cons a d))]
            [(not (unknown? term)) term]
            [(assq term names) => cdr]
            [else (let ([name (string->symbol (format "_.~a" (length names)))])
                    (set! names (cons (cons term name) names))
                    name)]))))

(define-syntax run
  (syntax-rules ()
    [(_ n (q) goal ...)
     (let ([q (make-unknown 'q)]) (map (lambda (s) (reify q s)) (answers n ((all goal ...) '()))))]
    [(_ n (x ...) goal ...) (run n (q) (fresh (x ...) (== q (list x ...)) goal ...))]))

(define-syntax run* (syntax-rules () [(_ . rest) (run #f . rest)]))

(defrel (appendo l s out)
  (conde [(== l '()) (== s out)]
         [(fresh (a d rest) (== l `(,a . ,d)) (== out `(,a . ,rest)) (appendo d s rest))]))

(run* (q) (appendo '(a b) '(c) q))         ; => ((a b c))
(run* (q) (appendo q '(c d) '(a b c d)))   ; => ((a b))
(run* (q s) (appendo q s '(1 2 3)))        ; => ((() (1 2 3)) ((1) (2 3)) ((1 2) (3)) ((1 2 3) ()))
(run 3 (q) (fresh (l s) (appendo l s q)))  ; => (_.0 (_.0 . _.1) (_.0 _.1 . _.2))
(run* (q) (== q `(,q)))                    ; => ()

(defrel (pluso a b sum)
  (conde [(== a 'z) (== b sum)]
         [(fresh (a-1 sum-1) (== a `(s ,a-1)) (== sum `(s ,sum-1)) (pluso a-1 b sum-1))]))
(run* (half) (pluso half half '(s (s (s (s z))))))   ; => ((s (s z)))

; A line that never ends does not starve the others.
(defrel (nevero) (nevero))
(run 2 (q) (conde [(nevero)] [(== q 'tea)] [(== q 'cup)]))   ; => (tea cup)
