(define-record-type <point> (make-point x y) point? (x point-x set-point-x!) (y get-y) (tag tag set-tag!))
(define p (make-point 1 2))
(list p (point-x p) (get-y p) (tag p))                       ; => (#<point> 1 2 #f)
(list (point? p) (point? (vector 1 2)) (vector? p))          ; => (#t #f #f)
(begin (set-point-x! p 5) (set-tag! p 'a) (list (point-x p) (tag p)))   ; => (5 a)
(equal? (make-point 1 2) (make-point 1 2))                   ; => #f
(let ()
  (define-record-type pare (kons second first) pare? (first kar) (second kdr))
  (kar (kons 1 2)))                                          ; => 2

(guard (e ((string? e) 'text) ((symbol? e) (list e))) (raise 'a))       ; => (a)
(guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise '((a . 42))))      ; => 42
(guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise '((b . 23))))      ; => (b . 23)
(guard (e (else 'outer)) (guard (e ((number? e) 'inner)) (raise 'x)))   ; => outer
(guard (e ((error-object? e) (list (error-object-message e) (error-object-irritants e))))
  (error "bad:" 1 "x"))                                      ; => ("bad:" (1 "x"))
(guard (e ((error? e) 'failed)) (assert (= 1 2)))            ; => failed
(guard (e (else (condition/report-string e))) (get-y 5))
; => "get-y : needed an instance of point, but received 5"

; A handler runs where the value is raised, and the handlers outside it are the current ones.
(with-exception-handler (lambda (e) 10) (lambda () (+ 1 (raise-continuable 'c))))   ; => 11
(with-exception-handler
 (lambda (e) (* e 2))
 (lambda ()
   (with-exception-handler (lambda (e) (raise-continuable (+ e 1)))
                           (lambda () (list (raise-continuable 1) (raise-continuable 2))))))
; => (4 6)
(call/cc (lambda (k) (with-exception-handler (lambda (e) (k (error? e))) (lambda () (car 0)))))
; => #t
(guard (e (else (error? e))) (with-exception-handler (lambda (e) 1) (lambda () (raise 1))))   ; => #t

; Outside Racket files a converter also sees the first value, and mutable pairs are pairs.
(define doubled (make-parameter 1 (lambda (x) (* x 2))))
(list (doubled) (parameterize ((doubled 5)) (doubled)))      ; => (2 10)
(car (mcons 1 2))                                            ; => 1

; An error that every handler declines keeps its message and its place.
(guard (e ((string? e) e))
  (vector-ref (vector 1) 1))   ; error: records-and-conditions.scm:40:3: vector-ref : needed 0
