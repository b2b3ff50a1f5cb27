#lang racket
(require rackunit rackunit/text-ui)
(check-equal? (list 1 2) (list 1 3))   ; error: actual:     '(1 2)
                                       ; error: expected:   '(1 3)
                                       ; error: failed-checks.rkt:3:1
(test-case "rounding" (check-= 1.5 1 0.1))  ; error: rounding
                                            ; error: params:     '(1.5 1 0.1)
(let () (check-true (car '())) 'after-error) ; error: ERROR
                                             ; error: car: contract violation
; => 'after-error
(check-exn exn:fail? void)             ; error: message:    "No exception raised"
(check-exn #rx"a" (λ () (error "b")))  ; error: exn-message:  "b"
(check-not-exn (λ () (error "c")))     ; error: exception-message:  "c"
(check-match 1 (list a))               ; error: expected:   '(list a)
(check-within '(1.0) '(2) 0.1)         ; error: name:       check-within
(test-case "raising" (raise 7))        ; error: A value other than an exception was raised: 7

(define reached #f)
(test-case "ends at once" (fail "stop") (set! reached #t)) ; error: message:    "stop"
reached                                ; => #f

(define-check (check-big n) (when (< n 5) (fail-check "too small")))
(with-check-info (['a-very-long-name "s"] ['raw (string-info "text")])
  (check-big 1))                       ; error: a-very-long-name:  "s"
                                       ; error: raw:               text
                                       ; error: name:              check-big
                                       ; error: too small

(run-tests (test-suite "all" (check-true #t) (check-big (car 1))
             (test-suite "inner" (test-case "named" (fail)))))
; error: all > Unnamed test
; error: inner > all > named
; error: 1 success(es) 1 failure(s) 1 error(s) 3 test(s) run
; => 2
