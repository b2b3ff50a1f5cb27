;; DrRacket keeps the language level in the three lines
;; at the top of a file.
#reader(lib "htdp-intermediate-reader.ss" "lang")((modname sudoku) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
;; A backtracking Sudoku solver.
; slow
(require racket/list)

;; Board is (listof Val|false), 81 long. Pos is Natural[0, 80].
(define B false)
(define ALL-VALS (build-list 9 add1))

(define (r-c->pos r c) (+ (* r 9) c))

(define UNITS
  (local [(define (unit-of place)
            (local [(define (unit i)
                      (local [(define (at j) (place i j))] (build-list 9 at)))]
              (build-list 9 unit)))
          (define (in-column c r) (r-c->pos r c))
          (define (in-box b i)
            (r-c->pos (+ (* 3 (quotient b 3)) (quotient i 3))
                      (+ (* 3 (remainder b 3)) (remainder i 3))))]
    (append (unit-of r-c->pos) (unit-of in-column) (unit-of in-box))))

(define EASY
  (list 2 7 4 B 9 1 B B 5
        1 B B 5 B B B 9 B
        6 B B B B 3 2 8 B
        B B 1 9 B B B B 8
        B B 5 1 B B 6 B B
        7 B B B 8 B B B 3
        4 B 2 B B B B B 9
        B B B B B B B 7 B
        8 B B 3 4 9 B B B))
(define STUCK (append (list 1 2 3 4 5 6 7 8 B) (make-list 8 B) (list 9) (make-list 63 B)))

;; Board Pos Val -> Board
(check-expect (take (fill-square EASY 3 8) 5) (list 2 7 4 8 9))
(define (fill-square bd p value)
  (append (take bd p) (list value) (drop bd (add1 p))))

;; Board -> Pos
(check-expect (find-blank EASY) 3)
(check-error (find-blank (list 1 2)) "The board has no blank.")
(define (find-blank bd)
  (cond [(empty? bd) (error "The board has no blank.")]
        [(false? (first bd)) 0]
        [else (+ 1 (find-blank (rest bd)))]))

;; Board Pos -> (listof Val)
(check-expect (candidates EASY 3) (list 6 8))
(check-expect (candidates STUCK 8) empty)
(define (candidates bd p)
  (local [(define (holds-p? unit) (member? p unit))
          (define (read-square q) (list-ref bd q))
          (define seen (map read-square (foldr append empty (filter holds-p? UNITS))))
          (define (unseen? value) (not (member? value seen)))]
    (filter unseen? ALL-VALS)))

;; Board -> Board or false
(check-expect (solve STUCK) false)
(check-satisfied SOLVED valid?)
(define (solve bd)
  (local [(define (solve--bd bd)
            (if (andmap number? bd) bd (solve--lobd (next-boards bd))))
          (define (solve--lobd lobd)
            (cond [(empty? lobd) false]
                  [else (local [(define try (solve--bd (first lobd)))]
                          (if (not (false? try)) try (solve--lobd (rest lobd))))]))
          (define (next-boards bd)
            (let* ([p (find-blank bd)]
                   [fill (lambda (value) (fill-square bd p value))])
              (map fill (candidates bd p))))]
    (solve--bd bd)))

;; Board -> Boolean
(check-expect (valid? (make-list 81 1)) #false)
(check-error (valid? EASY) "<: expects a real, given #false")
(define (valid? bd)
  (local [(define (read-square p) (list-ref bd p))
          (define (complete? unit) (equal? (sort (map read-square unit) <) ALL-VALS))]
    (andmap complete? UNITS)))

;; Board -> (listof String)
(define (show bd)
  (if (empty? bd)
      empty
      (cons (apply string-append (map number->string (take bd 9))) (show (drop bd 9)))))

;; Board -> Natural, the fullest row, found with a worklist and an accumulator
(check-expect (fullest-row EASY) 0)
(define (fullest-row bd0)
  (local [(define-struct best (row count))
          (define (walk todo row so-far)
            (cond [(empty? todo) (best-row so-far)]
                  [else (local [(define n (length (filter number? (take todo 9))))]
                          (walk (drop todo 9) (add1 row)
                                (if (> n (best-count so-far)) (make-best row n) so-far)))]))]
    (walk bd0 0 (make-best -1 -1))))

(define SOLVED (solve EASY))
(show SOLVED)
