#lang csc104
(suite "Lab 2" (file "lab2.rkt"))
(test "double" (points 4) (same! (double 3) 6))
(test "half" (points 6) (same! (half 8) 4))
