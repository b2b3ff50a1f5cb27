(need! #true)                 ; error: need! : needed a condition and an expression, but found only one part
(time 1 2)                    ; error: time : needed one expression, but found two parts
(big-bang)                    ; error: big-bang : needed a starting state, but found nothing
(big-bang 0 inc)              ; error: big-bang : needed a clause such as [on-tick function], but found inc
(big-bang 0 [on-tock inc])    ; error: did you mean on-tick?
(big-bang 0 [to-draw])        ; error: to-draw : needed a function, but found nothing
(big-bang 0 [on-tick inc] [on-tick dec])  ; error: big-bang : needed only one on-tick clause
(insert-image cat)            ; error: insert-image : needed the name of a PNG or JPEG file, in quotes
(insert-image "absent.png")   ; error: absent.png: No such file or directory
(insert-image "if.rkt")       ; error: insert-image : cannot use if.rkt
(same! 1)                     ; error: same! : needed at least two expressions, but found only one part
(true! 1 2)                   ; error: true! : needed one expression, but found two parts
(step)                        ; error: step : needed an expression to show the steps of
(step (hide 5) 1)             ; error: hide : needed a defined function's name
