(+ 1 (call/cc (lambda (k) (+ 10 (k 1)))))                      ; => 2
(let/cc leave (for-each (lambda (n) (when (< n 0) (leave n))) '(1 -2 -3)) 'none)  ; => -2
(call-with-values (lambda () (let/cc k (k 1 2))) list)         ; => (1 2)

; Re-entry sees assignments, and leaves the results of earlier returns alone.
(let ([again #f] [results '()])
  (let ([row (map (lambda (n) (call/cc (lambda (k) (when (= n 2) (set! again k)) n))) '(1 2 3))])
    (set! results (cons row results))
    (if (< (length results) 3) (again (* 10 (length results))) results)))
; => ((1 20 3) (1 10 3) (1 2 3))

(let ([path '()] [inside #f])
  (define (note step) (lambda () (set! path (cons step path))))
  (dynamic-wind (note 'in)
                (lambda () (dynamic-wind (note 'deeper) (lambda () (let/cc k (set! inside k))) (note 'up)))
                (note 'out))
  (if (< (length path) 8) (inside #f) (reverse path)))
; => (in deeper up out in deeper up out)
