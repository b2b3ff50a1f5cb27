; Higher-order functions: pipelines of map, filter and a fold.

(define (numbers from to)
  (if (> from to) '() (cons from (numbers (+ from 1) to))))

(define (fold-list combine total items)
  (if (null? items) total (fold-list combine (combine total (car items)) (cdr items))))

(define (score items factor)
  (let* ((scaled (map (lambda (n) (+ (* n factor) 1)) items))
         (kept (filter (lambda (n) (> (remainder n 3) 0)) scaled))
         (squares (map (lambda (n) (remainder (* n n) 1009)) kept)))
    (fold-list (lambda (total n) (+ total n)) 0 squares)))

(define items (numbers 1 1000))
(define answer (fold-list + 0 (map (lambda (factor) (score items factor)) (numbers 1 8000))))

(unless (equal? answer 3135608969) (error "wrong answer:" answer))
(display answer)
(newline)
