; A continuation-passing interpreter and a type checker for a small language, on a pattern matcher.
(load "support/matcher.scm")

(define (look-up name env)
  (pmatch env
    [() (error 'look-up "unbound" name)]
    [((recursive ,f ,x ,body) . ,outer) (if (eq? f name) `(closure ,x ,body ,env) (look-up name outer))]
    [((,bound ,value) . _) (guard (eq? bound name)) value]
    [(_ . ,outer) (look-up name outer)]))

(define operators `((+ . ,+) (- . ,-) (* . ,*) (< . ,<) (cons . ,cons)))

(define (evaluate term env k)
  (pmatch term
    [,n (guard (or (number? n) (boolean? n))) (resume k n)]
    [,x (guard (symbol? x)) (resume k (look-up x env))]
    [(lambda (,x) ,body) (resume k `(closure ,x ,body ,env))]
    [(if ,test ,yes ,no) (evaluate test env `(choose ,yes ,no ,env . ,k))]
    [(let ([,x ,value]) ,body) (evaluate `((lambda (,x) ,body) ,value) env k)]
    [(letrec ([,f (lambda (,x) ,body)]) ,rest) (evaluate rest `((recursive ,f ,x ,body) ,@env) k)]
    [(catch ,name ,body) (evaluate body `((,name (continuation ,k)) . ,env) k)]
    [(,op ,left ,right) (guard (assq op operators)) (evaluate left env `(right ,op ,right ,env . ,k))]
    [(,f ,argument) (evaluate f env `(argument ,argument ,env . ,k))]))

(define (resume k value)
  (pmatch k
    [() value]
    [(choose ,yes ,no ,env . ,k) (evaluate (if value yes no) env k)]
    [(right ,op ,right ,env . ,k) (evaluate right env `(operate ,op ,value . ,k))]
    [(operate ,op ,left . ,k) (resume k ((cdr (assq op operators)) left value))]
    [(argument ,argument ,env . ,k) (evaluate argument env `(call ,value . ,k))]
    [(call (closure ,x ,body ,env) . ,k) (evaluate body `((,x ,value) . ,env) k)]
    [(call (continuation ,saved) . _) (resume saved value)]))

(define (run term) (evaluate term '() '()))

(run '(let ([x 1]) (let ([f (lambda (y) (+ x y))]) (let ([x 100]) (f 2)))))   ; => 3
(run '(letrec ([f (lambda (n) (if (< n 1) 1 (* n (f (- n 1)))))]) (f 22)))
; => 1124000727777607680000
(run '(+ 1 (catch out (* 100 (out 41)))))                                     ; => 42
(run '(((lambda (f) ((lambda (x) (x x)) (lambda (x) (f (lambda (v) ((x x) v))))))
        (lambda (down) (lambda (n) (if (< n 1) 0 (cons n (down (- n 1)))))))
       3))                                                                    ; => (3 2 1 . 0)

; A type is int, bool, (-> a b), or a one-element vector that holds what it has been found to be.
(define (unknown) (vector #f))
(define (settled type)
  (pmatch type
    [,cell (guard (vector? cell) (vector-ref cell 0)) (settled (vector-ref cell 0))]
    [(-> ,from ,to) `(-> ,(settled from) ,(settled to))]
    [else type]))

(define (type-of term)
  (let/cc give-up
    (define (agree! a b)
      (pmatch (list (settled a) (settled b))
        [(,a ,b) (guard (eq? a b)) a]
        [(,a ,b) (guard (vector? a)) (vector-set! a 0 b) b]
        [(,a ,b) (guard (vector? b)) (agree! b a)]
        [((-> ,a ,b) (-> ,c ,d)) `(-> ,(agree! a c) ,(agree! b d))]
        [(,a ,b) (give-up `(,a is not ,b))]))
    (define (infer term env)
      (pmatch term
        [,n (guard (number? n)) 'int]
        [,x (guard (symbol? x)) (look-up x env)]
        [(lambda (,x) ,body) (let ([t (unknown)]) `(-> ,t ,(infer body `((,x ,t) . ,env))))]
        [(if ,test ,yes ,no) (agree! (infer test env) 'bool) (agree! (infer yes env) (infer no env))]
        [(,op ,left ,right)
         (for-each (lambda (side) (agree! (infer side env) 'int)) (list left right))
         (if (eq? op '<) 'bool 'int)]
        [(,f ,argument)
         (define result (unknown))
         (agree! (infer f env) `(-> ,(infer argument env) ,result))
         result]))
    (settled (infer term '()))))

(type-of '(lambda (f) (lambda (n) (if (f (+ n 1)) n 0))))   ; => (-> (-> int bool) (-> int int))
(type-of '(lambda (n) (+ (< n 1) 2)))                       ; => (bool is not int)
(run '(1 2 3 4))                                            ; error: no clause matches
