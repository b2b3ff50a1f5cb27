(list-of n : n ∈ (list 7) if n)
; error: list-of : needed a boolean value from the condition, but received 7
