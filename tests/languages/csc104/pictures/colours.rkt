#lang csc104
color:aquamarine                       ; => (list 43.9 84.7 56.5)
colour:light-goldenrod-yellow          ; => (list 98 98 82.4)
color:transparent                      ; => (list 100 100 100 0)
(map color? (list (list 0 0 100) (list 0 0 0 .5) (list 0 0) (list 0 0 101) (list 0 0 0 0 0) 3))
; => (list #true #true #false #false #false #false)
(list (colors? (list)) (colours? (list color:red)) (colors? (list 1)) (colors? 1))
; => (list #true #true #false #false)
(list (redness color:gold) (greenness color:gold) (blueness color:gold))  ; => (list 100 84.3 0)
(greenness color:red 50)               ; => (list 100 50 0)
(opacity color:red 25)                 ; => (list 100 0 0 25)
(α color:transparent)                  ; => 0
(image->colors (beside (solid-square 1 (list 50 10 30 50)) (blank 1)))
; => (list (list 49.8 10.2 29.8 49.8) (list 100 100 100 0))
(same? (colors->image (list color:red color:blue) 2 1)
       (beside (solid-square 1 color:red) (solid-square 1 color:blue)))  ; => #true
(same? (render (solid-star 20 color:teal)) (solid-star 20 color:teal))   ; => #true
(opacity color:red)  ; error: opacity : needed a colour with four components for the first argument
