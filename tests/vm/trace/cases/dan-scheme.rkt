#lang dan-scheme
(define twice (λ (f) (λ (x) (f (f x)))))

;> ((twice add1) 1)
; («(twice add1)» 1)
; «((λ (x) (add1 (add1 x))) 1)»
; (add1 «(add1 1)»)
; «(add1 2)»
; 3

;; The language has no `list`, `begin` or `letrec`, so steps do without them.
;> (map add1 '(1 2))
; «(map add1 '(1 2))»
; (cons «(add1 1)» (cons (add1 2) '()))
; (cons 2 (cons «(add1 2)» '()))
; «(cons 2 (cons 3 '()))»
; '(2 3)

;> (let loop ((n 1)) 0 n)
; «(let loop ((n 1)) 0 n)»
; (let () (define loop (lambda (n) (let () 0 n))) «(let () 0 1)»)
; «(let () (define loop (lambda (n) (let () 0 n))) 1)»
; 1

;> (let ((x 'a)) `(x ,x))
; «(let ((x 'a)) `(x ,x))»
; «`(x ,'a)»
; «(cons 'x (cons 'a '()))»
; '(x a)

;> ((lambda all (apply + all)) 1 2)
; «((lambda all (apply + all)) 1 2)»
; «(apply + '(1 2))»
; «(+ 1 2)»
; 3
