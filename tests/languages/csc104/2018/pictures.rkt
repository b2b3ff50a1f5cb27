#lang csc104-2018
(define hot (square 2 "solid" "red"))
(define cold (square 2 "solid" (list 0 0 100)))
(define clear (square 2 "solid" "transparent"))
(circle 10 "outline" "ForestGreen")  ; => #<image 20×20>
(star 100 "solid" "gold")            ; => #<image 162×154>
(rectangle 0 5 "solid" "red")        ; => #<image 0×5>
(map width (list (triangle 8 "solid" "red") (ellipse 3 4 "outline" "red")))  ; => (list 8 3)
(check-expect (rotate (beside hot cold) 90) (above cold hot))
(check-expect (counter (beside hot cold)) (above cold hot))
(check-expect (clockwise (beside hot cold)) (above hot cold))
(check-expect (mirror (star 20 "solid" "red")) (star 20 "solid" "red"))
(check-expect (first (image→colors (square 2 "solid" "darkgreen"))) (list 0 39.2 0 100))
(check-expect (colors->image (list "red" (list 0 0 100)) 2 1) (scale (beside hot cold) 1/2))
(check-expect (align-beside "top" hot (above cold cold)) (beside (above hot clear) (above cold cold)))
(check-expect (align-above "right" hot (beside cold cold)) (above (beside clear hot) (beside cold cold)))
(check-expect (align-overlay "left" "top" hot (enlarge cold)) (above (beside hot cold) (beside cold cold)))
(check-expect (align-beside "baseline" (text->image "a" 20 "red") (text→image "b" 20 "red"))
              (text->image "ab" 20 "red"))
; => All 10 tests passed!
