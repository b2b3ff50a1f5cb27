(cond [(assv 2 '((1 . a) (2 . b))) => cdr] [else 'none])        ; => b
(cond [#f 1] [(memv 5 '(1)) => car] [(+ 1 1)] [else 'none])     ; => 2
(cond [#f 1])
(case (* 2 3) [(2 3 5) 'prime] [(4 6) 'composite])              ; => composite
(case 'z [() 'never] [(a) 1] [else => list])                    ; => (z)
(case 2.5 [(2.5) => -] [else 'no])                              ; => -2.5
(case 100000000000000000000 [(100000000000000000000) 'big])     ; => big
(when (< 1 2) (define n 4) (* n n))                             ; => 16
(unless (< 1 2) 'never)
(list (and) (or) (and 1 2) (or #f 3) (and 1 #f (car '())))      ; => (#t #f 2 3 #f)

(let loop ([n 3] [seen '()]) (if (= n 0) seen (loop (- n 1) (cons n seen))))  ; => (1 2 3)
(define (outer) 'outer)
(let outer ([n (outer)]) n)                                     ; => outer
(do ([i 0 (+ i 1)] [v (make-vector 3)]) ((= i 3) v) (vector-set! v i (* i i)))  ; => #(0 1 4)
; Each turn of a loop has variables of its own.
(do ([i 0 (+ i 1)] [ps '() (cons (lambda () i) ps)])
    ((= i 3) (map (lambda (p) (p)) ps)))                        ; => (2 1 0)
(letrec* ([a 1] [b (+ a 1)]) (list a b))                        ; => (1 2)
(local [(define n 2)] (* n 21))                                 ; => 42
(begin0 1 2 3)                                                  ; => 1

(define ((adder a) b) (+ a b))
((adder 1) 2)                                                   ; => 3
(define area (case-lambda [(s) (area s s)] [(w h) (* w h)] [all (length all)]))
(list (area 3) (area 2 5) (area) (area 1 1 1))                  ; => (9 10 0 3)

(define (mixed)
  (define a 1)
  (set! a (+ a 1))
  (begin (define b (* a 10)) (define-values (c . d) (values 3 4 5)))
  (list a b c d))
(mixed)                                                         ; => (2 20 3 (4 5))

(define-values (q r) (values 7 2))
(let-values ([(q r) (values r q)] [all (values q r)]) (list q r all))   ; => (2 7 (7 2))
(let*-values ([(q r) (values r q)] [(q) (values (- q r))]) q)           ; => -5
(receive (a . b) (values 1 2) (list a b))                               ; => (1 (2))

(define depth 0)
(define (current-depth) depth)
(list (fluid-let ([depth 1]) (current-depth)) depth)            ; => (1 0)
(list (let/cc k (fluid-let ([depth 2]) (k depth))) depth)       ; => (2 0)

(define once (delay (begin (set! depth (+ depth 1)) depth)))
(list (force once) (force once) depth)                          ; => (1 1 1)
(define (countdown n) (if (= n 0) (delay 'done) (delay-force (countdown (- n 1)))))
(force (countdown 100))                                         ; => done
