; Matrices as lists of lists: products, transposes, and determinants by elimination and by minors.

(define modulus 10007)

(define (tabulate n f)
  (let loop ((i (- n 1)) (row '())) (if (< i 0) row (loop (- i 1) (cons (f i) row)))))
(define (make-matrix n f) (tabulate n (lambda (i) (tabulate n (lambda (j) (f i j))))))
(define (transpose matrix) (apply map list matrix))
(define (dot a b) (modulo (apply + (map * a b)) modulus))

(define (multiply a b)
  (let ((columns (transpose b)))
    (map (lambda (row) (map (lambda (column) (dot row column)) columns)) a)))

(define (power x n times one)
  (cond ((zero? n) one)
        ((even? n) (power (times x x) (quotient n 2) times one))
        (else (times x (power x (- n 1) times one)))))

(define (times a b) (modulo (* a b) modulus))
(define (inverse x) (power x (- modulus 2) times 1))

(define (determinant matrix)
  (if (null? matrix)
      1
      (let find ((before '()) (rows matrix) (sign 1))
        (cond ((null? rows) 0)
              ((zero? (caar rows)) (find (cons (car rows) before) (cdr rows) (- sign)))
              (else
               (let* ((pivot (car rows)) (scale (inverse (car pivot))))
                 (define (eliminate row)
                   (let ((factor (times (car row) scale)))
                     (map (lambda (x p) (modulo (- x (* factor p)) modulus))
                          (cdr row)
                          (cdr pivot))))
                 (times (* sign (car pivot))
                        (determinant (map eliminate (append (reverse before) (cdr rows)))))))))))

(define (by-minors matrix)
  (if (null? matrix)
      1
      (let loop ((before '()) (rows matrix) (sign 1) (total 0))
        (if (null? rows)
            (modulo total modulus)
            (loop (cons (car rows) before) (cdr rows) (- sign)
                  (+ total (* sign (caar rows)
                              (by-minors (map cdr (append (reverse before) (cdr rows)))))))))))

(define (sample n salt)
  (make-matrix n (lambda (i j) (modulo (* (+ i salt) (+ (* i j j) j 3) (+ j 7)) 23))))
(define (identity n) (make-matrix n (lambda (i j) (if (= i j) 1 0))))

(define answer
  (do ((salt 1 (+ salt 1))
       (total 0 (+ total
                   (determinant (power (sample 12 salt) 100 multiply (identity 12)))
                   (by-minors (power (sample 7 salt) 3 multiply (identity 7))))))
      ((> salt 150) total)))

(unless (equal? answer 388344) (error "wrong answer:" answer))
(display answer)
(newline)
