#lang racket
;; Assignment 7: a continuation-passing interpreter with continuations as data.

(provide lex value-of run empty-env empty-k)

;; Replaces each variable by its lexical address.
(define lex
  (lambda (expr scope)
    (match expr
      [(or (? number?) (? boolean?)) `(const ,expr)]
      [`(quote ,datum) `(const ,datum)]
      [`,y #:when (symbol? y)
           (cond [(index-of scope y) => (λ (i) `(var ,i))]
                 [else (error 'lex "unbound variable ~s" y)])]
      [`(if ,test ,conseq ,alt) `(if ,(lex test scope) ,(lex conseq scope) ,(lex alt scope))]
      [`(lambda (,xs ...) ,body) `(lambda ,(length xs) ,(lex body (append xs scope)))]
      [`(let ([,xs ,es] ...) ,body) (lex `((lambda ,xs ,body) ,@es) scope)]
      [`(let* () ,body) (lex body scope)]
      [`(let* (,first . ,more) ,body) (lex `(let (,first) (let* ,more ,body)) scope)]
      [`(rec ,f (,xs ...) ,body) `(rec ,(length xs) ,(lex body `(,@xs ,f . ,scope)))]
      [`(let/cc ,k ,body) `(letcc ,(lex body (cons k scope)))]
      [`(set! ,(? symbol? x) ,e) `(set ,(index-of scope x) ,(lex e scope))]
      [`(begin ,e) (lex e scope)]
      [`(begin ,e ,es ..1) `(seq ,(lex e scope) ,(lex `(begin ,@es) scope))]
      [(list (? primitive-name? op) rands ...)
       #:when (not (memq op scope))
       `(app (const (primitive ,op)) ,@(map (curryr lex scope) rands))]
      [(list parts ..1) (cons 'app (for/list ([part parts]) (lex part scope)))])))

(define primitives
  (hasheq '+ + '- - '* * '< < 'zero? zero? 'sub1 sub1
          'cons cons 'car car 'cdr cdr 'null? null? 'list list))

(define (primitive-name? x) (hash-has-key? primitives x))

;; Environments

(define (empty-env) '(empty-env))

(define (extend-env* vals env)
  (foldr (λ (v env) `(extend-env ,(box v) ,env)) env vals))

(define/match (apply-env env address)
  [(`(extend-env ,cell ,_) 0) cell]
  [(`(extend-env ,_ ,rest) n) (apply-env rest (sub1 n))]
  [('(empty-env) _) (error 'apply-env "bad address")])

;; Continuations

(define (empty-k) '(empty-k))

(define (apply-k k v)
  (match k
    ['(empty-k) v]
    [`(if-k ,conseq ,alt ,env ,k) (value-of (if v conseq alt) env k)]
    [`(seq-k ,next ,env ,k) (value-of next env k)]
    [`(set-k ,cell ,k)
     (set-box! cell v)
     (apply-k k (void))]
    [`(rand-k ,done () ,env ,k)
     (match-let ([(cons rator rands) (reverse (cons v done))])
       (apply-closure rator rands k))]
    [`(rand-k ,done (,next . ,todo) ,env ,k)
     (value-of next env `(rand-k ,(cons v done) ,todo ,env ,k))]))

;; Procedures

(define (apply-closure rator rands k)
  (match* (rator rands)
    [(`(primitive ,op) _) (apply-k k (apply (hash-ref primitives op) rands))]
    [(`(continuation ,saved) (list v)) (apply-k saved v)]
    [(`(closure ,n ,body ,env) (app length n)) (value-of body (extend-env* rands env) k)]
    [(`(closure ,n . ,_) _)
     (error 'apply-closure "expected ~a argument~a, got ~a" n (if (= n 1) "" "s") (length rands))]
    [(_ _) (error 'apply-closure "not a procedure: ~a" rator)]))

;; The interpreter

(define steps (make-parameter #f))

(define (value-of expr env k)
  (when (steps)
    (set-box! (steps) (add1 (unbox (steps)))))
  (match expr
    [`(const ,c) (apply-k k c)]
    [`(var ,address) (apply-k k (unbox (apply-env env address)))]
    [`(if ,test ,conseq ,alt) (value-of test env `(if-k ,conseq ,alt ,env ,k))]
    [`(lambda ,n ,body) (apply-k k `(closure ,n ,body ,env))]
    [`(rec ,n ,body)
     (define inner (extend-env* '(#f) env))
     (define self `(closure ,n ,body ,inner))
     (set-box! (apply-env inner 0) self)
     (apply-k k self)]
    [`(letcc ,body) (value-of body (extend-env* `((continuation ,k)) env) k)]
    [`(set ,address ,e) (value-of e env `(set-k ,(apply-env env address) ,k))]
    [`(seq ,first ,next) (value-of first env `(seq-k ,next ,env ,k))]
    [`(app ,rator ,rands ...) (value-of rator env `(rand-k () ,rands ,env ,k))]))

(define (run program #:count-steps? [count? #f])
  (parameterize ([steps (and count? (box 0))])
    (let ([answer (value-of (lex program '()) (empty-env) (empty-k))])
      (if count?
          (values answer (unbox (steps)))
          answer))))

(module+ main
  (run '(+ 1 2)))
