#lang racket/base
;; Runs the checks of each file named, in one warm process. Prints how many passed, and the seconds.
(require racket/port test-engine/test-engine)

(define shared '(lang/htdp-intermediate-lambda 2htdp/image test-engine/racket-tests htdp/isl+/lang/reader))
(define home (current-namespace))
(for ([library shared]) (dynamic-require library #f))

(define (passed-in file)
  (define path (path->complete-path file))
  (parameterize ([current-namespace (make-base-namespace)]
                 [current-output-port (open-output-nowhere)])
    (for ([library shared]) (namespace-attach-module home library))
    (initialize-test-object!)
    (dynamic-require `(submod ,path test) #f)
    (define outcome (current-test-object))
    (- (length (test-object-tests outcome)) (length (test-object-failed-checks outcome)))))

(define files (vector->list (current-command-line-arguments)))
(void (passed-in (car files)))
(define start (current-inexact-milliseconds))
(define total (for/sum ([file files]) (passed-in file)))
(printf "~a ~a\n" total (/ (- (current-inexact-milliseconds) start) 1000))
