(define n 2)
(define some '(3 4))
`(1 ,n ,@some 5)                  ; => (1 2 3 4 5)
`(,@some . end)                   ; => (3 4 . end)
`(1 . ,n)                         ; => (1 . 2)
`(,@'() . ,n)                     ; => 2
`(0 ,@some ,@some)                ; => (0 3 4 3 4)
`#(1 ,n ,@some x)                 ; => #(1 2 3 4 x)
`((a . #(,n)) b)                  ; => ((a . #(2)) b)
`,n                               ; => 2
`(a b c d e f g h i ,n j)         ; => (a b c d e f g h i 2 j)
(equal? `(1 `(2 ,(3 ,n ,@some))) '(1 `(2 ,(3 2 3 4))))  ; => #t
(equal? `(1 . `(,n ,,n)) '(1 . `(,n ,2)))               ; => #t

; The template does not depend on what the program calls its variables.
(let ([list 1] [cons 2] [append 3]) `(,list ,@some ,cons . ,append))  ; => (1 3 4 2 . 3)
(let ([unquote 1]) (length (car `(,n))))                ; => 2
