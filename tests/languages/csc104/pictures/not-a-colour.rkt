#lang csc104
(circle 3 "red")
; error: circle : needed a colour (a list of three or four numbers from 0 to 100) for the second argument
