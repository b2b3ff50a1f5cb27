#lang csc104
(rectangle 3 -1)
; error: rectangle : needed a non-negative number for the second argument, but received -1
