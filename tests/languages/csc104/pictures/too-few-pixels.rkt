#lang csc104
(colors->image (list color:red) 2 1)
; error: colors->image : needed as many colours as the width times the height, but received one colour
