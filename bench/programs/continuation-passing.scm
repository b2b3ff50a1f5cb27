; A backtracking matcher of regular expressions, with success and failure continuations.

(define (compile pattern)
  (cond ((symbol? pattern)
         (lambda (input succeed fail)
           (if (and (pair? input) (eq? (car input) pattern)) (succeed (cdr input) fail) (fail))))
        ((null? (cdr pattern)) (lambda (input succeed fail) (succeed input fail)))
        ((eq? (car pattern) 'then)
         (let ((first (compile (cadr pattern))) (rest (compile (cons 'then (cddr pattern)))))
           (lambda (input succeed fail)
             (first input (lambda (input fail) (rest input succeed fail)) fail))))
        ((eq? (car pattern) 'or)
         (let ((left (compile (cadr pattern))) (right (compile (caddr pattern))))
           (lambda (input succeed fail)
             (left input succeed (lambda () (right input succeed fail))))))
        (else
         (let ((body (compile (cadr pattern))))
           (lambda (input succeed fail)
             (let again ((input input) (fail fail))
               (body input again (lambda () (succeed input fail)))))))))

(define (count-parses matcher input)
  (let ((count 0))
    (matcher input
             (lambda (rest fail) (when (null? rest) (set! count (+ count 1))) (fail))
             (lambda () count))))

(define (repeat items n k)
  (if (zero? n) (k '()) (repeat items (- n 1) (lambda (rest) (k (append items rest))))))

(define matcher (compile '(then (many (or a (or (then a b) (or b (then b a))))) (many c))))

(define answer (repeat '(a b) 15 (lambda (input) (count-parses matcher (append input '(c))))))

(unless (equal? answer 1346269) (error "wrong answer:" answer))
(display answer)
(newline)
