#lang csc104

(define (total numbers)
  (combine + numbers))

(define (initial text)
  (character text 0))

(define (initials texts)
  (combine text-join (map initial texts)))

(define (longer-than n texts)
  (select ((fun t) (> (text-length t) n)) texts))

(define (factorial n)
  (if (zero? n) 1
      else (* n (factorial (dec n)))))

(define (traffic-light size)
  (above (solid-circle size colour:red)
         (solid-circle size colour:orange)
         (solid-circle size colour:green)))
