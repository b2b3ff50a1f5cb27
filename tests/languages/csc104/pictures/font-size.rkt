#lang csc104
(text->image "a" 256)
; error: text->image : needed a font size (an integer from 1 to 255)
