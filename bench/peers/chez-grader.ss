; Grades the Scheme variant of a generated class in one process, with no limits and no isolation.
; The tests are compiled once and each submission is interpreted.
; Prints the number of tests passed, and the seconds taken without start-up.
;
;     chezscheme --script chez-grader.ss FOLDER

(define folder (car (command-line-arguments)))
(define tests (compile (call-with-input-file (string-append folder "/suite.rkt") read)))

(define (succeeds? thunk)
  (call/1cc (lambda (return) (with-exception-handler (lambda (error) (return #f)) thunk))))

(define (load-submission name)
  (call-with-input-file (string-append folder "/submissions/" name)
    (lambda (port)
      (do ((form (read port) (read port)))
          ((eof-object? form))
        (interpret form)))))

(define (grade name)
  (load-submission name)
  (length (filter succeeds? tests)))

(let* ((start (real-time))
       (passed (apply + (map grade (directory-list (string-append folder "/submissions"))))))
  (printf "~a ~a\n" passed (/ (- (real-time) start) 1000.0)))
