; Printing and formatting.
(list #\a #\space #\nul #\λ (integer->char 1) "a\"b\\c\n\t" (string (integer->char 1)))
; => (#\a #\space #\nul #\λ #\u0001 "a\"b\\c\n\t" "\u0001")
(map string->symbol '("a b" "" "1" "+" "." "#a" "a#" "a|b" "1+" "A"))
; => (|a b| || |1| + |.| |#a| a# a\|b 1+ A)
(list car (lambda (x) x) (void) (delay 1)) ; => (#<procedure:car> #<procedure> #<void> #<promise>)
(begin (display '("a" #\b (c . 1.5))) (newline)) ; => (a b (c . 1.5))
(begin (write "a") (write-char #\b) (write-string "c") (print 1) (newline)) ; => "a"bc1
(displayln "text") ; => text
(writeln "text") ; => "text"
(println "text") ; => "text"
(printf "~a and ~s, ~~ ~c ~b ~o ~x~n" "a" "b" #\c 5 8 255) ; => a and "b", ~ c 101 10 ff
(format "~A~%~S ~v" 'a "b" 1) ; => "a\n\"b\" 1"
(format #f "~d" 12) ; => "12"
(format #t "~a~%" 12) ; => 12
(list (~a 1 "b" #\c) (~s "a" 'b) (~v 1 "b")) ; => ("1bc" "\"a\" b" "1 \"b\"")
(eprintf "~a!~n" 'careful) ; warning: careful!
(assert #t)
(flush-output)
