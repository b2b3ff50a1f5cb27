#lang racket
;; Assignment 5: an interpreter for a small functional language whose syntax is structures.

(provide (all-defined-out))

(struct var (name) #:transparent)
(struct int (num) #:transparent)
(struct add (left right) #:transparent)
(struct mul (left right) #:transparent)
(struct if-less (left right then else) #:transparent)
(struct fun (self formal body) #:transparent) ; self is #f unless it is recursive
(struct call (operator operand) #:transparent)
(struct bind (name value body) #:transparent)
(struct duo (head tail) #:transparent)
(struct head (of) #:transparent)
(struct tail (of) #:transparent)
(struct unit () #:transparent)
(struct is-unit (of) #:transparent)
(struct closure (env fun) #:transparent)

(struct exn:fail:unbound exn:fail (name))

;; Part 1: lists

(define (list->duos xs)
  (if (null? xs)
      (unit)
      (duo (car xs) (list->duos (cdr xs)))))

(define (duos->list e)
  (cond [(unit? e) '()]
        [else (cons (duo-head e) (duos->list (duo-tail e)))]))

;; Part 2: the interpreter

(define (lookup env name)
  (hash-ref env name
            (lambda ()
              (raise (exn:fail:unbound (format "unbound variable: ~a" name)
                                       (current-continuation-marks)
                                       name)))))

(define (free-vars e)
  (define (all . es) (apply set-union (map free-vars es)))
  (match e
    [(? var?) (set (var-name e))]
    [(or (add a b) (mul a b) (call a b) (duo a b)) (all a b)]
    [(or (head a) (tail a) (is-unit a)) (all a)]
    [(if-less a b c d) (all a b c d)]
    [(fun self x body) (set-subtract (all body) (set self x))]
    [(bind x v body) (set-union (all v) (set-remove (all body) x))]
    [_ (set)]))

;; A closure keeps only the variables that its function uses.
(define (trim env f)
  (for/hash ([x (in-set (free-vars f))]
             #:when (hash-has-key? env x))
    (values x (hash-ref env x))))

(define (evaluate e [env (hash)])
  (define (number-of e)
    (let ([v (evaluate e env)])
      (unless (int? v)
        (error 'evaluate "expected a number, got ~v" v))
      (int-num v)))
  (define (part-of accessor e)
    (define v (evaluate e env))
    (if (duo? v) (accessor v) (error "not a pair:" v)))
  (cond [(or (int? e) (unit? e) (closure? e)) e]
        [(var? e) (lookup env (var-name e))]
        [(add? e) (int (+ (number-of (add-left e)) (number-of (add-right e))))]
        [(mul? e) (int (* (number-of (mul-left e)) (number-of (mul-right e))))]
        [(if-less? e)
         (if (< (number-of (if-less-left e)) (number-of (if-less-right e)))
             (evaluate (if-less-then e) env)
             (evaluate (if-less-else e) env))]
        [(fun? e) (closure (trim env e) e)]
        [(bind? e)
         (evaluate (bind-body e) (hash-set env (bind-name e) (evaluate (bind-value e) env)))]
        [(call? e)
         (let ([f (evaluate (call-operator e) env)]
               [arg (evaluate (call-operand e) env)])
           (when (not (closure? f))
             (raise-argument-error 'call "closure?" f))
           (match-define (closure saved (fun self formal body)) f)
           (let* ([inner saved]
                  [inner (if self (hash-set inner self f) inner)])
             (evaluate body (hash-set inner formal arg))))]
        [(duo? e) (duo (evaluate (duo-head e) env) (evaluate (duo-tail e) env))]
        [(head? e) (part-of duo-head (head-of e))]
        [(tail? e) (part-of duo-tail (tail-of e))]
        [(is-unit? e) (int (if (unit? (evaluate (is-unit-of e) env)) 1 0))]
        [#t (error (format "bad expression: ~v" e))]))

;; Part 3: sugar

(define (if-unit e then otherwise)
  (if-less (int 0) (is-unit e) then otherwise))

(define (bind* pairs body)
  (foldr (λ (p rest) (bind (car p) (cdr p) rest)) body pairs))

(define (call* f . args)
  (for/fold ([f f]) ([arg args])
    (call f arg)))

;; Part 4: programs in the language

(define duo-map
  (fun #f "f"
       (fun "loop" "xs"
            (if-unit (var "xs")
                    (unit)
                    (duo (call (var "f") (head (var "xs")))
                         (call (var "loop") (tail (var "xs"))))))))

(define factorial
  (fun "fact" "n"
       (if-less (var "n") (int 1)
                (int 1)
                (mul (var "n") (call (var "fact") (add (var "n") (int -1)))))))
