#lang csc104
(define limit 10)
(define (double n) (* 2 n))
(define (times k) ((fun n) (* k n)))
(define triple (times 3))
(define (sign n) (if (< n 0) -1 else (if (zero? n) 0 else 1)))
(define (forever n) (forever (inc n)))
(define (over-limit n) (- n limit))
(define (shadowing limit) (with (define (more n) (+ n limit)) (more 1)))
(define (both f) ((fun n) (f (f n))))
(define (counter k) (with (define (down n) (if (< n k) n else (down (dec n)))) down))

;> (+ .5 (/ 1 4))
; (+ 1/2 «(/ 1 4)»)
; «(+ 1/2 1/4)»
; 3/4

;> (list (triple 2) color:red)
; (list («triple» 2) «color:red»)
; (list «(((fun n) (* 3 n)) 2)» (list 100 0 0))
; (list «(* 3 2)» (list 100 0 0))
; (list 6 (list 100 0 0))

;> (text-join "é→" (text-join "😀" "!"))
; (text-join "é→" «(text-join "😀" "!")»)
; «(text-join "é→" "😀!")»
; "é→😀!"

;> (with (define a (+ 1 2)) (define b (* a a)) (+ a b))
; (with (define a «(+ 1 2)») (define b (* a a)) (+ a b))
; (with (define a 3) (define b (* «a» «a»)) (+ a b))
; (with (define a 3) (define b «(* 3 3)») (+ a b))
; (with (define a 3) (define b 9) (+ «a» «b»))
; (with (define a 3) (define b 9) «(+ 3 9)»)
; «(with (define a 3) (define b 9) 12)»
; 12

;> (shadowing 5)
; «(shadowing 5)»
; (with (define (more n) (+ n 5)) «(more 1)»)
; (with (define (more n) (+ n 5)) «(+ 1 5)»)
; «(with (define (more n) (+ n 5)) 6)»
; 6

;; A local name moves aside for the global that a body brings in.
;> (with (define limit 1) (over-limit limit))
; (with (define limit 1) (over-limit «limit»))
; (with (define limit 1) «(over-limit 1)»)
; (with (define limit_1 1) (- 1 «limit»))
; (with (define limit 1) «(- 1 10)»)
; «(with (define limit 1) -9)»
; -9

;; A fun may not reuse the parameter of a fun around it.
;> (both ((fun n) n))
; «(both ((fun n) n))»
; ((fun n) (((fun n_1) n_1) (((fun n_1) n_1) n)))

