;; DrRacket keeps the language level in the three lines
;; at the top of a file.
#reader(lib "htdp-intermediate-lambda-reader.ss" "lang")((modname fractals) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
;; Generative recursion with pictures.
(require 2htdp/image)

(define CUTOFF 4)

;; Number -> Image
(check-expect (sierpinski CUTOFF) (triangle CUTOFF "outline" "red"))
(check-expect (sierpinski (* 2 CUTOFF))
              (overlay (triangle (* 2 CUTOFF) "outline" "red")
                       (local [(define sub (triangle CUTOFF "outline" "red"))]
                         (above sub (beside sub sub)))))
(define (sierpinski side)
  (if (<= side CUTOFF)
      (triangle side "outline" "red")
      (overlay (triangle side "outline" "red")
               (local [(define sub (sierpinski (/ side 2)))]
                 (above sub (beside sub sub))))))

;; Natural -> Image
(check-expect (carpet 0) (square 2 "solid" "navy"))
(check-expect (rotate 90 (carpet 2)) (carpet 2))
(check-expect (flip-horizontal (carpet 3)) (carpet 3))
(define (carpet depth)
  (cond [(zero? depth) (square 2 "solid" "navy")]
        [else (local [(define sub (carpet (sub1 depth)))
                      (define hole (square (image-width sub) "solid" "white"))
                      (define row (beside sub sub sub))]
                (above row (beside sub hole sub) row))]))

;; Image Number Number Number Number -> Image
(check-expect (add-tree (empty-scene 20 20) 10 20 3 90) (empty-scene 20 20))
(check-satisfied (add-tree (empty-scene 80 80) 40 80 30 90)
                 (lambda (image) (not (image=? image (empty-scene 80 80)))))
(define (add-tree scene x y len angle)
  (if (< len CUTOFF)
      scene
      (let* ([turn (* angle (/ pi 180))]
             [x2 (+ x (* len (cos turn)))]
             [y2 (- y (* len (sin turn)))])
        (foldl (λ (bend so-far) (add-tree so-far x2 y2 (* len 0.6) (+ angle bend)))
               (scene+line scene x y x2 y2 "brown")
               '(25 -30)))))

;; Natural -> Image
(check-expect (target 1) (circle 5 'solid 'gold))
(check-error (target -1))
(define (target rings)
  (foldr overlay empty-image
         (build-list rings (λ (i) (circle (* 5 (add1 i)) "solid" (if (even? i) "gold" "black"))))))

(map (λ (image) (list (image-width image) (image-height image)))
     (list (sierpinski 64) (carpet 4) (target 6)))
(target 3)
