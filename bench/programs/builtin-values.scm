; Built-ins passed as values, as every course's interpreter and fold does.

(define (accumulate combine start items)
  (if (null? items) start (combine (car items) (accumulate combine start (cdr items)))))

(define table (list (list + 0) (list * 1) (list max 0) (list min 9)))
(define (round-of items)
  (accumulate + 0 (map (lambda (row)
                         (accumulate (car row) (cadr row) (accumulate cons '() items)))
                       table)))

(define (repeat n total)
  (if (= n 0) total (repeat (- n 1) (+ total (round-of '(1 2 3 1 2 3 1 2))))))

(define answer (repeat 600000 0))

(unless (equal? answer 54600000) (error "wrong answer:" answer))
(display answer)
(newline)
