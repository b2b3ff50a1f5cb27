; Floats in vectors: a fast Fourier transform and its inverse.

(define pi (* 4 (atan 1.0)))

(define (swap! data i j)
  (let ((kept (vector-ref data i)))
    (vector-set! data i (vector-ref data j))
    (vector-set! data j kept)))

(define (reorder! real imaginary)
  (let ((n (vector-length real)))
    (let loop ((i 0) (j 0))
      (when (< i (- n 1))
        (when (< i j) (swap! real i j) (swap! imaginary i j))
        (let carry ((bit (quotient n 2)) (j j))
          (if (<= bit j) (carry (quotient bit 2) (- j bit)) (loop (+ i 1) (+ j bit))))))))

(define (transform! real imaginary sign)
  (reorder! real imaginary)
  (do ((half 1 (* half 2))) ((>= half (vector-length real)))
    (let* ((angle (/ (* sign pi) half)) (step-r (cos angle)) (step-i (sin angle)))
      (do ((k 0 (+ k 1))
           (wr 1.0 (- (* wr step-r) (* wi step-i)))
           (wi 0.0 (+ (* wr step-i) (* wi step-r))))
          ((= k half))
        (do ((i k (+ i (* 2 half)))) ((>= i (vector-length real)))
          (let* ((j (+ i half))
                 (tr (- (* wr (vector-ref real j)) (* wi (vector-ref imaginary j))))
                 (ti (+ (* wr (vector-ref imaginary j)) (* wi (vector-ref real j)))))
            (vector-set! real j (- (vector-ref real i) tr))
            (vector-set! imaginary j (- (vector-ref imaginary i) ti))
            (vector-set! real i (+ (vector-ref real i) tr))
            (vector-set! imaginary i (+ (vector-ref imaginary i) ti))))))))

(define (round-trip n salt)
  (let ((real (make-vector n 0.0)) (imaginary (make-vector n 0.0)))
    (do ((i 0 (+ i 1))) ((= i n))
      (vector-set! real i (exact->inexact (modulo (* (+ i salt) i) 101))))
    (transform! real imaginary 1)
    (transform! real imaginary -1)
    (do ((i 0 (+ i 1)) (sum 0.0 (+ sum (/ (vector-ref real i) n))))
        ((= i n) (inexact->exact (round sum))))))

(define answer
  (do ((salt 0 (+ salt 1)) (total 0 (+ total (round-trip 2048 salt)))) ((= salt 100) total)))

(unless (equal? answer 10148392) (error "wrong answer:" answer))
(display answer)
(newline)
