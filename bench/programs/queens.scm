; Backtracking over short lists: the ways to place twelve queens.

(define (safe? column placed distance)
  (or (null? placed)
      (and (not (= (car placed) column))
           (not (= (abs (- (car placed) column)) distance))
           (safe? column (cdr placed) (+ distance 1)))))

(define (count-solutions size row placed)
  (if (= row size)
      1
      (let loop ((column 0) (count 0))
        (cond ((= column size) count)
              ((safe? column placed 1)
               (loop (+ column 1) (+ count (count-solutions size (+ row 1) (cons column placed)))))
              (else (loop (+ column 1) count))))))

(define answer (count-solutions 12 0 '()))

(unless (equal? answer 14200) (error "wrong answer:" answer))
(display answer)
(newline)
