(define limit 10)
(define (double n) (* 2 n))
(define (count . items) (length items))
(define (under f) (lambda (limit) (f limit)))
(define (area r) (define side (+ r r)) (* side side))
(define-syntax my-or
  (syntax-rules ()
    ((_ e) e)
    ((_ e rest ...) (let ((t e)) (if t t (my-or rest ...))))))
(define ticks 0)
(define (tick!) (set! ticks (+ ticks 1)) ticks)
(define (make-counter) (let ((n 0)) (lambda () (set! n (+ n 1)) n)))
(define next (make-counter))
(define (clear! pair) (set-car! pair 0))
(define (cleared pair) (clear! pair) pair)
(define (old) 'old)
(define kept old)
(define (old) 'new)
(define (template n) (if (zero? n) 0 (unwritten n)))

;> (+ (* 2 3) (double limit))
; (+ «(* 2 3)» (double limit))
; (+ 6 (double «limit»))
; (+ 6 «(double 10)»)
; (+ 6 «(* 2 10)»)
; «(+ 6 20)»
; 26

;> (let ([a (+ 1 2)] [b 4]) (cons a b))
; (let ([a «(+ 1 2)»] [b 4]) (cons a b))
; «(let ([a 3] [b 4]) (cons a b))»
; «(cons 3 4)»
; '(3 . 4)

;> (let* ((a 1) (a (+ a a))) (list a 'a))
; «(let* ((a 1) (a (+ a a))) (list a 'a))»
; (let* ((a «(+ 1 1)»)) (list a 'a))
; «(let* ((a 2)) (list a 'a))»
; «(list 2 'a)»
; '(2 a)

;> (letrec ((f (lambda (n) (if n (f #f) 1)))) (f #t))
; (letrec ((f (lambda (n) (if n (f #f) 1)))) «(f #t)»)
; (letrec ((f (lambda (n) (if n (f #f) 1)))) «(if #t (f #f) 1)»)
; (letrec ((f (lambda (n) (if n (f #f) 1)))) «(f #f)»)
; (letrec ((f (lambda (n) (if n (f #f) 1)))) «(if #f (f #f) 1)»)
; «(letrec ((f (lambda (n) (if n (f #f) 1)))) 1)»
; 1

;> (let loop ((i (+ 1 1))) (or i (loop 0)))
; (let loop ((i «(+ 1 1)»)) (or i (loop 0)))
; «(let loop ((i 2)) (or i (loop 0)))»
; (letrec ((loop (lambda (i) (or i (loop 0))))) «(or 2 (loop 0))»)
; «(letrec ((loop (lambda (i) (or i (loop 0))))) 2)»
; 2

;> (area 1)
; «(area 1)»
; (let () (define side «(+ 1 1)») (* side side))
; (let () (define side 2) (* «side» side))
; (let () (define side 2) (* 2 «side»))
; (let () (define side 2) «(* 2 2)»)
; «(let () (define side 2) 4)»
; 4

;> (cond ((> 1 2) 'a) ((memv 2 '(1 2))) (else 'c))
; (cond («(> 1 2)» 'a) ((memv 2 '(1 2))) (else 'c))
; «(cond (#f 'a) ((memv 2 '(1 2))) (else 'c))»
; (cond («(memv 2 '(1 2))») (else 'c))
; «(cond ('(2)) (else 'c))»
; '(2)

;> (and 1 (not 2) 3)
; «(and 1 (not 2) 3)»
; (and «(not 2)» 3)
; «(and #f 3)»
; #f

;> (unless #f (display "hi") 2)
; «(unless #f (display "hi") 2)»
; (begin «(display "hi")» 2)
; «(begin (void) 2)»
;= hi
; 2

;> (apply count 1 '(b (c)))
; «(apply count 1 '(b (c)))»
; «(count 1 'b '(c))»
; «(length '(1 b (c)))»
; 3

;> (map + '(1 2) '(3 4))
; «(map + '(1 2) '(3 4))»
; (list «(+ 1 3)» (+ 2 4))
; (list 4 «(+ 2 4)»)
; «(list 4 6)»
; '(4 6)

;> (filter odd? '(1 2))
; «(filter odd? '(1 2))»
; (if «(odd? 1)» (cons 1 (filter odd? '(2))) (filter odd? '(2)))
; «(if #t (cons 1 (filter odd? '(2))) (filter odd? '(2)))»
; (cons 1 «(filter odd? '(2))»)
; (cons 1 (if «(odd? 2)» (cons 2 (filter odd? '())) (filter odd? '())))
; (cons 1 «(if #f (cons 2 (filter odd? '())) (filter odd? '()))»)
; (cons 1 «(filter odd? '())»)
; «(cons 1 '())»
; '(1)

;> (cdr (list 1 double))
; «(cdr (list 1 double))»
; (list double)

;> (under (lambda (n) (+ n limit)))
; «(under (lambda (n) (+ n limit)))»
; (lambda (limit_1) ((lambda (n) (+ n limit)) limit_1))

;; The macro's own t is not the program's.
;> (let ((t 5)) (lambda (t) (my-or #f t)))
; «(let ((t 5)) (lambda (t) (my-or #f t)))»
; (lambda (t) (my-or #f t))

;> (letrec ((t 5)) (my-or #f t))
; (letrec ((t 5)) «(my-or #f t)»)
; (letrec ((t 5)) «(let ((t_1 #f)) (if t_1 t_1 (my-or t)))»)
; (letrec ((t 5)) «(if #f #f (my-or t))»)
; (letrec ((t 5)) «(my-or t)»)
; (letrec ((t 5)) «t»)
; «(letrec ((t 5)) 5)»
; 5

;; A name that has been defined again no longer stands for the old function.
;> (kept)
; («kept»)
; «((lambda () 'old))»
; 'old

;> (+ (tick!) ticks)
; (+ «(tick!)» ticks)
; (+ 1 «ticks»)
;* Substitution cannot show mutation: tick! relies on set!, so here is its result.
; «(+ 1 1)»
; 2

;> (- (next) (next))
; (- «(next)» (next))
; (- 1 «(next)»)
;* Substitution cannot show mutation: next relies on set!, so here is its result.
; «(- 1 2)»
;* Substitution cannot show mutation: next relies on set!, so here is its result.
; -1

;> (car (cleared (list 1)))
; (car (cleared «(list 1)»))
; (car «(cleared '(1))»)
; «(car '(0))»
;* Substitution cannot show mutation: cleared changes data in place, so here is its result.
; 0

;> (- (let ((n 1)) (set! n 2) n))
; (- «(let ((n 1)) (set! n 2) n)»)
; «(- 2)»
;* Substitution cannot show mutation: this form relies on set!, so here is its result.
; -2

;> (let ((p '(1))) (eq? p p))
; «(let ((p '(1))) (eq? p p))»
; «(eq? '(1) '(1))»
; #t
;* Substitution cannot show sharing: the two arguments were one and the same object.

;> (+ 1 (call/cc (lambda (k) (+ 10 (k 2)))))
; (+ 1 «(call/cc (lambda (k) (+ 10 (k 2))))»)
; «(+ 1 2)»
;* Substitution cannot show a continuation: this captures one, so here is its result.
; 3

;> (+ 1 (let ((k (call/cc values))) (if (number? k) k (* 10 (k 5)))))
; (+ 1 (let ((k «(call/cc values)»)) (if (number? k) k (* 10 (k 5)))))
; (+ 1 «(let ((k #<continuation>)) (if (number? k) k (* 10 (k 5))))»)
;* Substitution cannot show a continuation: this captures one, so here is its result.
; (+ 1 (if «(number? #<continuation>)» #<continuation> (* 10 (#<continuation> 5))))
; (+ 1 «(if #f #<continuation> (* 10 (#<continuation> 5)))»)
; (+ 1 (* 10 «(#<continuation> 5)»))
; (+ 1 «(let ((k 5)) (if (number? k) k (* 10 (k 5))))»)
;* Substitution cannot show a continuation: this one jumps to where it was captured.
; (+ 1 (if «(number? 5)» 5 (* 10 (5 5))))
; (+ 1 «(if #t 5 (* 10 (5 5)))»)
; «(+ 1 5)»
; 6

;; An unfinished template fails only where it is reached.
;> --hide if-conditions (template 1)
; «(template 1)»
; «(if (zero? 1) 0 (unwritten 1))»
; («unwritten» 1)
; (⌢ 1)
;! unwritten : needs to be defined

;> --max-steps 2 ((lambda (x) (x x)) (lambda (x) (x x)))
; «((lambda (x) (x x)) (lambda (x) (x x)))»
; «((lambda (x) (x x)) (lambda (x) (x x)))»
;… Stopped at the limit of 2 steps.
