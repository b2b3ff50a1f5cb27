#lang racket
(struct posn (x y) #:transparent #:mutable)
(struct cell (content))
(define (sum p) (+ (posn-x p) (posn-y p)))
(define (moved! p) (set-posn-x! p 9) p)
(define (scaled x [by 2] #:plus [plus 0]) (+ (* x by) plus))
(define (inverse n) (with-handlers ([exn:fail? (lambda (e) 'none)]) (/ 1 n)))

;> (sum (posn (+ 1 2) 4))
; (sum (posn «(+ 1 2)» 4))
; «(sum (posn 3 4))»
; (+ «(posn-x (posn 3 4))» (posn-y (posn 3 4)))
; (+ 3 «(posn-y (posn 3 4))»)
; «(+ 3 4)»
; 7

;> (list (posn 1 '(a)) (cell-content (cell 2)))
; (list (posn 1 '(a)) «(cell-content (cell 2))»)
; (list (posn 1 '(a)) 2)

;> (posn-x (moved! (posn 1 2)))
; (posn-x «(moved! (posn 1 2))»)
; «(posn-x (posn 9 2))»
;* Substitution cannot show mutation: moved! changes data in place, so here is its result.
; 9

;> (+ (scaled 1) (scaled 1 #:plus 5))
; (+ «(scaled 1)» (scaled 1 #:plus 5))
; (+ 2 «(scaled 1 #:plus 5)»)
; «(+ 2 7)»
; 9

;> (inverse 0)
; «(inverse 0)»
; «(with-handlers ([exn:fail? (lambda (e) 'none)]) (/ 1 0))»
; 'none

;> (+ 1 (shift k (k (k 1))))
; (+ 1 «(shift k (k (k 1)))»)
; (+ 1 ⌢)
;! step : cannot follow a continuation that is called within a prompt
