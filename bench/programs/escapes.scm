; Early exits through continuations, as the Schemer books teach them.

(define (product numbers)
  (call/cc (lambda (exit)
             (let next ((rest numbers))
               (cond ((null? rest) 1)
                     ((= (car rest) 0) (exit 0))
                     (else (* (car rest) (next (cdr rest)))))))))

(define (climb n) (if (= n 0) 0 (+ 1 (call/cc (lambda (k) (k (climb (- n 1))))))))
(define (repeat n sum)
  (if (= n 0) sum (repeat (- n 1) (+ sum (product '(1 2 3 0 4)) (product '(1 2)) (climb 5)))))

(define answer (repeat 1500000 0))

(unless (equal? answer 10500000) (error "wrong answer:" answer))
(display answer)
(newline)
