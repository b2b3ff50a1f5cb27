; `map` and `for-each` become loops in larger functions, and must still act as the built-ins do.

(define (map-both f g a b)
  (let ((show (lambda (x) x)))
    (list (map f a) (map g a b) (map (lambda (x y z) (+ x y z)) a b a))))
(map-both - cons '(1 2 3) '(4 5 6))   ; => ((-1 -2 -3) ((1 . 4) (2 . 5) (3 . 6)) (6 9 12))
(map-both car cons '() '())           ; => (() () ())
(map-both cons car '() '())           ; => (() () ())

(define (visit f items)
  (let ((seen '()))
    (for-each f items)
    (for-each (lambda (x y) (set! seen (cons (+ x y) seen))) items items)
    seen))
(define total 0)
(define (add! x) (set! total (+ (* 10 total) x)))
(visit add! '(1 2 3))   ; => (6 4 2)
(visit add! '(4 5))     ; => (10 8)
total                   ; => 12345

; Coming back into the loop disturbs no list that it has given.
(define (twice f)
  (let ((again #f) (results '()))
    (let ((result (map (f (lambda (k) (set! again k))) '(1 2 3))))
      (set! results (cons result results))
      (if (null? (cdr results)) (again 20) results))))
(twice (lambda (keep) (lambda (x) (if (= x 2) (call/cc (lambda (k) (keep k) x)) x))))
; => ((1 20 3) (1 2 3))

(map-both - cons '(1 2) '(1))   ; error: map : needed arguments of the same length, but received lengths 2 and 1
