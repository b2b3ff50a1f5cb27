(list (or #false) (or #false #false #true) (or #true 1))  ; => (list #false #true #true)
(define (last-is-checked x) (or #false x))
(last-is-checked "yes")  ; error: or : needed a boolean value from the condition, but received "yes"
