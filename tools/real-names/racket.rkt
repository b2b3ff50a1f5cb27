#lang racket
;; Prints what Racket's libraries export. A library's names that `racket` has too are left out.

;; Those that a program names in a `require`.
(define libraries
  '(rackunit rackunit/text-ui test-engine/racket-tests srfi/1 srfi/13 srfi/64
    racket/async-channel racket/control racket/date racket/exn racket/fixnum racket/flonum
    racket/format racket/generator racket/generic racket/hash racket/lazy-require racket/random
    racket/runtime-path racket/serialize racket/splicing racket/struct racket/stxparam
    racket/syntax racket/trace racket/undefined compatibility/defmacro compatibility/mlist
    data/gvector data/heap data/queue math/base math/number-theory math/statistics
    syntax/parse syntax/parse/define 2htdp/batch-io 2htdp/abstraction))

;; These count their arguments themselves, so Racket does not know their arities.
(define teaching
  '((bsl lang/htdp-beginner) (bsl+ lang/htdp-beginner-abbr) (isl lang/htdp-intermediate)
    (isl+ lang/htdp-intermediate-lambda) (asl lang/htdp-advanced)
    (2htdp/image 2htdp/image) (2htdp/universe 2htdp/universe)))

(define (exports-of module)
  (module-declared? module #t)
  (define-values (variables syntaxes) (module->exports module))
  (for*/list ([by-phase (append variables syntaxes)]
              #:when (eqv? (car by-phase) 0)
              [export (cdr by-phase)]
              #:unless (regexp-match? #px"\\s|^$" (symbol->string (car export))))
    (car export)))

(define (namespace-of module)
  (define namespace (make-base-namespace))
  (parameterize ([current-namespace namespace])
    (namespace-require module)
    (namespace-require '(only racket/base #%top-interaction #%top)))
  namespace)

(define (arity-text procedure)
  (define mask (procedure-arity-mask procedure))
  (define least (max 0 (sub1 (integer-length (bitwise-and mask (- mask))))))
  (format "~a-~a" least (if (negative? mask) "" (max 0 (sub1 (integer-length mask))))))

;; A name that is no expression by itself is a form.
(define (signature name namespace)
  (with-handlers ([exn:fail? (const ":form")])
    (define value (eval name namespace))
    (cond [(procedure? value)
           (define-values (required allowed) (procedure-keywords value))
           (string-join (cons (arity-text value) (map keyword->string (or allowed '())))
                        ":" #:before-first ":")]
          [else ""])))

(define (print-library label names namespace)
  (for ([name names])
    (printf "~a ~a~a\n" name label (if namespace (signature name namespace) ""))))

(define core (exports-of 'racket))
(print-library 'racket core (namespace-of 'racket))
(for ([library libraries])
  (define names (exports-of library))
  ;; An SRFI gives its own meaning to some of Racket's names.
  (define is-srfi (string-prefix? (symbol->string library) "srfi/"))
  (print-library library (if is-srfi names (remove* core names)) (namespace-of library)))
(for ([entry teaching])
  (print-library (first entry) (exports-of (second entry)) #f))
