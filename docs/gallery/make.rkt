#lang racket
;; Draws csc104.png and htdp.png: each expression as Pupil draws it, and then as Racket does.
;; Usage: racket docs/gallery/make.rkt build/pupil
(require 2htdp/image racket/runtime-path)

(define-runtime-path twins "twins.rkt")
(define-runtime-path here ".")

(define csc104-definitions
  '((define red (list 85 15 15))
    (define blue (list 10 40 85))
    (define a (solid-triangle 24 red))
    (define b (circle 12 blue))
    (define p (beside-top a b))))

(define csc104-expressions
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

(define htdp-definitions
  '((require 2htdp/image)
    (define s "solid")
    (define o "outline")
    (define c "firebrick")
    (define a (triangle 24 s c))
    (define b (circle 7 s "royal blue"))
    (define p (beside/align "top" a b))
    (define e (empty-scene 60 40))
    (define (ink style cap join) (pen c 5 style cap join))
    (define wide (ink 'solid 'round 'round))
    (define sharp (ink 'solid 'projecting 'miter))
    (define dots (ink 'dot 'butt 'bevel))
    (define dashes (pen c 1 'dot-dash 'butt 'round))
    (define (font family style weight line?) (text/font "Ag 7" 26 c #f family style weight line?))))

(define htdp-expressions
  '((circle 20 o c) (ellipse 50 24 120 c) (wedge 30 130 s c) (wedge 22 300 o c)
    (right-triangle 40 30 s c) (isosceles-triangle 40 50 o c) (triangle/sas 30 100 40 s c)
    (rhombus 26 110 s c) (star 28 s c) (star-polygon 20 7 3 o c) (radial-star 9 10 24 s c)
    (regular-polygon 20 6 s c) (pulled-regular-polygon 30 4 1/2 30 s c)
    (pulled-regular-polygon 24 3 1 79 s c) (line 50 30 c) (add-line e 8 8 50 30 wide)
    (overlay (triangle 26 o sharp) e) (overlay (square 26 o dots) e) (ellipse 56 36 o dashes)
    (add-curve e 6 6 0 1 54 34 0 1 c) (add-solid-curve e 6 36 90 1 46 36 0 0 c)
    (scene+line e -9 0 80 50 wide) (scene+curve e 0 30 60 1 70 20 60 1 c)
    (place-image p 50 10 e) (put-image p 20 10 e) (overlay/xy a 14 20 b)
    (underlay/offset a -12 4 b) (rotate 30 p) (scale/xy 2 3/2 (rotate 30 p)) (flip-vertical p)
    (crop 8 4 26 16 p) (color-frame "green" p) (freeze (center-pinhole p))
    (clear-pinhole (overlay/pinhole b a)) (rotate 20 (freeze p)) (text "two\nlines" 18 c)
    (font "swiss" "italic" "normal" #f) (font "roman" "normal" "normal" #t)
    (font "modern" "normal" "bold" #f) (beside/align "baseline" b (text "gy" 24 c))))

(define (drawn-by-pupil pupil first-line forms)
  (define folder (make-temporary-directory))
  (define program (build-path folder "gallery.rkt"))
  (define pictures (build-path folder "pictures"))
  (with-output-to-file program (thunk (displayln first-line) (for-each writeln forms)))
  (with-output-to-string (thunk (system* pupil "run" program "--images" pictures)))
  (begin0 (map bitmap/file (directory-list pictures #:build? #t))
          (delete-directory/files folder)))

(define-namespace-anchor anchor)

(define (drawn-by-racket library definitions expressions)
  (parameterize ([current-namespace (namespace-anchor->empty-namespace anchor)])
    (namespace-require 'racket/base)
    (namespace-require library)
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

(define (save-sheet name pupil first-line library definitions expressions)
  (define ours (drawn-by-pupil pupil first-line (append definitions expressions)))
  (define theirs (drawn-by-racket library definitions expressions))
  (define sheet (apply above/align 'left (rows-of (map cell expressions ours theirs))))
  (void (save-image (overlay sheet (space (+ (image-width sheet) 24) (+ (image-height sheet) 12)))
                    (build-path here name))))

(module+ main
  (define pupil (command-line #:args (pupil) pupil))
  (save-sheet "csc104.png" pupil "#lang csc104" twins csc104-definitions csc104-expressions)
  (save-sheet "htdp.png" pupil "#lang racket" '2htdp/image htdp-definitions htdp-expressions))
