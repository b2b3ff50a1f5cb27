(import (scheme base) (scheme write))
(load "support/shapes.scm")
(square-area 2)                        ; => 400
(twice (set! scale (+ scale 1)))
(square-area 1)                        ; => 102
(load "support/units.scm")
(square-area 1)                        ; => 100
