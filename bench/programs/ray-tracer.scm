; Floats in small records, passed between small functions: spheres, shadows and reflections.

(define (point x y z) (vector x y z))
(define (point-x p) (vector-ref p 0))
(define (point-y p) (vector-ref p 1))
(define (point-z p) (vector-ref p 2))

(define (plus a b)
  (point (+ (point-x a) (point-x b)) (+ (point-y a) (point-y b)) (+ (point-z a) (point-z b))))
(define (scale k a) (point (* k (point-x a)) (* k (point-y a)) (* k (point-z a))))
(define (minus a b) (plus a (scale -1.0 b)))
(define (dot a b)
  (+ (* (point-x a) (point-x b)) (* (point-y a) (point-y b)) (* (point-z a) (point-z b))))
(define (unit a) (scale (/ 1.0 (sqrt (dot a a))) a))

(define (sphere centre radius shine) (list centre radius shine))
(define (sphere-centre s) (car s))
(define (sphere-radius s) (cadr s))
(define (sphere-shine s) (caddr s))

(define scene
  (do ((i 0 (+ i 1))
       (spheres (list (sphere (point 0.0 -1001.0 0.0) 1000.0 0.1))
                (cons (sphere (point (- (* 1.5 (remainder i 4)) 2.25)
                                     0.0
                                     (+ 5.0 (* 2 (quotient i 4))))
                              0.6
                              (/ i 20.0))
                      spheres)))
      ((= i 12) spheres)))

(define light (unit (point -1.0 2.0 -1.0)))

(define (distance-to s origin direction)
  (let* ((offset (minus (sphere-centre s) origin))
         (along (dot offset direction))
         (square (+ (- (* along along) (dot offset offset))
                    (* (sphere-radius s) (sphere-radius s)))))
    (and (positive? square)
         (let ((distance (- along (sqrt square)))) (and (> distance 0.001) distance)))))

(define (first-hit origin direction)
  (let loop ((spheres scene) (nearest #f) (least 1e9))
    (if (null? spheres)
        (values nearest least)
        (let ((distance (distance-to (car spheres) origin direction)))
          (if (and distance (< distance least))
              (loop (cdr spheres) (car spheres) distance)
              (loop (cdr spheres) nearest least))))))

(define (in-shadow? place)
  (call-with-values (lambda () (first-hit place light)) (lambda (hit distance) hit)))

(define (brightness origin direction depth)
  (let-values (((hit distance) (first-hit origin direction)))
    (if (or (not hit) (zero? depth))
        0.2
        (let* ((place (plus origin (scale distance direction)))
               (normal (unit (minus place (sphere-centre hit))))
               (bounce (minus direction (scale (* 2 (dot direction normal)) normal))))
          (+ (if (in-shadow? place) 0.0 (max 0.0 (dot normal light)))
             (* (sphere-shine hit) (brightness place bounce (- depth 1))))))))

(define (render size)
  (do ((row 0 (+ row 1))
       (total 0.0
              (do ((column 0 (+ column 1))
                   (total total
                          (+ total (brightness (point 0.0 1.0 0.0)
                                               (unit (point (- (/ column size) 0.5)
                                                            (- 0.3 (/ row size))
                                                            1.0))
                                               3))))
                  ((= column size) total))))
      ((= row size) total)))

(define answer (inexact->exact (round (render 200))))

(unless (equal? answer 19110) (error "wrong answer:" answer))
(display answer)
(newline)
