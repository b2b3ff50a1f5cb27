#lang csc104
(image->colors (square 1000000000))
; error: image->colors : an image of 1000000000×1000000000 is too large to draw
