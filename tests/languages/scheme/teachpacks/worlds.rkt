#lang racket
(require 2htdp/image 2htdp/universe pupil/worlds)
(define (bar n) (rectangle (+ n 1) 2 "solid" "red"))
(define (note world . event) (cons event world))
(define (problem thunk) (with-handlers ([exn:fail? exn-message]) (thunk)))

(big-bang 5 [to-draw car] [on-tick car] [name "untouched"])  ; => 5
; warning: Pupil opens no window

(final-world (big-bang '() [to-draw (lambda (w) empty-image)] [on-key note] [on-release note] [on-mouse note])
             (key "a") (tick 3) (release "a") (mouse 1 2 "move"))
; => '((1 2 "move") ("a") ("a"))

; A world stops by a test, by a limit on its ticks, or at a handler's word.
(final-world (big-bang 0 [to-draw bar] [on-tick add1] [stop-when (lambda (n) (= n 4))]) (tick 9))  ; => 4
(final-world (big-bang 0 [to-draw bar] [on-tick add1 1 3]) (tick 9))                               ; => 3
(final-world (big-bang 0 [to-draw bar] [on-tick (lambda (n) (stop-with 7))]) (tick 9))             ; => 7
(final-world (big-bang 0 [to-draw bar] [on-tick (lambda (n) (make-package 8 'hi))]) (tick))        ; => 8
(final-frame (big-bang 0 [to-draw bar] [on-tick add1] [stop-when positive? (lambda (n) (bar 50))]) (tick 9))
; => #<image 51×2>
(final-frame (big-bang 0 [to-draw bar 30 20]))  ; => #<image 30×20>
(final-world (animate bar) (tick 6))            ; => 6

; The events that one world leaves go to the next.
(final-world (big-bang (big-bang 0 [to-draw bar] [on-tick add1 1 2]) [to-draw bar] [on-tick sqr]) (tick 4))  ; => 16

(final-world (big-bang 0 [to-draw bar] [on-pad (pad-handler (up add1))] [on-key (lambda (n key) (* 10 n))])
             (key "w") (key "up") (key "left") (key "q"))
; => 20

(problem (thunk (final-world (big-bang 0 [to-draw add1]))))
; => "add1: is expected to return a scene, but it returned 1"
(problem (thunk (final-world (big-bang 0 [to-draw bar] [stop-when add1]))))
; => "add1: is expected to return a boolean, but it returned 1"
(problem (thunk (final-world (big-bang 0 [to-draw bar] [on-tick number->string] [check-with number?]) (tick))))
; => "check-with: number->string returned \"0\", which fails to pass check-with's number? test"
(problem (thunk (final-world 1 (tick))))
; => "final-world: the expression started no world with big-bang"
(universe 0 [on-new note] [on-msg note])  ; error: universe: needs the network, which Pupil lacks
