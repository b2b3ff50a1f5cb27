; Takeuchi's function three ways: on numbers, on lists that stand for them, and with continuations.

(define (tak x y z)
  (if (not (< y x))
      z
      (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))))

(define (count-down n) (if (= n 0) '() (cons n (count-down (- n 1)))))

(define (shorter? x y)
  (and (not (null? y)) (or (null? x) (shorter? (cdr x) (cdr y)))))

(define (list-tak x y z)
  (if (not (shorter? y x))
      z
      (list-tak (list-tak (cdr x) y z) (list-tak (cdr y) z x) (list-tak (cdr z) x y))))

(define (passing-tak x y z k)
  (if (not (< y x))
      (k z)
      (passing-tak (- x 1) y z
                   (lambda (a)
                     (passing-tak (- y 1) z x
                                  (lambda (b)
                                    (passing-tak (- z 1) x y
                                                 (lambda (c) (passing-tak a b c k)))))))))

(define answer
  (list (tak 28 18 9)
        (length (list-tak (count-down 24) (count-down 16) (count-down 8)))
        (passing-tak 27 18 9 (lambda (result) result))))

(unless (equal? answer '(10 9 18)) (error "wrong answer:" answer))
(display answer)
(newline)
