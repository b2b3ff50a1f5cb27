#lang htdp/bsl
(require 2htdp/image)
(require 2htdp/universe)
(require 2htdp/batch-io)
(require pupil/worlds)
; Even a beginner may give these a function's name.
(define (rocket height) (place-image (circle 2 "solid" "red") 5 height (empty-scene 10 20)))
(define (count-fields row) (length row))
(define (launch height) (big-bang height [to-draw rocket] [on-tick sub1] [stop-when zero?]))
(check-expect (final-frame (animate rocket) (tick 7)) (rocket 7))
(check-expect (final-world (launch 5) (tick 99)) 0)
(check-expect (read-csv-file/rows (write-file "a.csv" "a,b\nc") count-fields) (list 2 1))
(check-error (circle -1/2 "solid" "red")
             "circle: expects a non negative real number as first argument, given -0.5")
(make-color 1 2 3)  ; => (make-color 1 2 3 255)
; => All 4 tests passed!
