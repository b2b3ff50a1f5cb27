#lang csc104
(flip 3)
; error: flip : needed an image for the first argument, but received 3
