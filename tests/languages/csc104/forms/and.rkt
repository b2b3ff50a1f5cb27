(list (and #true) (and #true #true #false) (and #false 1))  ; => (list #true #false #false)
(and #true 5)  ; error: and : needed a boolean value from the condition, but received 5
