#lang dan-scheme
; Pairs.
(cons 1 2)                              ; => '(1 . 2)
(car (cons 'left 'right))               ; => 'left
(cdr (cons 'left (cons 'right ())))     ; => '(right)
(map pair? '((a) () a))                 ; => '(#t #f #f)
()                                      ; => '()
(null? ())                              ; => #t

; Quotations.
(quote (+ 1 2))                         ; => '(+ 1 2)
(quasiquote (1 (unquote (+ 1 1))))      ; => '(1 2)
`(1 . ,(add1 1))                        ; => '(1 . 2)
`#(a ,(sub1 1))                         ; => '#(a 0)
`(1 `(2 ,(3 ,(+ 2 2))))                 ; => '(1 `(2 ,(3 4)))
`(1 ,@(cons 2 ()))                      ; => '(1 ,@(cons 2 ()))
                                        ; warning: Dan Scheme has no ,@

; Equality.
(equal? '(a (1 "b")) '(a (1 "b")))      ; => #t
(equal? '(a b) '(a c))                  ; => #f
(eqv? 'a 'a)                            ; => #t
(eqv? (cons 1 2) (cons 1 2))            ; => #f

; Membership.
(memv 2 '(1 2 3))                       ; => '(2 3)
(memv '(2) '(1 (2)))                    ; => #f
(assv 'b '((a 1) (b 2) (b 3)))          ; => '(b 2)
(assv 'z '((a 1)))                      ; => #f

; Lists.
(map list? '(() (1 2) (1 . 2) 1))       ; => '(#t #t #f #f)
(list-ref '(a b c) 0)                   ; => 'a
(list-ref '(a b c) 2)                   ; => 'c
(map add1 '(1 2 3))                     ; => '(2 3 4)

; Symbols, and the other literals.
(map symbol? '(a "a" 1))                ; => '(#t #f #f)
"hi"                                    ; => "hi"
#\a                                     ; => #\a
#(1 b)                                  ; => '#(1 b)
(map + '(1) '(2))                       ; error: map
