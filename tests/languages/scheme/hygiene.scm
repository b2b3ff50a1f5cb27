; A macro's names do not capture the user's.
(define-syntax swap! (syntax-rules () [(_ a b) (let ([held a]) (set! a b) (set! b held))]))
(let ([held 1] [other 2]) (swap! held other) (list held other))        ; => (2 1)
(define-syntax either
  (syntax-rules () [(_) #f] [(_ e more ...) (let ([t e]) (if t t (either more ...)))]))
(let ([t 5]) (either #f t))                                            ; => 5

; The user's names do not capture the macro's.
(let ([if list] [let 1]) (either #f 'kept))                            ; => kept
(define (helper) 'outer)
(define-syntax help (syntax-rules () [(_) (helper)]))
(let ([helper (lambda () 'inner)]) (list (help) (helper)))             ; => (outer inner)
(let ([x 'outer])
  (define-syntax get (syntax-rules () [(_) x]))
  (let ([x 'inner]) (list (get) x)))                                   ; => (outer inner)

; Each expansion has names of its own.
(define-syntax gather
  (syntax-rules ()
    [(_ () (name value) ...) (let ([name value] ...) (list name ...))]
    [(_ (e more ...) done ...) (gather (more ...) done ... (t e))]))
(gather (1 2 3))                                                       ; => (1 2 3)
(define-syntax define-counter
  (syntax-rules ()
    [(_ name) (begin (define total 0) (define (name) (set! total (+ total 1)) total))]))
(define total 'untouched)
(define-counter tick)
(define-counter tock)
(list (tick) (tick) (tock) total)                                      ; => (1 2 1 untouched)
(let () (define-counter inner) (define total 10) (inner) (+ total (inner)))  ; => 12

; Literals match by meaning, not by spelling.
(define-syntax arrow? (syntax-rules (=>) [(_ =>) #t] [(_ other) #f]))
(list (arrow? =>) (let ([=> 1]) (arrow? =>)))                          ; => (#t #f)
(let ([else #f]) (cond [else 'taken] [#t 'skipped]))                   ; => skipped
(let ([=> #f]) (cond [#t => 'plain]))                                  ; => plain

; let-syntax sees the macros outside it, and letrec-syntax its own.
(define-syntax level (syntax-rules () [(_) 'top]))
(let-syntax ([level (syntax-rules () [(_) (list 'in (level))])]) (level))   ; => (in top)
(letrec-syntax ([evens? (syntax-rules () [(_) #t] [(_ a b ...) (odds? b ...)])]
                [odds? (syntax-rules () [(_) #f] [(_ a b ...) (evens? b ...)])])
  (list (evens? a b c d) (evens? a b c)))                              ; => (#t #f)

; A macro can tell a name from other data by defining another macro.
(define-syntax if-name
  (syntax-rules ()
    [(_ (a . b) yes no) no]
    [(_ atom yes no)
     (let-syntax ([probe (syntax-rules () [(_ atom y n) y] [(_ x y n) n])])
       (probe anything yes no))]))
(list (if-name a 1 0) (if-name 5 1 0) (if-name (a) 1 0))               ; => (1 0 0)

; A name that a macro quotes is the plain symbol.
(define-syntax tag (syntax-rules () [(_ e) (case e [(held) `(held ,e)] [else 'other])]))
(tag 'held)                                                            ; => (held held)
