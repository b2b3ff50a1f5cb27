;; Two lines of comment
;; come before the reader line.
#reader(lib "2018-fall-reader.rkt" "csc104")((modname |forms (1)|) (compthink-settings #hash((prefix-types? . #false))))
(require (only-in racket/base provide all-defined-out))
(provide (all-defined-out))

(check-expect (size 4) "few")
(define (size n) (if [(zero? n) "none"] [(< n 5) "few"] [else "many"]))
(check (map size (list 0 9)) (list "none" "many"))

; Names that only the 2019 edition has are free.
(define (opacity colour) (fourth colour))
(define (√ n) (square-root n))
(define (with fun) (inc fun))
(check-expect (list (opacity (list 0 0 0 40)) (√ 9) (with 1)) (list 40 3 2))

(define (over limit numbers)
  (local [(define (big? n) (> n lowest))
          (define lowest limit)]
    (sift big? numbers)))
(check-expect (over 2 (range 0 6 1)) (adjoin 3 (list 4 5)))
(check-expect (local [(define n 3)] (apply + (map squared (range 1 (inc n) 1)))) 14)
(list .5 pi "a" (repeats inc 1 2))  ; => (list 0.5 #i3.141592653589793 "a" (list 1 2))
(big-bang 3 [on-tick inc .5] [to-draw size] [on-key maximum] [on-mouse list])  ; => 3
; warning: Pupil opens no window
; => All 5 tests passed!
