; Closures: continuation-passing style, composed functions and counters with private state.

(define (count-paths right down continue)
  (if (or (= right 0) (= down 0))
      (continue 1)
      (count-paths (- right 1) down
                   (lambda (first)
                     (count-paths right (- down 1)
                                  (lambda (second) (continue (+ first second))))))))

(define (repeated function times)
  (if (= times 1)
      function
      (let ((others (repeated function (- times 1))))
        (lambda (x) (function (others x))))))

(define (make-counter step)
  (let ((count 0))
    (lambda (x)
      (set! count (+ count step))
      (+ x count))))

(define answer
  (do ((step 1 (+ step 1))
       (total (count-paths 12 13 (lambda (paths) paths))
              ((repeated (make-counter step) 50) total)))
      ((> step 100000) total)))

(unless (equal? answer 6375068950300) (error "wrong answer:" answer))
(display answer)
(newline)
