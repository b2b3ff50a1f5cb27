#lang racket/base
;; Asks Racket about the student languages. Each line of the input is a level, a tab and a program,
;; or a level with `=` after it, a tab and an expression. Each line of the output is the answer as a
;; JSON string: what the program prints, or the value, with "error: MESSAGE" for an error.
(require json racket/port racket/string
         htdp/bsl/runtime lang/private/rewrite-error-message
         (only-in test-engine/test-engine initialize-test-object!))

(define modules
  (hash "bsl" 'lang/htdp-beginner "bsl+" 'lang/htdp-beginner-abbr "isl" 'lang/htdp-intermediate
        "isl+" 'lang/htdp-intermediate-lambda "asl" 'lang/htdp-advanced))

(define (options level)
  (case level
    [("bsl") '()]
    [("asl") '(abbreviate-cons-as-list show-sharing)]
    [else '(abbreviate-cons-as-list)]))

(define (read-forms text)
  (define port (open-input-string text))
  (port-count-lines! port)
  (parameterize ([read-decimal-as-inexact #f] [read-accept-dot #f])
    (port->list (λ (in) (read-syntax #f in)) port)))

(define (run-program level text)
  (define name (gensym))
  (initialize-test-object!)
  (eval `(module ,name ,(hash-ref modules level) ,@(read-forms text)))
  (dynamic-require `',name #f)
  (dynamic-require `(submod ',name test) #f))

(define namespaces (make-hash))

(define (run-expression level text)
  (define (make-namespace)
    (define name (gensym))
    (eval `(module ,name ,(hash-ref modules level)))
    (dynamic-require `',name #f)
    (module->namespace `',name))
  (define value (eval (car (read-forms text)) (hash-ref! namespaces level make-namespace)))
  (printf "~e" value))

;; A thread of its own keeps one level's printing from the next.
(define (answer tag text)
  (define level (string-trim tag "="))
  (define out (open-output-string))
  (define (report problem) (printf "error: ~a" (get-rewriten-error-message problem)))
  (define (work)
    (configure (options level))
    (current-output-port out)
    (error-print-source-location #f)
    (exit-handler (λ (_) (kill-thread (current-thread))))
    (with-handlers ([exn:fail? report])
      ((if (equal? tag level) run-program run-expression) level text)))
  (thread-wait (thread work))
  (get-output-string out))

(define-namespace-anchor anchor)
(current-namespace (namespace-anchor->empty-namespace anchor))
(namespace-require 'racket/base)
(for ([line (port->lines)])
  (define parts (regexp-match #rx"^([^\t]*)\t(.*)$" line))
  (write-json (answer (cadr parts) (caddr parts)))
  (newline))
