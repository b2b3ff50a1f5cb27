#lang racket
; Says of each line of a file whether it fails, as a program of its own.
(define-namespace-anchor here)

(for ([line (file->lines (vector-ref (current-command-line-arguments) 0))])
  (define fails?
    (with-handlers ([exn:fail? (lambda (_) #t)])
      (eval `(let () ,@(port->list read (open-input-string line)) (void)) (namespace-anchor->namespace here))
      #f))
  (printf "~a: ~a\n" (if fails? "fails" "does not fail") line))
