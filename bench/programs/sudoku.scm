; Backtracking search over vectors: fills the cell with the fewest candidates first.

(define puzzle "800000000003600000070090200050007000000045700000100030001000068008500010090000400")

(define (make-table)
  (let ((table (make-vector 9)))
    (do ((i 0 (+ i 1))) ((= i 9) table) (vector-set! table i (make-vector 10 #f)))))

(define grid (make-vector 81 0))
(define rows (make-table))
(define columns (make-table))
(define blocks (make-table))
(define trials 0)

(define (row-of cell) (vector-ref rows (quotient cell 9)))
(define (column-of cell) (vector-ref columns (remainder cell 9)))
(define (block-of cell)
  (vector-ref blocks (+ (* 3 (quotient cell 27)) (quotient (remainder cell 9) 3))))

(define (mark! cell digit taken)
  (vector-set! grid cell (if taken digit 0))
  (vector-set! (row-of cell) digit taken)
  (vector-set! (column-of cell) digit taken)
  (vector-set! (block-of cell) digit taken))

(define (candidates cell)
  (let ((row (row-of cell)) (column (column-of cell)) (block (block-of cell)))
    (do ((digit 9 (- digit 1))
         (free '() (if (or (vector-ref row digit) (vector-ref column digit)
                           (vector-ref block digit))
                       free
                       (cons digit free))))
        ((zero? digit) free))))

(define (count-solutions)
  (let scan ((cell 0) (best #f) (fewest '()))
    (cond ((< cell 81)
           (if (zero? (vector-ref grid cell))
               (let ((free (candidates cell)))
                 (if (or (not best) (< (length free) (length fewest)))
                     (scan (+ cell 1) cell free)
                     (scan (+ cell 1) best fewest)))
               (scan (+ cell 1) best fewest)))
          ((not best) 1)
          (else
           (let try ((digits fewest) (count 0))
             (if (null? digits)
                 count
                 (begin
                   (set! trials (+ trials 1))
                   (mark! best (car digits) #t)
                   (let ((found (count-solutions)))
                     (mark! best (car digits) #f)
                     (try (cdr digits) (+ count found))))))))))

(do ((cell 0 (+ cell 1))) ((= cell 81))
  (let ((digit (- (char->integer (string-ref puzzle cell)) (char->integer #\0))))
    (unless (zero? digit) (mark! cell digit #t))))

(define answer
  (let* ((first (count-solutions)) (second (count-solutions))) (list first second trials)))

(unless (equal? answer '(1 1 37870)) (error "wrong answer:" answer))
(display answer)
(newline)
