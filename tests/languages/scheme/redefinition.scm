; The newest definition applies from then on, also inside procedures that were made earlier.
(define (next n) (add1 n))
(next 1)                                   ; => 2
(define (add1 n) (cons 'more n))
(next 1)                                   ; => (more . 1)

(define (first-of pair) (car pair))
(first-of '(1 2))                          ; => 1
(define (swap-selectors!) (set! car cdr))
(swap-selectors!)
(first-of '(1 2))                          ; => (2)

(define old-length length)
(define (length l) (* 10 (old-length l)))
(length '(a b))                            ; => 20

(define (version) 1)
(define (report) (version))
(report)                                   ; => 1
(define (version) 2)
(report)                                   ; => 2

(define nil 'mine)
nil                                        ; => mine

(define else #t)
(case 1 [(2) 'two] [else 'other])          ; => other

; A name may change between keyword, macro and variable.
(unless #f 'keyword)                       ; => keyword
(define (unless test a b) (if test b a))
(unless #f 'procedure 'no)                 ; => procedure
(define-syntax unless (syntax-rules () [(_ e) 'e]))
(unless macro)                             ; => macro
(define-syntax unless (syntax-rules () [(_ e) '(e e)]))
(unless again)                             ; => (again again)

; The names of Racket's other forms are free, even above their definitions.
(define (try) (match 1 time))
(define (match a b) (list a b))
(define time 2)
(try)                                      ; => (1 2)

(define (never-called) (no-such-name (require (> 1 2)) ...))
(display "reached")                        ; => reached
(newline)
(no-such-name)                             ; error: no-such-name
