; (pmatch value [pattern (guard test ...) body ...] ... [else body ...]), where the guard is optional.
; In a pattern, ,name binds a name, _ matches anything, and other data match themselves.
(define-syntax pmatch
  (syntax-rules ()
    [(_ value clause ...) (let ([subject value]) (try-clauses subject clause ...))]))

(define-syntax try-clauses
  (syntax-rules (else guard)
    [(_ subject) (error 'pmatch "no clause matches" subject)]
    [(_ subject [else body ...]) (let () body ...)]
    [(_ subject [pattern (guard test ...) body ...] later ...)
     (let ([next (lambda () (try-clauses subject later ...))])
       (try-pattern subject pattern (if (and test ...) (let () body ...) (next)) (next)))]
    [(_ subject [pattern body ...] later ...)
     (try-clauses subject [pattern (guard) body ...] later ...)]))

(define-syntax try-pattern
  (syntax-rules (_ unquote)
    [(try-pattern subject _ yes no) yes]
    [(try-pattern subject () yes no) (if (null? subject) yes no)]
    [(try-pattern subject (unquote name) yes no) (let ([name subject]) yes)]
    [(try-pattern subject (left . right) yes no)
     (if (pair? subject)
         (let ([head (car subject)] [tail (cdr subject)])
           (try-pattern head left (try-pattern tail right yes no) no))
         no)]
    [(try-pattern subject datum yes no) (if (equal? subject 'datum) yes no)]))
