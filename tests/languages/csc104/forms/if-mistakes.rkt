(if #true 1 2)            ; error: if : needed else and a result at the end, but found no else
(if else 1)               ; error: if : needed a condition and its result before else
(if #true 1 #true else 2) ; error: if-mistakes.rkt:3:13: if : needed a result for each condition
(if #true 1 else)         ; error: if : needed one result after else, but found none
(if #true 1 else 2 3)     ; error: if : needed one result after else, but found two
(list else)               ; error: else : is allowed only before the last part of an if
(and)                     ; error: and : needed at least one condition, but found nothing
