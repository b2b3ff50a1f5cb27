(define (double n) (twice + n))
(define (twice f n) (f n n))
(define eight (double 4))
eight   ; => 8
double  ; => double
; A parameter may take the name of a built-in, a form or a definition.
(define (shadows list time eight) (+ list time eight))
(shadows 1 2 3)  ; => 6
(define (call-it step) (step 1))
(call-it inc)  ; => 2
; These are not the language's, so they are free.
(define (abs n) (maximum n (- n)))
(define (insert-image name) name)
(define provide 1)
(define each 2)
(list (abs -3) (insert-image "cat") provide each)  ; => (list 3 "cat" 1 2)
