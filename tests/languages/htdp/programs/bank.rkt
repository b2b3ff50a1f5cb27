;; DrRacket keeps the language level in the three lines
;; at the top of a file.
#reader(lib "htdp-advanced-reader.ss" "lang")((modname bank) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
;; State: accounts, a memo table, a sorted vector and rooms that lead to one another.

(define-struct account (owner balance history))
(define next-number 0)
(define accounts (make-hash))

(: open! (String Number -> Natural))
(define (open! owner amount)
  (begin (set! next-number (add1 next-number))
         (hash-set! accounts next-number (make-account owner amount empty))
         next-number))

(: lookup (Natural -> Account))
(define (lookup number)
  (hash-ref accounts number (lambda () (error 'lookup "no account " number))))

(define (change! number amount)
  (local [(define a (lookup number))]
    (begin (when (negative? (+ (account-balance a) amount)) (error "insufficient funds"))
           (set-account-history! a (cons amount (account-history a)))
           (set-account-balance! a (+ (account-balance a) amount)))))

(define (run! command)
  (match command
    [(list 'open owner amount) (open! owner amount)]
    [(list 'move from to amount) (begin (change! from (- amount)) (change! to amount))]
    [`(balance ,number) (account-balance (lookup number))]
    [_ 'unknown]))

(for-each run! '((open "Ada" 100) (open "Ben" 20.5) (move 1 2 30.25)))
(lookup 2)
(check-expect (run! '(balance 1)) 69.75)
(check-expect (run! '(close 1)) 'unknown)
(check-error (run! '(balance 9)) "lookup: no account 9")
(check-error (run! '(move 2 1 1000)) "insufficient funds")
(check-expect (sort (hash-map accounts (lambda (number a) (account-owner a))) string<?) '("Ada" "Ben"))

(define (make-counter)
  (local [(define count 0)]
    (lambda (message)
      (case message
        [(next) (begin0 count (set! count (add1 count)))]
        [(reset) (set! count 0)]))))
(define counter (make-counter))
(list (counter 'next) (counter 'next))
(counter 'reset)
(check-error (counter 'other) "cases: the expression matched none of the choices")

(define fibonacci
  (let ([known (make-hash (list (list 0 0) (list 1 1)))])
    (lambda (n) (hash-ref! known n (lambda () (+ (fibonacci (- n 1)) (fibonacci (- n 2))))))))
(check-expect (fibonacci 100) 354224848179261915075)

(define (insertion-sort! v)
  (let outer ([i 1])
    (when (< i (vector-length v))
      (begin
        (let inner ([j i])
          (unless (or (zero? j) (<= (vector-ref v (sub1 j)) (vector-ref v j)))
            (local [(define held (vector-ref v j))]
              (begin (vector-set! v j (vector-ref v (sub1 j)))
                     (vector-set! v (sub1 j) held)
                     (inner (sub1 j))))))
        (outer (add1 i))))))
(define numbers (build-vector 7 (lambda (i) (modulo (* i 5) 7))))
(insertion-sort! numbers)
numbers

(define-struct room (name exits))
(define HOUSE
  (shared ((-A- (make-room "A" (list -B- -D-)))
           (-B- (make-room "B" (list -C-)))
           (-C- (make-room "C" (list -A- -B-)))
           (-D- (make-room "D" (list))))
    -A-))

(define (reachable r0)
  (local [(define (fn-for-room r todo visited)
            (if (member (room-name r) visited)
                (fn-for-lor todo visited)
                (fn-for-lor (append (room-exits r) todo) (cons (room-name r) visited))))
          (define (fn-for-lor todo visited)
            (cond [(empty? todo) (reverse visited)]
                  [else (fn-for-room (first todo) (rest todo) visited)]))]
    (fn-for-room r0 empty empty)))
(check-expect (reachable HOUSE) (list "A" "B" "C" "D"))
(check-expect (first (room-exits (first (room-exits (first (room-exits HOUSE)))))) HOUSE)
(shared ([ring (cons 1 (cons 2 ring))]) (list (first ring) (second ring) (third ring)))
HOUSE

(define (from n) (list n (delay (from (add1 n)))))
(define (stream-take s n) (if (zero? n) '() (cons (first s) (stream-take (force (second s)) (sub1 n)))))
(printf "~a, ~s and ~v~n" (stream-take (from 1) 3) "text" (box 1/2))
