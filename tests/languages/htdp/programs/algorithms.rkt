;; DrRacket keeps the language level in the three lines
;; at the top of a file.
#reader(lib "htdp-intermediate-lambda-reader.ss" "lang")((modname algorithms) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
;; Queens, graphs, Huffman codes and numerical methods.
; slow
(require 2htdp/abstraction)
(require racket/string)

;; Posn Posn -> Boolean
(check-expect (threatening? (make-posn 0 0) (make-posn 3 3)) #true)
(check-expect (threatening? (make-posn 0 0) (make-posn 1 2)) #false)
(define (threatening? a b)
  (match (list a b)
    [(list (posn x y) (posn u v))
     (or (= x u) (= y v) (= (abs (- x u)) (abs (- y v))))]))

;; N -> [Maybe [List-of Posn]]
(check-expect (n-queens 3) #false)
(check-satisfied (n-queens 6) (n-queens-solution? 6))
(define (n-queens n)
  (local ((define (place board k)
            (cond [(zero? k) '()]
                  [else (for/or ([spot board])
                          (local ((define others
                                    (place (filter (λ (p) (not (threatening? p spot))) board)
                                           (sub1 k))))
                            (if (boolean? others) #false (cons spot others))))])))
    (place (for*/list ([x n] [y n]) (make-posn x y)) n)))

(define (n-queens-solution? n)
  (lambda (queens)
    (and (= (length queens) n)
         (for*/and ([a queens] [b (remove a queens)]) (not (threatening? a b))))))

(define GRAPH '((A (B E)) (B (E F)) (C (B D)) (D ()) (E (C F)) (F (D G)) (G ())))

;; Node Node Graph -> [Maybe Path]
(check-expect (find-path 'A 'G GRAPH) '(A B E F G))
(check-expect (find-path 'G 'A GRAPH) #false)
(check-error (find-path 'Z 'A GRAPH) "second: expects a list with 2 or more items; given: #false")
(define (find-path from to graph)
  (recur search ([here from] [seen '()])
    (cond [(symbol=? here to) (reverse (cons here seen))]
          [(member? here seen) #false]
          [else (foldl (lambda (next found) (if (false? found) (search next (cons here seen)) found))
                       #false
                       (second (assoc here graph)))])))

(define-struct leaf [letter weight])
(define-struct fork [left right weight])

(define (weight tree) (match tree [(leaf letter w) w] [(fork l r w) w]))

;; String -> Tree
(define (huffman text)
  (local ((define letters (explode text))
          (define distinct (foldr (λ (s seen) (cons s (remove-all s seen))) '() letters))
          (define (lighter? a b) (< (weight a) (weight b)))
          (define (join trees)
            (match (sort trees lighter?)
              [(cons only '()) only]
              [(cons a (cons b more)) (join (cons (make-fork a b (+ (weight a) (weight b))) more))])))
    (join (for/list ([s distinct])
            (make-leaf s (for/sum ([t text]) (if (string=? s t) 1 0)))))))

;; Tree -> [List-of (list 1String String)]
(check-expect (codes (huffman "aab")) '(("b" "0") ("a" "1")))
(define (codes tree)
  (local ((define (under bit) (λ (entry) (list (first entry) (string-append bit (second entry))))))
    (match tree
      [(? leaf?) `((,(leaf-letter tree) ""))]
      [(fork l r w) (append (map (under "0") (codes l)) (map (under "1") (codes r)))])))

(define (encode text)
  (let ([table (codes (huffman text))])
    (string-join (map (λ (s) (second (assoc s table))) (explode text)) " ")))

(define ε 0.0001)

;; [Number -> Number] Number -> Number
(check-within (newton (λ (x) (- (sqr x) 2)) #i1) (sqrt 2) ε)
(check-within (newton cos 1) (/ pi 2) 0.001)
(check-error (newton (λ (x) 1) 0) "/: division by zero")
(define (newton f guess)
  (local ((define slope (/ (- (f (+ guess ε)) (f (- guess ε))) (* 2 ε))))
    (if (<= (abs (f guess)) ε) guess (newton f (- guess (/ (f guess) slope))))))

;; [Number -> Number] Number Number N -> Number
(check-expect (integrate (λ (x) (* 2 x)) 0 10 8) 100)
(define (integrate f a b n)
  (let* ([width (/ (- b a) n)] [middle (λ (i) (+ a (* width (+ i 1/2))))])
    (* width (apply + (build-list n (compose f middle))))))

(n-queens 5)
(encode "abracadabra")
(argmax string-length (string-split "the longest word wins"))
(integrate sqr 0 1 3)
(for/string ([s "level"] [i (in-naturals 1)]) (if (odd? i) (string-upcase s) s))
