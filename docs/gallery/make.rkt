#lang racket
;; Draws gallery.png: each expression as Pupil draws it, and then as 2htdp/image does.
;; Usage: racket docs/gallery/make.rkt build/pupil
(require 2htdp/image racket/runtime-path)

(define-runtime-path twins "twins.rkt")
(define-runtime-path gallery "gallery.png")

(define definitions
  '((define red (list 85 15 15))
    (define blue (list 10 40 85))
    (define a (solid-triangle 24 red))
    (define b (circle 12 blue))
    (define p (beside-top a b))))

(define expressions
  '((square 30) (rectangle 40 20) (circle 30) (oval 40 20) (triangle 30) (star 30)
    (solid-square 30 red) (solid-rectangle 40 20) (solid-circle 30 blue) (solid-oval 40 20)
    (solid-triangle 30) (solid-star 30 red)
    p (mirror p) (flip p) (turn p 30) (clockwise p) (anti-clockwise p)
    (scale p 3/2) (scale-width p 3/2) (scale-height p 3/2) (small p) (large p) (thin p)
    (wide p) (short p) (tall p) (overlaid b a) (beside a b) (beside-top a b)
    (beside-bottom a b) (above a b) (above-left a b) (above-right a b) (beside b (blank 9) b)
    (render p) (cut-left p 10) (cut-right p 6) (cut-top p 6) (cut-bottom p 6)
    (image-left p 16) (image-right p 20) (image-top p 9) (image-bottom p 14)
    (text->image "Hi human!") (text->image "Ag" 30 blue) (turn (text->image "Hi!" 20) -30)
    (beside-baseline b (text->image "gy" 20))
    (scale (colors->image (list red blue) 2 1) 20)
    (overlaid (solid-circle 30 (list 0 70 0 50)) p)))

(define (drawn-by-pupil pupil)
  (define folder (make-temporary-directory))
  (define program (build-path folder "gallery.rkt"))
  (define pictures (build-path folder "pictures"))
  (with-output-to-file program (thunk (for-each writeln (append definitions expressions))))
  (with-output-to-string (thunk (system* pupil "run" program "--images" pictures)))
  (begin0 (map bitmap/file (directory-list pictures #:build? #t))
          (delete-directory/files folder)))

(define-namespace-anchor anchor)

(define (drawn-by-racket)
  (parameterize ([current-namespace (namespace-anchor->empty-namespace anchor)])
    (namespace-require 'racket/base)
    (namespace-require twins)
    (for-each eval definitions)
    (map eval expressions)))

(define (space width height) (rectangle width height 'solid "white"))
(define (padded image x) (place-image/align image x 2 'left 'top (space 90 54)))

(define (cell expression ours theirs)
  (define caption (text/font (~s expression) 11 "dim gray" #f 'swiss 'normal 'normal #f))
  (overlay/align 'left 'top
                 (above/align 'left (space 0 6) caption (beside (padded ours 4) (padded theirs 4)))
                 (space 250 80)))

(define (rows-of cells)
  (if (<= (length cells) 4)
      (list (apply beside empty-image cells))
      (cons (apply beside (take cells 4)) (rows-of (drop cells 4)))))

(module+ main
  (define pupil (command-line #:args (pupil) pupil))
  (define sheet
    (apply above/align 'left
           (rows-of (map cell expressions (drawn-by-pupil pupil) (drawn-by-racket)))))
  (void (save-image (overlay sheet (space (+ (image-width sheet) 24) (+ (image-height sheet) 12)))
                    gallery)))
