#lang racket
(require rackunit rackunit/text-ui)

;; Every check that holds is silent.
(struct point (x y) #:transparent)
(check-within (list 1.0 (vector (point 1 2))) (list 1.01 (vector (point 1.01 2))) 0.1)
(check-within (hash 'a 1) (hash 'a 1.05) 0.1)
(check-exn exn:fail:contract? (λ () (car 1)))
(check-exn #rx"bad: 7" (λ () (error 'f "bad: ~a" 7)))
(check-exn number? (λ () (raise 1)))
(check-not-exn void)
(check-regexp-match #px"^\\d+$" "12")
(check-match (point 1 2) (point x _) (odd? x))
(test-check "less" < 1 2)
(test-within "near" 1 1.01 0.1)
(test-not-exn "quiet" void)
(for-each check-true '(#t #t))

;; A test case gives its last value, and its handlers see a failed check.
(test-case "value" 5)                                                      ; => 5
(test-case "caught" (with-handlers ([exn:test:check? (λ (e) 'seen)]) (fail))) ; => 'seen

(define-simple-check (check-odd n) (odd? n))
(define-binary-check (check-less < actual expected))
(define-binary-check (check-in item items) (member item items))
(define-check (check-big n) (when (< n 5) (fail-check "too small")))
(check-odd 1 "with a message")
(check-less 1 2)
(check-in 1 '(1))
(check-exn exn:test:check? (λ () (check-big 1)))

(define trail '())
(define (note! word) (set! trail (cons word trail)))
(define-test-suite inner (test-case "two checks are one test" (check-true #t) (check-false #f)))
(run-tests (test-suite "outer" #:before (λ () (note! 'before)) #:after (λ () (note! 'after))
             (note! 'during)
             inner
             (let () (check-big 9) (check-odd 3))
             (for/list ([n 2]) (test-suite "made" (check-eqv? n n)))))
; => 5 success(es) 0 failure(s) 0 error(s) 5 test(s) run
; => 0
(reverse trail)                                                            ; => '(before during after)
(run-tests (make-test-suite "listed" (list inner (delay-test (check-odd 1)))) 'quiet) ; => 0
(around (note! 'in) (length trail) (note! 'out))                           ; => 4
