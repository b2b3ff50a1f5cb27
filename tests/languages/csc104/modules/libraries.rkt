(require racket/math (only-in racket/base [append concatenate] remainder) (prefix r: racket/list))
(list (abs -2) (concatenate (list 1) (list 2)) (r:last (list 1 2)))  ; => (list 2 (list 1 2) 2)
; A whole library only adds names, but only-in replaces them.
(append (list 1) 2)  ; => (list 1 2)
(remainder -7 2)     ; => -1
