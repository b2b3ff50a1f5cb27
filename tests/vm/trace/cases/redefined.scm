(define (append a b) (if (null? a) b (cons (car a) (append (cdr a) b))))
(define (cons a b) 'mine)
(define (list . items) 'mine)
(define middle '(1 2))
(define (countdown) (letrec ((go (lambda (k) (if k 'done (go #t))))) go))

;> `(0 ,@middle 3)
; «`(0 ,@middle 3)»
; '(0 1 2 3)

;> (filter odd? '(1 2))
; «(filter odd? '(1 2))»
; '(1)

;> (map - '(1 2))
; «(map - '(1 2))»
; '(-1 -2)

;> ((countdown) #t)
; («(countdown)» #t)
; «((letrec ((go (lambda (k) (if k 'done (go #t))))) go) #t)»
; «(if #t 'done ((letrec ((go (lambda (k) (if k 'done (go #t))))) go) #t))»
; 'done
