; Neither printing nor equality nor a higher-order procedure uses the C++ stack.
; slow
(define (nested depth leaf)
  (if (= depth 0) leaf (list (nested (- depth 1) leaf) depth)))
(equal? (nested 200000 "a") (nested 200000 "a")) ; => #t
(equal? (nested 200000 "a") (nested 200000 "b")) ; => #f
(string-length (~a (nested 99999 "a"))) ; => 788887
(length (flatten (nested 200000 0))) ; => 200001

(define (depth-of tree)
  (if (pair? tree) (+ 1 (foldl (lambda (part deepest) (max deepest (depth-of part))) 0 tree)) 0))
(depth-of (nested 200000 0)) ; => 200000
