(require "support/shapes.rkt"
         (prefix u: "./support/deeper/../deeper/units.rkt")
         (only-in "support/shapes.rkt" [area size]))
; A file runs once, however often and by whatever path it is required.
; => "units ran"
(define (secret n) "this file's own")
(list (area 2 3) (size 2 3) (around 2 3) unit (u:centimetres 2) (secret 0))
; => (list 6 6 10 1 200 "this file's own")
