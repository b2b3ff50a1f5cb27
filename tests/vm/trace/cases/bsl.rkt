#lang htdp/bsl
(require 2htdp/abstraction)
(define (unfinished n) (if (= n 0) 0 (... n)))

;> (rest (list 1 (+ 1 1)))
; (rest (list 1 «(+ 1 1)»))
; (rest «(list 1 2)»)
; «(rest (cons 1 (cons 2 '())))»
; (cons 2 '())

;> (cond [(= 1 2) 1] [false 2])
; (cond [«(= 1 2)» 1] [#false 2])
; «(cond [#false 1] [#false 2])»
; «(cond [#false 2])»
; ⌢
;! cond: all question results were false

;> (unfinished 1)
; «(unfinished 1)»
; (if «(= 1 0)» 0 (... n))
; «(if #false 0 (... n))»
; «(... n)»
; ⌢
;! ...: expected a finished expression, but found a template

;> (+ 1 (+ 2))
; (+ 1 «(+ 2)»)
; (+ 1 ⌢)
;! +: expects at least 2 arguments, but found only 1

;> (match (make-posn 1 (+ 1 1)) [(posn x y) (- x y)])
; (match (make-posn 1 «(+ 1 1)») [(posn x y) (- x y)])
; «(match (make-posn 1 2) [(posn x y) (- x y)])»
; «(- 1 2)»
; -1
