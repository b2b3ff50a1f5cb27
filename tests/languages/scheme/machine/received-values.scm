(define (divide a b) (values (quotient a b) (remainder a b)))
(let-values (((q r) (divide 7 2)) ((one) 1) (() (values)))
  (set! q (+ q one))
  (list q r))                    ; => (4 1)

; The receiver's body is a tail, and a continuation may deliver the values again.
(define (count-down n)
  (call-with-values (lambda () (values n 1))
                    (lambda (left step) (if (= left 0) 'done (count-down (- left step))))))
(count-down 1000)                ; => done
(let ((again #f) (seen '()))
  (let-values (((a b) (call/cc (lambda (k) (set! again k) (values 0 1)))))
    (set! seen (cons (lambda () a) seen))
    (if (< a 2) (again b (+ a b)) (map (lambda (f) (f)) seen))))  ; => (2 1 1 0)

(let-values (((a b c) (divide 7 2))) a)  ; error: let-values : needed three arguments, but received only two
