#lang racket
(require test-engine/racket-tests lang/posn)
(define (mirror p) (make-posn (posn-y p) (posn-x p)))
(check-expect (mirror (make-posn 1 2)) (make-posn 2 1))
(check-within (posn-x (mirror (make-posn 0 (sqrt 2)))) 1.41 0.01)
(check-error (mirror 'here))
(test) ; => All 3 tests passed!
