#lang racket
(define (describe v)
  (match v
    [0 'zero]
    ["hi" 'greeting]
    [#\a 'letter]
    ['() 'none]
    [(? symbol? s) (list 'symbol s)]
    [(list 'add a b) (list 'sum a b)]
    [`(let ([,names ,values] ...) ,body) (list names values body)]
    [`(λ (,(? symbol? x)) . ,rest) (list x rest)]
    [`(call ,f ,@arguments) (list f arguments)]
    [(list a a) (list 'twice a)]
    [(list (or 1 2) (and x (not 3))) (list 'second x)]
    [(vector a b ...) (list 'vector a b)]
    [(box (app add1 n)) n]
    [(cons a b) #:when (number? b) (+ a b)]
    [(list first ... 'end last) (list first last)]
    [(list-rest a b c) (list a b c)]
    [else else]))
(for-each (λ (v) (println (describe v)))
          (list 0 "hi" #\a '() 'x '(add 1 2) '(let ([x 1] [y 2]) z) '(let () z) '(λ (x) 1 2)
                '(call f 1 2) '((1) (1)) '(2 4) '(2 3) (vector 1 2 3) (box 1) '(1 . 2)
                '(a b end c) '(end c) '(1 2 3 . 4) 2.5))

;; A guard or a later pattern can make an ellipsis give elements back, but not undo an `or`.
(match '(1 2 3) [(list a ... b ...) #:when (= (length a) 1) (list a b)] [_ 'no])
(match '(1 2) [(or (list a _) (list _ a)) #:when (= a 2) a] [_ 'no])
(match '(1 2 3 1) [(list _ ... a _ ... a _ ...) a] [_ 'no])
(match '(1 2 x y) [(list (? number? n) ... (? symbol? s) ..2) (list n s)])
(match '(1 x) [(list (? number? n) ... (? symbol? s) ..2) (list n s)] [_ 'short])
(match '((1 2) () (3)) [(list (list x ...) ...) x])
(match '(1 2 . 3) [(list x ...) x] [(list-rest x ... y) (list x y)])
(match '(1 2 3) [(list-no-order 3 a b) (list a b)])
(match '(1 2 3) [(list-no-order 2 others ...) others])
(match '(1 (2 3) 4) [`(1 (,@(list a b)) ,c) (list a b c)])
(match '(1 2 3 4) [`(1 ,@(list a b) 4) (list a b)])
(match 5 [(== (+ 2 3)) 'five])
(match 5 [(app (λ (n) (values n 1)) a b) (list a b)])
(match 5 [x (=> next) (if (odd? x) (next) 'even)] [_ 'odd])
(match '#(1 2) [`#(,a ,b) (+ a b)])
(match 1.0 [1 'exact] [1.0 'inexact])
(match '(1 2) [(list car cdr) (define list (+ car cdr)) list])

(match* (1 '(2)) [(a '()) a] [(a (list b)) (+ a b)])
(match/values (values 1 2) [(a a) 'same] [(a b) 'different])
(map (match-lambda [(cons a _) a] [_ #f]) '((1) 2))
((match-lambda* [(list a) a] [(list a b) (* a b)]) 6 7)
((match-lambda** [(0 b) b] [(a b) a]) 0 7)
(define/match (fact n) [(0) 1] [(n) (* n (fact (- n 1)))])
(fact 10)
(let ([a 10]) (match-let ([(list a b) '(1 2)] [c a]) (list a b c)))
(match-let* ([(list a b) '(1 2)] [(cons c _) (list (+ a b))]) c)
(match-let-values ([((list a) b) (values '(1) 2)]) (+ a b))
(match-letrec ([(list f) (list (λ (n) (if (= n 0) 'done (f (- n 1)))))]) (f 3))
(match-define (list x (vector y z)) (list 1 (vector 2 3)))
(match-define-values ((list p) q) (values '(4) 5))
(list x y z p q)
(define-match-expander pair-of (syntax-rules () [(_ p) (list p p)]))
(match '(7 7) [(pair-of n) n])

;; A clause's body is in tail position.
(let count ([n 100000]) (match n [0 'end] [(? positive?) (count (- n 1))]))

(struct shape (colour))
(struct disc shape (radius))
(struct var (name))
(for/list ([v (list (disc 'red 2) (shape 'blue) (var 'x) (disc 'green 0) 5)])
  (match v
    [(disc 'red r) r]
    [(struct* disc ([radius 0])) 'dot]
    [(struct shape (c)) c]
    [(var var) var]
    [_ 'other]))
(match (hash 'a 1 'b 2) [(hash-table ('b n)) n])
(match (hash 'a 1) [(hash-table ('b n)) n] [(hash-table (k v) ...) (list k v)])
(match "x=12" [(regexp #rx"(.)=(.*)" (list _ name digits)) (list name digits)])
(with-handlers ([exn:misc:match? exn-message]) (match* (1 'a) [(2 _) 'two]))
