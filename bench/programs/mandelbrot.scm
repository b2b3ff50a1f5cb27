; Floats in a tight loop: the points of a grid that stay in the Mandelbrot set.

(define (stays? real imaginary)
  (let loop ((x 0.0) (y 0.0) (turns 0))
    (cond ((> (+ (* x x) (* y y)) 4.0) #f)
          ((= turns 100) #t)
          (else (loop (+ (- (* x x) (* y y)) real) (+ (* 2.0 x y) imaginary) (+ turns 1))))))

(define (count-points size)
  (let ((spacing (/ 3.0 size)))
    (do ((row 0 (+ row 1))
         (total 0 (do ((column 0 (+ column 1))
                       (count total
                              (if (stays? (- (* column spacing) 2.0) (- (* row spacing) 1.5))
                                  (+ count 1)
                                  count)))
                      ((= column size) count))))
        ((= row size) total))))

(define answer (count-points 500))

(unless (equal? answer 43070) (error "wrong answer:" answer))
(display answer)
(newline)
