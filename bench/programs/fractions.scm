; Small fractions: weighted averages of marks and short harmonic sums, all exact.

(define (harmonic from to)
  (if (> from to) 0 (+ (/ 1 from) (harmonic (+ from 1) to))))

(define (weighted-average marks weights)
  (/ (apply + (map * marks weights)) (apply + weights)))

(define (student-passes? n)
  (let ((marks (list (/ (remainder n 11) 10) (/ (remainder n 17) 16) (/ (remainder n 26) 25)))
        (bonus (/ (harmonic 1 (remainder n 12)) 50)))
    (>= (+ (weighted-average marks '(1/5 3/10 1/2)) bonus) 1/2)))

(define answer
  (do ((n 0 (+ n 1))
       (passes 0 (if (student-passes? n) (+ passes 1) passes)))
      ((= n 250000) passes)))

(unless (equal? answer 145173) (error "wrong answer:" answer))
(display answer)
(newline)
