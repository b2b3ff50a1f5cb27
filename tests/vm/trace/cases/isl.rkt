#lang htdp/isl+
(define (area r) (local [(define side (+ r r))] (sqr side)))

;> (area 1)
; «(area 1)»
; (local [(define side «(+ 1 1)»)] (sqr side))
; (local [(define side 2)] (sqr «side»))
; (local [(define side 2)] «(sqr 2)»)
; «(local [(define side 2)] 4)»
; 4

;> (foldr - 0 (list 1 2))
; «(foldr - 0 (list 1 2))»
; (- 1 «(- 2 0)»)
; «(- 1 2)»
; -1

;> (foldl - 0 (list 1 2))
; «(foldl - 0 (list 1 2))»
; (- 2 «(- 1 0)»)
; «(- 2 1)»
; 1

;> (build-list 2 add1)
; «(build-list 2 add1)»
; (list «(add1 0)» (add1 1))
; (list 1 «(add1 1)»)
; (list 1 2)

;> (local [(define-struct p (x))] (p-x (make-p 1)))
; «(local [(define-struct p (x))] (p-x (make-p 1)))»
; 1

;> `(1 ,(+ 1 1) ,@(list 3))
; «`(1 ,(+ 1 1) ,@(list 3))»
; (append (list 1 «(+ 1 1)») (list 3) '())
; «(append (list 1 2) (list 3) '())»
; (list 1 2 3)

;> (recur down ([n 1]) (cond [(= n 0) 0]))
; «(recur down ([n 1]) (cond [(= n 0) 0]))»
; (letrec ([down (lambda (n) (cond [(= n 0) 0]))]) (cond [«(= 1 0)» 0]))
; (letrec ([down (lambda (n) (cond [(= n 0) 0]))]) «(cond [#false 0])»)
; (letrec ([down (lambda (n) (cond [(= n 0) 0]))]) ⌢)
;! cond: all question results were false

;> (map (compose add1 sub1) (list 1))
; (map «(compose add1 sub1)» (list 1))
; «(map (lambda (a1) ...) (list 1))»
; (list «((lambda (a1) ...) 1)»)
; (list 1)
