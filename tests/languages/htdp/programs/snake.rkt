;; DrRacket keeps the language level in the three lines
;; at the top of a file.
#reader(lib "htdp-beginner-reader.ss" "lang")((modname snake) (read-case-sensitive #t) (teachpacks ((lib "image.rkt" "teachpack" "2htdp") (lib "universe.rkt" "teachpack" "2htdp"))) (htdp-settings #(#t constructor repeating-decimal #f #t none #f ((lib "image.rkt" "teachpack" "2htdp") (lib "universe.rkt" "teachpack" "2htdp")) #f)))
;; A snake game.

(define CELL 10)
(define SIZE 12)
(define BOARD (empty-scene (* CELL SIZE) (* CELL SIZE)))
(define SEGMENT (circle (/ CELL 2) "solid" "forest green"))
(define FOOD (square CELL "solid" (make-color 200 40 40)))

(define-struct snake (heading cells))
(define-struct game (snake food score))
;; Snake is (make-snake Direction NEListOfPosn), head first
;; Direction is one of "up", "down", "left" and "right"

(define SHORT (make-snake "right" (cons (make-posn 3 2) (cons (make-posn 2 2) empty))))
(define START (make-game SHORT (make-posn 5 2) 0))

;; Number -> Number
(define (main rate)
  (game-score (big-bang START
                [on-tick advance rate]
                [on-key steer]
                [to-draw render]
                [stop-when over? render-end]
                [name "Snake"])))

;; Posn Direction -> Posn
(check-expect (step (make-posn 1 1) "up") (make-posn 1 0))
(check-expect (step (make-posn 1 1) "right") (make-posn 2 1))
(define (step p heading)
  (cond [(key=? heading "up") (make-posn (posn-x p) (sub1 (posn-y p)))]
        [(key=? heading "down") (make-posn (posn-x p) (add1 (posn-y p)))]
        [(key=? heading "left") (make-posn (sub1 (posn-x p)) (posn-y p))]
        [(key=? heading "right") (make-posn (add1 (posn-x p)) (posn-y p))]))

(define (next-head s) (step (first (snake-cells s)) (snake-heading s)))
(define (grow s) (make-snake (snake-heading s) (cons (next-head s) (snake-cells s))))
(define (slither s) (make-snake (snake-heading s) (cons (next-head s) (but-last (snake-cells s)))))

(check-error (but-last empty) "rest: expects a non-empty list; given: '()")
(define (but-last cells)
  (if (empty? (rest cells)) empty (cons (first cells) (but-last (rest cells)))))

;; Game -> Game
(check-expect (advance START) (make-game (slither SHORT) (make-posn 5 2) 0))
(check-random (advance (advance START))
              (make-game (grow (slither SHORT)) (make-posn (random SIZE) (random SIZE)) 1))
(define (advance g)
  (if (equal? (next-head (game-snake g)) (game-food g))
      (make-game (grow (game-snake g)) (make-posn (random SIZE) (random SIZE)) (add1 (game-score g)))
      (make-game (slither (game-snake g)) (game-food g) (game-score g))))

;; Game KeyEvent -> Game
(check-expect (snake-heading (game-snake (steer START "up"))) "up")
(check-expect (steer START " ") START)
(define (steer g key)
  (if (member? key (list "up" "down" "left" "right"))
      (make-game (make-snake key (snake-cells (game-snake g))) (game-food g) (game-score g))
      g))

;; Game -> Boolean
(check-expect (over? START) #false)
(check-satisfied (advance (advance (advance (steer START "up")))) over?)
(define (over? g)
  (or (not (inside? (first (snake-cells (game-snake g)))))
      (member? (first (snake-cells (game-snake g))) (rest (snake-cells (game-snake g))))))
(define (inside? p) (and (< -1 (posn-x p) SIZE) (< -1 (posn-y p) SIZE)))

;; Game -> Image
(check-expect (render START)
              (place-image FOOD 55 25 (place-image SEGMENT 25 25 (place-image SEGMENT 35 25 BOARD))))
(check-expect (equal? (render START) (render (advance START))) #false)
(define (render g) (draw FOOD (game-food g) (draw-cells (snake-cells (game-snake g)))))
(define (draw-cells cells)
  (cond [(empty? cells) BOARD]
        [else (draw SEGMENT (first cells) (draw-cells (rest cells)))]))
(define (draw image p scene)
  (place-image image (* CELL (+ (posn-x p) 0.5)) (* CELL (+ (posn-y p) 0.5)) scene))

(check-expect (render-end START) (overlay (text "Score: 0" 16 "black") (render START)))
(define (render-end g)
  (overlay (text (string-append "Score: " (number->string (game-score g))) 16 'black) (render g)))

(render START)
(image-width (render START))
(game-snake (advance (steer START "down")))
