#lang racket
;; Compares the scenes of a game, as the checks of an HtDP assignment do.
(require 2htdp/image rackunit)

(define background (empty-scene 400 300))
(define invader (overlay/xy (ellipse 10 15 "outline" "blue") -5 6 (ellipse 20 10 "solid" "blue")))
(define (score n) (text (number->string n) 18 "black"))

(define (render n)
  (foldr (lambda (x scene) (place-image invader x (* 2 x) scene))
         (place-image (score n) 370 20 background)
         (list n (+ n 40) (+ n 80))))

;; The score is put on last, and overlaps nothing, so these hold the same shapes in another order.
(define (expected n)
  (place-image (score n) 370 20
               (place-image invader n (* 2 n)
                            (place-image invader (+ n 40) (* 2 (+ n 40))
                                         (place-image invader (+ n 80) (* 2 (+ n 80)) background)))))

;; One comparison is of scenes built alike, one of scenes built otherwise, and one of unlike scenes.
(define (judged? n)
  (and (equal? (render n) (render n))
       (equal? (render n) (expected n))
       (not (equal? (render n) (render (+ n 1))))))

(define (work) (length (filter judged? (build-list 100 (lambda (n) (remainder n 50))))))

(check-equal? (work) 100)
