#lang htdp/isl+
(require 2htdp/image)
(suite "Problem set 3: Lists of structures"
  (file "ps3.rkt")
  (reference "solution.rkt")
  (level bsl+))

(define (basket prices) (map (lambda (price) (make-item "tea" price)) prices))

(test "total of nothing"
  (check-expect (total '()) 0))

(test "total is exact" (points 2)
  (check-expect (total (basket '(0.1 0.2))) 0.3))

(test "total follows the template"
  (recursive! total))

(test "cheapest" (points 2)
  (check-expect (cheapest (basket '(3 1 2))) (make-item "tea" 1))
  (check-expect (cheapest (basket '(5))) (make-item "tea" 5)))

(test "cheapest of nothing"
  (hint "The handout gives the exact message.")
  (check-error (cheapest '()) "cheapest: no items"))

(test "chart" (points 3)
  (hint "The bars stand on one line.")
  (agrees! (chart (basket '(30 10 20)))))
