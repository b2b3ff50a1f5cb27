#lang racket/base
; Grades the Scheme variant of a generated class with a racket/sandbox evaluator for each
; submission. Prints the number of tests passed, and the seconds taken once the process is warm.
;
;     racket sandbox-grader.rkt FOLDER

(require racket/file racket/sandbox)

(define folder (vector-ref (current-command-line-arguments) 0))
(define tests (file->value (build-path folder "suite.rkt")))
(define submissions (directory-list (build-path folder "submissions") #:build? #t))

(define (grade submission)
  (define evaluate (make-evaluator 'racket/base (file->string submission)))
  (begin0
    (evaluate `(for/sum ([test ,tests])
                 (if (with-handlers ([exn:fail? (lambda (error) #f)]) (test)) 1 0)))
    (kill-evaluator evaluate)))

(void (grade (car submissions)))
(define start (current-inexact-milliseconds))
(define passed (apply + (map grade submissions)))
(printf "~a ~a\n" passed (/ (- (current-inexact-milliseconds) start) 1000))
