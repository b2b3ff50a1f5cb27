#lang csc104

(define (total numbers)
  (if (empty? numbers) 0
      else (+ (first numbers) (total (rest numbers)))))

(same! (initials (list "ox" "yak")) "oy")
(define (initials texts)
  (combine text-join (list-of (character t 0) : t ∈ texts)))

(define (longer-than n texts)
  (select ((fun t) (> (text-length t) n)) texts))

(same! (factorial 4) 24)
(define (factorial n)
  (if (= n 0) 1
      else (* (factorial (- n 1)) n)))

(define (traffic-light size)
  (with (define (light colour) (solid-circle size colour))
    (above (light colour:red) (light colour:orange) (light colour:green))))
