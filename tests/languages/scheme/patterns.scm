(define-syntax-rule (show template) 'template)

(define-syntax nested (syntax-rules () [(_ (a b ...) ...) (show ((a ...) (b ... a) ... (b ... ...)))]))
(nested (1 2 3) (4) (5 6))          ; => ((1 4 5) (2 3 1) (4) (6 5) (2 3 6))

(define-syntax cross (syntax-rules () [(_ k (a ...) (b ...)) (show ((k a b ...) ...))]))
(cross 0 (1 2) (x y z))             ; => ((0 1 x y z) (0 2 x y z))

(define-syntax ends (syntax-rules () [(_ a b ... c d) (show (d c (b ...) a))] [(_ . few) 'few]))
(ends 1 2 3 4 5)                    ; => (5 4 (2 3) 1)
(ends 1 2 3)                        ; => (3 2 () 1)
(ends 1 2)                          ; => (1 2)

(define-syntax tail (syntax-rules () [(_ (a ... . z)) (show (z a ...))]))
(list (tail (1 2 . 3)) (tail (1 2)) (tail 9))   ; => ((3 1 2) (() 1 2) (9))

(define-syntax rejoin (syntax-rules () [(_ (a ...) z) (show (a ... . z))]))
(list (rejoin (1) (2 . 3)) (rejoin () 4))       ; => ((1 2 . 3) 4)

(define-syntax turn (syntax-rules () [(_ #(a b ...)) (show #(b ... a))] [(_ _) 'no-vector]))
(list (turn #(1 2 3)) (turn (1 2 3)))           ; => (#(2 3 1) no-vector)

(define-syntax datum
  (syntax-rules () [(_ 1) 'one] [(_ 1.0) 'float] [(_ "a") 'text] [(_ #\a) 'char] [(_ #f) 'false]
                   [(_ ()) 'empty] [(_ _) 'other]))
(list (datum 1) (datum 1.0) (datum "a") (datum #\a) (datum #f) (datum ()) (datum 2))
; => (one float text char false empty other)

(define-syntax define-lister
  (syntax-rules ()
    [(_ name lead) (define-syntax name (syntax-rules () [(_ e (... ...)) (list lead e (... ...))]))]))
(define-lister from-zero 0)
(from-zero 1 2)                     ; => (0 1 2)

(define-syntax own-dots (syntax-rules ::: () [(_ a :::) '(a ::: ...)]))
(own-dots 1 2)                      ; => (1 2 ...)

(define-syntax blank? (syntax-rules (_) [(blank? _) #t] [(blank? x) #f]))
(list (blank? _) (blank? y))        ; => (#t #f)
