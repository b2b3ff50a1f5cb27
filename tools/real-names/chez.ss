;; Prints the names of Chez Scheme, which include those of R6RS.
(define (signature name)
  (cond [(not (top-level-bound? name (scheme-environment))) ":form"]
        [(procedure? (top-level-value name (scheme-environment)))
         (let ([mask (procedure-arity-mask (top-level-value name (scheme-environment)))])
           (format ":~a-~a" (max 0 (bitwise-first-bit-set mask))
                   (if (negative? mask) "" (max 0 (- (bitwise-length mask) 1)))))]
        [else ""]))

(for-each (lambda (name)
            (unless (char=? (string-ref (symbol->string name) 0) #\$)
              (printf "~a scheme~a\n" name (signature name))))
          (library-exports '(chezscheme)))
