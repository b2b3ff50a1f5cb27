; Two trees walked in step, each through a re-entered continuation.

(define (tree n) (if (= n 0) 1 (cons (tree (- n 1)) (tree (- n 1)))))
(define (leaves t)
  (define return #f)
  (define (resume ignored) (walk t) (return #f))
  (define (walk t)
    (if (pair? t)
        (begin (walk (car t)) (walk (cdr t)))
        (call/cc (lambda (k) (set! resume k) (return t)))))
  (lambda () (call/cc (lambda (k) (set! return k) (resume #f)))))

(define (total a b sum)
  (let ((x (a)) (y (b))) (if x (total a b (+ sum x y)) sum)))

(define answer (total (leaves (tree 21)) (leaves (tree 21)) 0))

(unless (equal? answer 4194304) (error "wrong answer:" answer))
(display answer)
(newline)
