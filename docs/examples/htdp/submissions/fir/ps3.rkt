;; DrRacket keeps the language level in the three lines
;; at the top of a file.
#reader(lib "htdp-beginner-abbr-reader.ss" "lang")((modname ps3) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
(require 2htdp/image)

(define-struct item (name price))

;; (listof Item) -> Number
(check-expect (total (list (make-item "tea" 2) (make-item "jam" 3.5))) 5.5)
(define (total items)
  (cond [(empty? items) 0]
        [else (+ (item-price (first items)) (totl (rest items)))]))

;; (listof Item) -> Item
(define (cheapest items)
  (cond [(empty? items) (error 'cheapest "no items")]
        [(empty? (rest items)) (first items)]
        [else (cheaper (first items) (cheapest (rest items)))]))

(define (cheaper a b)
  (if (<= (item-price a) (item-price b)) a b))

;; (listof Item) -> Image
(define (chart items)
  (cond [(empty? items) empty-image]
        [else (beside/align "bottom"
                            (rectangle 10 (item-price (first items)) "solid" "teal")
                            (chart (rest items)))]))
