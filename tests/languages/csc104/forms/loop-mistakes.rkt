(list-of n)                        ; error: list-of : needed a name and a sequence
(list-of [each n (list)])          ; error: list-of : needed an expression for the body
(list-of n : n ∈)                  ; error: list-of : needed a body, then : name ∈ sequence
(list-of n : n of (list))          ; error: list-of : needed ∈ or in after the name, but found of
(list-of n : n ∈ (list) when n)    ; error: list-of : needed if or nothing after the sequence
(list-of n : n ∈ (list) if)        ; error: list-of : needed one condition after if
(list-of [each n] n)               ; error: list-of : needed [each name sequence], but found [each n]
(list-of [each a "a"] [each b "b"] a)  ; error: list-of : needed only one each clause
(accumulate [each n (list)] n)     ; error: accumulate : needed a clause [with name start]
(accumulate [with t 0] t)          ; error: accumulate : needed a clause [each name sequence]
(accumulate [with t] [each n (list)] t)      ; error: accumulate : needed [with name start], but found [with t]
(accumulate [with t 0] [each n (list)] t n)  ; error: accumulate : needed only one expression for the body
(accumulate [with n 0] [each n (list)] n)    ; error: but found n twice