;> (if #false 1 #false 2 (zero? (dec 1)) 3 else 4)
; «(if #false 1 #false 2 (zero? (dec 1)) 3 else 4)»
; (if «(zero? 0)» 3 else 4)
; «(if #true 3 else 4)»
; 3

;> (if #false 1 #true 2 else 3)
; «(if #false 1 #true 2 else 3)»
; 2

;> (and #true #true (< 2 1) (forever 0))
; «(and #true #true (< 2 1) (forever 0))»
; (and «(< 2 1)» (forever 0))
; «(and #false (forever 0))»
; #false

;> --hide if-conditions (sign 5)
; «(sign 5)»
; «(if (< 5 0) -1 else (if (zero? 5) 0 else 1))»
; «(if (zero? 5) 0 else 1)»
; 1

;> --hide if-introduction (sign 5)
; «(sign 5)»
; 1

;> --hide double (combine double (list 4))
; «(combine double (list 4))»
; «(double 4)»
; 8

;> (map list (list 1 2))
; «(map list (list 1 2))»
; (list (list 1) (list 2))

;> (list-of (double x) : x ∈ (range 4) if (odd? x))
; (list-of (double x) : x ∈ «(range 4)» if (odd? x))
; «(list-of (double x) : x ∈ (list 0 1 2 3) if (odd? x))»
; «(list-of (double x) : x ∈ (list 1 3))»
; (list «(double 1)» «(double 3)»)
; (list «(* 2 1)» «(* 2 3)»)
; (list 2 6)

;> (list-of [each c "ab"] (text-join c c))
; «(list-of [each c "ab"] (text-join c c))»
; (list «(text-join "a" "a")» «(text-join "b" "b")»)
; (list "aa" "bb")

;> (accumulate [with total 0] [each n (list 1 2)] (+ total n))
; «(accumulate [with total 0] [each n (list 1 2)] (+ total n))»
; (accumulate [with total «(+ 0 1)»] [each n (list 2)] (+ total n))
; «(accumulate [with total 1] [each n (list 2)] (+ total n))»
; (accumulate [with total «(+ 1 2)»] [each n (list)] (+ total n))
; «(accumulate [with total 3] [each n (list)] (+ total n))»
; 3

;> (accumulate [each n (list 5)] [with (list a b) (list 1 2)] (list b n))
; «(accumulate [each n (list 5)] [with (list a b) (list 1 2)] (list b n))»
; «(accumulate [each n (list)] [with (list a b) (list 2 5)] (list b n))»
; (list 2 5)

;> (inc (big-bang 1 [on-tick inc]))
; (inc «(big-bang 1 [on-tick inc])»)
; «(inc 1)»
; 2

;> (((fun n) (need! (positive? n) (double n))) 4)
; «(((fun n) (need! (positive? n) (double n))) 4)»
; «(need! (positive? 4) (double 4))»
; 8

;> (beside (square 10) (circle 20))
; (beside «(square 10)» «(circle 20)»)
; «(beside #<image 10×10> #<image 20×20>)»
; #<image 30×20>

;; A failing argument leaves its siblings' steps as they were.
;> (+ (double (double 1)) (flip (inc 2)))
; (+ (double «(double 1)») (flip «(inc 2)»))
; (+ (double «(* 2 1)») «(flip 3)»)
; (+ (double 2) ⌢)
;! flip : needed an image for the first argument, but received 3

;> (inc (double 1 2))
; (inc «(double 1 2)»)
; (inc ⌢)
;! double : needed only one argument, but received two

;> (inc (if 1 2 else 3))
; (inc «(if 1 2 else 3)»)
; (inc ⌢)
;! if : needed a boolean value from the condition, but received 1

;; So does an endless one.
;> --max-steps 5 (+ (forever 0) (double (double 1)))
; (+ «(forever 0)» (double «(double 1)»))
; (+ (forever «(inc 0)») (double «(* 2 1)»))
; (+ «(forever 1)» «(double 2)»)
; (+ (forever «(inc 1)») «(* 2 2)»)
; (+ «(forever 2)» 4)
;… Stopped at the limit of 5 steps.

;> --hide forever --fuel 5000 (+ (double 1) (forever (inc 0)))
; (+ «(double 1)» (forever «(inc 0)»))
; (+ «(* 2 1)» «(forever 1)»)
; (+ 2 ⌢)
;! forever : ran out of fuel (the limit is 5000)

;; A local function that outlives its `with` takes its definition along.
;> (list (counter 3))
; (list «(counter 3)»)
; (list (with (define (down n) (if (< n 3) n else (down (dec n)))) down))

;> (map (compose inc double) (list 1))
; «(map (compose inc double) (list 1))»
; (list «((compose inc double) 1)»)
; (list (inc «(double 1)»))
; (list (inc «(* 2 1)»))
; (list «(inc 2)»)
; (list 3)

;> ((>∘ + double) 1 2)
; «((>∘ + double) 1 2)»
; (double «(+ 1 2)»)
; «(double 3)»
; «(* 2 3)»
; 6

;> (map (partial - 1) (list 5))
; «(map (partial - 1) (list 5))»
; (list «((partial - 1) 5)»)
; (list «(- 5 1)»)
; (list 4)

;> (compose inc 1)
; «(compose inc 1)»
; ⌢
;! compose : needed a unary function for the second argument, but received 1

;> (repeats inc 1 3)
; «(repeats inc 1 3)»
; (list 1 «(inc 1)» (inc «(inc 1)»))
; (list 1 2 «(inc 2)»)
; (list 1 2 3)

;> (pipe 2 inc dec)
; «(pipe 2 inc dec)»
; (pipe «(inc 2)» dec)
; «(pipe 3 dec)»
; «(dec 3)»
; 2

;> (cross map + (list 1 2) (list 10))
; «(cross map + (list 1 2) (list 10))»
; (list «(+ 1 10)» «(+ 2 10)»)
; (list 11 12)

;> (parallel map + (list 1 2) (list 10 20))
; «(parallel map + (list 1 2) (list 10 20))»
; (list «(+ 1 10)» «(+ 2 20)»)
; (list 11 22)

;> (map rectangle (list 10))
; «(map rectangle (list 10))»
; (list «(rectangle 10)»)
; (list ⌢)
;! rectangle : needed two or three arguments, but received only one
