#lang csc104
; Each picture is spelled out as a text: `#` for an opaque pixel, and `.` for a transparent one.
(define (sketch image)
  (combine text-join (map ((fun colour) (if (zero? (opacity colour)) "." else "#"))
                          (image->colors image))))
(define dot (solid-square 1))
(define post (solid-rectangle 1 3))
(define bar (solid-rectangle 3 1))
(sketch (beside post dot))          ; => "#.###."
(sketch (beside-top post dot))      ; => "###.#."
(sketch (beside-bottom post dot))   ; => "#.#.##"
(sketch (above bar dot))            ; => "###.#."
(sketch (above-left bar dot))       ; => "####.."
(sketch (above-right bar dot))      ; => "###..#"
(sketch (overlaid bar post))        ; => ".#.###.#."

(define corner (above-left bar dot))
(sketch (mirror corner))            ; => "###..#"
(sketch (flip corner))              ; => "#..###"
(sketch (clockwise corner))         ; => "##.#.#"
(sketch (anti-clockwise corner))    ; => "#.#.##"
(sketch (cut-left corner 1))        ; => "##.."
(sketch (cut-right corner 1))       ; => "###."
(sketch (cut-top corner 1))         ; => "#.."
(sketch (cut-bottom corner 1))      ; => "###"
(sketch (image-left corner 1))      ; => "##"
(sketch (image-right corner 1))     ; => "#."
(sketch (image-top corner 1))       ; => "###"
(sketch (image-bottom corner 1))    ; => "#.."
(cut-left corner 3)                 ; => #<image 0×2>
(cut-left corner 4)  ; error: cut-left : needed at most the width of the 3×2 image for the second argument, but received 4
