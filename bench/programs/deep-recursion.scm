; Deep recursion: structural recursion over lists of a million elements.
; There is no Lua version, as Lua's stack does not grow this far.

(define (count-down n)
  (if (= n 0) '() (cons n (count-down (- n 1)))))

(define (double-all items)
  (if (null? items) '() (cons (* 2 (car items)) (double-all (cdr items)))))

(define (sum items)
  (if (null? items) 0 (+ (car items) (sum (cdr items)))))

(define answer
  (do ((turn 0 (+ turn 1))
       (total 0 (+ total (sum (double-all (count-down 1000000))))))
      ((= turn 6) total)))

(unless (equal? answer 6000006000000) (error "wrong answer:" answer))
(display answer)
(newline)
