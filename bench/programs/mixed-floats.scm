; Floats that meet exact numbers, and floats kept in vectors.

(define (integrate f a b n)
  (let ((h (/ (- b a) n)))
    (do ((i 0 (+ i 1)) (sum 0 (+ sum (f (+ a (* i h)))))) ((= i n) (* sum h)))))

(define cells (make-vector 100 1.5))
(define (smooth!)
  (do ((i 1 (+ i 1))) ((= i 99))
    (vector-set! cells i (/ (+ (vector-ref cells (- i 1))
                               (* 2 (vector-ref cells i))
                               (vector-ref cells (+ i 1)))
                            4))))

(do ((i 0 (+ i 1))) ((= i 50000)) (smooth!))

(define answer
  (round (+ (vector-ref cells 50) (integrate (lambda (x) (+ (* 3 x x) (sqrt x) 1)) 0 9. 6000000))))

(unless (equal? answer 757.0) (error "wrong answer:" answer))
(display answer)
(newline)
