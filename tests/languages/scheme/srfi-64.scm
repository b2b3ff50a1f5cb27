(import (scheme base) (srfi 64))
(test-begin "outer")                       ; => %%%% Starting test outer
(test-equal "lists" '(1) (list 1))
(test-eqv "wrong" 1 2)                     ; => srfi-64.scm:4: FAIL wrong
(test-assert (car '()))                    ; => srfi-64.scm:5: FAIL
(test-approximate 1 1.05 0.1)
(test-error "raises" #t (car '()))
(test-error (+ 1 1))                       ; => srfi-64.scm:8: FAIL
(test-expect-fail 1)
(test-assert "known fault" #f)
(test-expect-fail "mended")
(test-assert "mended" #t)                  ; => srfi-64.scm:12: XPASS mended
(test-skip (test-match-nth 2))
(test-eq 'a 'a)
(test-eq "skipped" 'a 'b)
(test-group "inner" (define n 1) (test-eqv 1 n))
(test-runner-fail-count (test-runner-current)) ; => 3
(test-end "outer")
; => # of expected passes      5
; => # of expected failures    1
; => # of unexpected successes 1
; => # of unexpected failures  3
; => # of skipped tests        1
; error: 4 failed
