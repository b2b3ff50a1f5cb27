; Runs a file in Guile as Pupil does: each top-level value but the unspecified one is written.
(use-modules (srfi srfi-1) (srfi srfi-11))

(call-with-input-file (cadr (command-line))
  (lambda (port)
    (do ((form (read port) (read port))) ((eof-object? form))
      (let ((value (primitive-eval form)))
        (unless (unspecified? value)
          (write value)
          (newline))))))
