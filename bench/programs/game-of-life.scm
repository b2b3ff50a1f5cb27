; Conway's Life on a list of live cells, with `member`, `assoc` and `equal?` on small lists.

(define offsets '((-1 -1) (-1 0) (-1 1) (0 -1) (0 1) (1 -1) (1 0) (1 1)))

(define (neighbours cell) (map (lambda (offset) (map + cell offset)) offsets))

(define (count-of cell cells)
  (length (filter (lambda (other) (member other cells)) (neighbours cell))))

(define (distinct cells)
  (let loop ((rest cells) (seen '()))
    (cond ((null? rest) (map car seen))
          ((assoc (car rest) seen) (loop (cdr rest) seen))
          (else (loop (cdr rest) (cons (list (car rest)) seen))))))

(define (step cells)
  (filter (lambda (cell)
            (let ((count (count-of cell cells)))
              (or (= count 3) (and (= count 2) (member cell cells)))))
          (distinct (apply append (map neighbours cells)))))

(define answer
  (do ((generation 0 (+ generation 1)) (cells '((0 1) (0 2) (1 0) (1 1) (2 1)) (step cells)))
      ((= generation 90) (length cells))))

(unless (equal? answer 98) (error "wrong answer:" answer))
(display answer)
(newline)
