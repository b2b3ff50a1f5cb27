#lang racket
(require racket/control)
(define k #f)
(prompt (* 2 (let/cc here (set! k here) 1)))
(+ 100 (prompt (+ 1 (k 5))))
(+ 100 (k 7))
(list (prompt (+ 1 (abort 'done))))
(call-with-values (lambda () (prompt (abort 1 2))) list)
(list (let/ec out (+ 1 (prompt (+ 10 (out 5))))) (prompt (let/cc out (+ 1 (prompt (+ 10 (out 5)))))))

(reset (+ 1 (shift again (again (again 1)))))
(reset (list 1 (shift k (list (k 2) (k 3))) (shift k (k 4))))
(reset (cons 'a (reset (shift f (shift g '())))))
(reset (let ([y (shift f (cons 'a (f '())))]) (shift g y)))
(prompt (let ([y (control f (cons 'a (f '())))]) (control g y)))
(prompt0 (+ 1 (prompt0 (+ 10 (control0 k (control0 j 5))))))
(prompt0 (+ 1 (prompt (+ 10 (control0 k (control0 j 5))))))
(prompt0 (+ 1 (prompt0 (+ 10 (control k (control j 5))))))
(reset0 (+ 1 (reset0 (+ 10 (shift0 k (shift0 j (j (k 5))))))))
(% (+ 1 (fcontrol 2)) (lambda (v k) (k (k v))))
(+ 1 (shift k (k 2) (k 3) 'unseen))

(define outer (make-continuation-prompt-tag 'outer))
(list outer (new-prompt) (default-continuation-prompt-tag) (continuation-prompt-tag? outer))
(reset-at outer (+ 1 (reset (* 2 (shift-at outer k (k (k 5)))))))
(prompt-at outer (+ 1 (control-at outer k (list (k 1) (continuation-prompt-available? outer)))))
(continuation-prompt-available? outer)
(call-with-continuation-prompt (lambda (a b) (+ 1 (prompt (abort-current-continuation outer a b)))) outer list 1 2)
(call/prompt (lambda () (abort/cc (default-continuation-prompt-tag) (lambda () (+ 1 (abort 3))))))
(call/prompt (lambda () (+ 1 (call/comp (lambda (k) (k (k 1))) outer))) outer)
(call/prompt (lambda () (+ 1 (call/cc (lambda (k) (prompt (+ 10 (k 1)))) outer))) outer)
(with-handlers ([exn:fail:contract:continuation? exn-message]) (abort/cc outer 1))

; Handlers, parameters and `dynamic-wind` travel with a continuation.
(define p (make-parameter 'none))
(define (wound label thunk) (dynamic-wind (lambda () (printf "+~a " label)) thunk (lambda () (printf "-~a " label))))
(define resume (wound 'a (lambda () (reset (wound 'b (lambda () (list (shift k k) (p))))))))
(parameterize ([p 'caller]) (wound 'c (lambda () (resume 1))))
((reset (parameterize ([p 'inner]) (list (shift k k) (p)))) 2)
(list ((reset (with-handlers ([number? -]) (raise (shift k k)))) 3))
(with-handlers ([number? list]) ((reset (+ 1 (raise (shift k k)))) 4))
((reset (+ 1 (let/ec out (+ 10 (out (shift k k)))))) 5)

; Backtracking, as a course on programming languages builds it.
(define choices '())
(define (next) (if (null? choices) 'done (let ([choice (car choices)]) (set! choices (cdr choices)) (choice))))
(define-syntax -<
  (syntax-rules ()
    [(_ e) e]
    [(_ e more ...) (shift k (set! choices (cons (lambda () (k (-< more ...))) choices)) (k e))]))
(reset (list (-< 1 2) (-< 'a 'b)))
(list (next) (next) (next) (next))

(define (walk tree) (cond [(pair? tree) (walk (car tree)) (walk (cdr tree))] [(not (null? tree)) (shift k (cons tree k))]))
(let loop ([step (reset (walk '((1 2) (3 (4)) 5)) '())])
  (if (null? step) '() (cons (car step) (loop ((cdr step) #f)))))
(let loop ([step (reset (let count ([n 0]) (shift k (cons n k)) (count (+ n 1))))])
  (if (= (car step) 500) 'counted (loop ((cdr step) #f))))

(+ 1 (abort 'ends-the-module))
'unseen
