; The order of overlapping shapes of one colour changes no pixel.
(define (flower angles colour)
  (combine overlaid (map ((fun angle) (turn (oval 60 20 colour) angle)) angles)))
(define angles (range 0 180 30))
(define black (flower angles color:black))
(same? black (mirror black))                                   ; => #true
(same? black (flower (reverse angles) color:black))            ; => #true
(define (on-card picture) (overlaid picture (solid-square 70 color:yellow)))
(same? (on-card (flower angles (list 0 20 90 40)))
       (on-card (flower (reverse angles) (list 0 20 90 40))))  ; => #true

(define veil (solid-square 1 (list 0 0 0 40)))
(image->colors (overlaid veil veil))                           ; => (list (list 0 0 0 63.9))
(define red-veil (solid-square 1 (list 100 0 0 40)))
(same? (overlaid veil red-veil) (overlaid red-veil veil))      ; => #false
