(define (orders a b) (list (char<? a b) (char>? a b) (char<=? a b) (char>=? a b)))
(orders #\a #\b)                 ; => (#t #f #t #f)
(orders #\λ #\b)                 ; => (#f #t #f #t)
(orders #\a #\a)                 ; => (#f #f #t #t)
(define (code c) (char->integer c))
(map code '(#\nul #\A #\λ))      ; => (0 65 955)
(define (after? a b) (char>? a b))
(after? #\a 5)                   ; error: char>? : needed a character for the second argument
