; An assigned variable is shared with a continuation, and a `map` can be re-entered.
(let ((again #f) (turns 0) (seen '()))
  (let ((result (map (lambda (x) (call/cc (lambda (k) (if (= x 2) (set! again k)) x))) '(1 2 3))))
    (set! seen (cons result seen))
    (set! turns (+ turns 1))
    (if (< turns 3) (again (* turns 10)) seen)))  ; => ((1 20 3) (1 10 3) (1 2 3))

; A continuation taken deep in a recursion returns through all of it, twice.
(let ((again #f) (first #t))
  (define (descend n) (if (= n 0) (call/cc (lambda (k) (set! again k) 0)) (+ 1 (descend (- n 1)))))
  (let ((depth (descend 5000)))
    (if first (begin (set! first #f) (again 7)) depth)))  ; => 5007

; A jump between two nests leaves one and enters the other, but not what they share.
(let ((log '()) (inside #f))
  (define (within name thunk)
    (dynamic-wind (lambda () (set! log (cons (list 'in name) log)))
                  thunk
                  (lambda () (set! log (cons (list 'out name) log)))))
  (within 'both
    (lambda ()
      (if (within 'a (lambda () (within 'b (lambda () (call/cc (lambda (k) (set! inside k) #t))))))
          (within 'c (lambda () (set! log '()) (inside #f))))))
  (reverse log))  ; => ((out c) (in a) (in b) (out b) (out a) (out both))

(call-with-values (lambda () (call/cc (lambda (k) (k 1 2)))) list)  ; => (1 2)

; A promise that forces itself keeps the first value that it gets.
(define first? #t)
(define p (delay (if first? (begin (set! first? #f) (force p) 'outer) 'inner)))
(force p)  ; => inner
