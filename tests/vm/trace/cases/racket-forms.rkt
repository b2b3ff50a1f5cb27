#lang racket
(struct node (left right) #:transparent)
(define (square x) (* x x))
(define (size t) (match t [(node l r) (+ (size l) (size r))] [_ 1]))
(define/match (total l) [('()) 0] [((cons a rest)) (+ a (total rest))])
(define (swap p) (match-define (list a b) p) (list b a))
(define (inner n) (struct box (v)) (box-v (box n)))
(define (halves n) (define-values (q r) (quotient/remainder n 2)) (+ q r))
(define (count l) (define/match (go l) [('()) 0] [((cons _ r)) (+ 1 (go r))]) (go l))
(define/contract (checked n) (-> number? number?) (+ n 1))

;> (size (node 1 2))
; «(size (node 1 2))»
; «(match (node 1 2) [(node l r) (+ (size l) (size r))] [_ 1])»
; (+ «(size 1)» (size 2))
; (+ «(match 1 [(node l r) (+ (size l) (size r))] [_ 1])» (size 2))
; (+ 1 «(size 2)»)
; (+ 1 «(match 2 [(node l r) (+ (size l) (size r))] [_ 1])»)
; «(+ 1 1)»
; 2

;> (match (list 1 (square 2) 3) [(list a b ...) #:when (odd? a) (cons (square a) b)] [_ 'no])
; (match (list 1 «(square 2)» 3) [(list a b ...) #:when (odd? a) (cons (square a) b)] [_ 'no])
; (match (list 1 «(* 2 2)» 3) [(list a b ...) #:when (odd? a) (cons (square a) b)] [_ 'no])
; (match «(list 1 4 3)» [(list a b ...) #:when (odd? a) (cons (square a) b)] [_ 'no])
; «(match '(1 4 3) [(list a b ...) #:when (odd? a) (cons (square a) b)] [_ 'no])»
; (cons «(square 1)» '(4 3))
; (cons «(* 1 1)» '(4 3))
; «(cons 1 '(4 3))»
; '(1 4 3)

;> (match 5 [(? string?) 1])
; «(match 5 [(? string?) 1])»
; ⌢
;! match: no matching clause for 5

;> (total '(1))
; «(total '(1))»
; (+ 1 «(total '())»)
; «(+ 1 0)»
; 1

;> (swap '(1 2))
; «(swap '(1 2))»
; «(let () (match-define (list a b) '(1 2)) (list b a))»
; «(list 2 1)»
; '(2 1)

;> (inner 3)
; «(inner 3)»
; «(let () (struct box (v)) (box-v (box 3)))»
; 3

;> (halves 5)
; «(halves 5)»
; «(let () (define-values (q r) (quotient/remainder 5 2)) (+ q r))»
; «(+ 2 1)»
; 3

;> (checked 2)
; «(checked 2)»
; 3

;> (map (match-lambda [(or 1 2) 'small] [n (square n)]) '(1 3))
; «(map (match-lambda [(or 1 2) 'small] [n (square n)]) '(1 3))»
; (list «((match-lambda [(or 1 2) 'small] [n (square n)]) 1)» ((match-lambda [(or 1 2) 'small] [n (square n)]) 3))
; (list 'small «((match-lambda [(or 1 2) 'small] [n (square n)]) 3)»)
; (list 'small «(square 3)»)
; (list 'small «(* 3 3)»)
; «(list 'small 9)»
; '(small 9)

;> (let ([k 2]) (match-let ([(cons a b) (cons k 3)]) (* a b k)))
; «(let ([k 2]) (match-let ([(cons a b) (cons k 3)]) (* a b k)))»
; «(match-let ([(cons a b) (cons 2 3)]) (* a b 2))»
; «(* 2 3 2)»
; 12

;> (let ([n 3]) (for/list ([i (in-range n)]) (square i)))
; «(let ([n 3]) (for/list ([i (in-range n)]) (square i)))»
; «(for/list ([i (in-range 3)]) (square i))»
; '(0 1 4)

;> (for/fold ([a 0]) ([i 5000]) (+ a i))
; «(for/fold ([a 0]) ([i 5000]) (+ a i))»
; 12497500

;> (for ([i 2]) (display i))
; «(for ([i 2]) (display i))»
; (void)
;= 01

;> (let ([n 0]) (with-handlers ([exn:fail? (lambda (e) n)]) (/ 1 n)))
; «(let ([n 0]) (with-handlers ([exn:fail? (lambda (e) n)]) (/ 1 n)))»
; «(with-handlers ([exn:fail? (lambda (e) 0)]) (/ 1 0))»
; 0

;> ((thunk (square 2)))
; «((thunk (square 2)))»
; «(square 2)»
; «(* 2 2)»
; 4

;> (let-values ([(a b) (values 3 2)]) (+ (square a) b))
; «(let-values ([(a b) (values 3 2)]) (+ (square a) b))»
; «(call-with-values (lambda () (values 3 2)) (lambda (a b) (+ (square a) b)))»
; «((lambda (a b) (+ (square a) b)) 3 2)»
; (+ «(square 3)» 2)
; (+ «(* 3 3)» 2)
; «(+ 9 2)»
; 11

;> (match* (1 2) [(a b) (display a) (+ a b)])
; «(match* (1 2) [(a b) (display a) (+ a b)])»
; (begin «(display 1)» (+ 1 2))
; «(begin (void) (+ 1 2))»
;= 1
; «(+ 1 2)»
; 3

;> (struct-copy node (node 1 2) [left (square 3)])
; «(struct-copy node (node 1 2) [left (square 3)])»
; (node 9 2)

;> (for/first ([i '(2 3)]) (square i))
; «(for/first ([i '(2 3)]) (square i))»
; 4

;> (let ([f (match-lambda [0 0] [n n])]) (list f))
; «(let ([f (match-lambda [0 0] [n n])]) (list f))»
; (list (match-lambda [0 0] [n n]))

;> (count '(1))
; «(count '(1))»
; «(let () (define/match (go l) [('()) 0] [((cons _ r)) (+ 1 (go r))]) (go '(1)))»
; 1
