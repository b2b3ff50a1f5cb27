;; Prints the names of R7RS, as Guile has them. Guile does not tell the arity of every procedure.
(for-each
 (lambda (library)
   (module-for-each
    (lambda (name variable)
      (let ((is-form (and (variable-bound? variable) (macro? (variable-ref variable)))))
        (format #t "~a scheme~a\n" (symbol->string name) (if is-form ":form" ""))))
    (resolve-interface (list 'scheme library))))
 '(base case-lambda char complex cxr eval file inexact lazy load process-context read repl time
   write))
