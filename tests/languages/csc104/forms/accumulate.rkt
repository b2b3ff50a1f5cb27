(accumulate [with total 0] [each n (range 5)] (+ total n))  ; => 10
(accumulate (text-join c backwards) [each c "abc"] [with backwards ""])  ; => "cba"
(accumulate [with total 7] [each n (list)] 0)  ; => 7
(accumulate [with (list a b) (list 0 1)] [each n (range 10)] (list b (+ a b)))  ; => (list 55 89)
(accumulate [with t 0] [each n (list 1 2)] (with (define m (* n n)) (+ t m)))  ; => 5
(accumulate [with (list a b) (list 0 1)] [each n (range 3)] (list a))
; error: accumulate : needed a list with one element for each name in the with clause, but received (list 0)
