(list-of (* n n) : n ∈ (range 4))               ; => (list 0 1 4 9)
(list-of n for n in (range 6) if (odd? n))      ; => (list 1 3 5)
(list-of (upper-case c) : c in "aλ")            ; => (list "A" "Λ")
(list-of [each n (range 5)] [if (even? n)] (if (zero? n) "none" else n))  ; => (list "none" 2 4)
(list-of [each n (list)] n)                     ; => (list)
(list-of (list-of (* a b) : b ∈ (range a)) : a ∈ (list 1 3))  ; => (list (list 0) (list 0 3 6))
; The sequence is outside the name's scope, and each turn has a variable of its own.
(define (adders n) (list-of ((fun x) (+ n x)) : n ∈ (range n)))
(adders 2)  ; => (list ((fun x) (+ 0 x)) ((fun x) (+ 1 x)))
(list-of n : n ∈ 5)  ; error: list-of : needed a list or a text to go through, but received 5
