#lang racket
; Values print as Racket prints them.
'a ; => 'a
'() ; => '()
(list 1 "a" #\b 'c (cons 1 2) (vector 'd) car) ; => '(1 "a" #\b c (1 . 2) #(d) #<procedure:car>)
''a ; => ''a
'(`a ,b ,@c (quote) (quote a b)) ; => '(`a ,b ,@c (quote) (quote a b))
(let ((v (vector 1 2))) (vector-set! v 0 v) v) ; => #0='#(#0# 2)
(values 1 "a")
; => 1
; => "a"
(writeln ''a) ; => (quote a)
(pretty-print '(a)) ; => '(a)
