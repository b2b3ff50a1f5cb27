; List sorting: a merge sort of pseudo-random numbers that builds new lists as it goes.

(define (random-list count seed)
  (if (= count 0)
      '()
      (cons seed (random-list (- count 1) (remainder (* seed 16807) 2147483647)))))

(define (merge-lists left right)
  (cond ((null? left) right)
        ((null? right) left)
        ((< (car right) (car left)) (cons (car right) (merge-lists left (cdr right))))
        (else (cons (car left) (merge-lists (cdr left) right)))))

(define (every-other items)
  (if (or (null? items) (null? (cdr items)))
      items
      (cons (car items) (every-other (cddr items)))))

(define (merge-sort items)
  (if (or (null? items) (null? (cdr items)))
      items
      (merge-lists (merge-sort (every-other items)) (merge-sort (every-other (cdr items))))))

(define (checksum items sum)
  (if (null? items)
      sum
      (checksum (cdr items) (remainder (+ (* sum 31) (car items)) 1000000007))))

(define answer
  (do ((seed 1 (+ seed 1))
       (sum 0 (checksum (merge-sort (random-list 2000 seed)) sum)))
      ((> seed 400) sum)))

(unless (equal? answer 212607786) (error "wrong answer:" answer))
(display answer)
(newline)
