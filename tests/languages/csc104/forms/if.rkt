(define (size n) (if (< n 0) "negative" (< n 10) "small" else "large"))
(map size (list -1 1 11))  ; => (list "negative" "small" "large")
(if #true 1 (first (list)) 2 else (first (list)))  ; => 1
(if #false 0 1 2 else 3)
; error: if : needed a boolean value from the condition, but received 1
