(list (+) (*) (list) (text-join) (join))  ; => (list 0 1 (list) "" (list))
((if #true inc else dec) 1)  ; => 2
((first (list dec)) 1)       ; => 0
(map list (list 1 2))        ; => (list (list 1) (list 2))
(inc 1 2)  ; error: inc : needed only one argument, but received two
