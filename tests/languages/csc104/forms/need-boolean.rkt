(need! 1 2)  ; error: need! : needed a boolean value from the condition, but received 1
