#| A block #| within a block |# and (an open bracket |#
1  ; => 1
#;(same! (f ⋯) ... _ 'quoted #\c #(1) (a . b) #nonsense 1/0 "\q")
#; #; 2 3 4  ; => 4
(+ 1 #;(no such thing) 2 #;3)  ; => 3
#; ; The datum may be on a later line.
(first (list))
(list #;#;a b #| c |# 5)  ; => (list 5)
#;(outer #;(inner) rest)
