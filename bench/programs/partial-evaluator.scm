; An online partial evaluator for a first-order language, which specialises a matcher and a power.

(define (every? test items) (or (null? items) (and (test (car items)) (every? test (cdr items)))))
(define (tagged? e tag) (and (pair? e) (eq? (car e) tag)))
(define (constant? e) (tagged? e 'quote))
(define (constant value) (list 'quote value))
(define (constant-value e) (cadr e))
(define (definition-parameters definition) (cadr definition))
(define (definition-body definition) (caddr definition))

(define primitives
  (list (cons 'car car) (cons 'cdr cdr) (cons 'cons cons) (cons 'null? null?) (cons 'eq? eq?)
        (cons '+ +) (cons '- -) (cons '* *) (cons '= =) (cons 'even? even?)
        (cons 'quotient quotient)))

(define (reduce-primitive name operands)
  (cond ((every? constant? operands)
         (constant (apply (cdr (assq name primitives)) (map constant-value operands))))
        ((and (eq? name '*) (equal? (cadr operands) ''1)) (car operands))
        ((and (memq name '(car cdr)) (tagged? (car operands) 'cons))
         ((if (eq? name 'car) cadr caddr) (car operands)))
        (else (cons name operands))))

(define (specialise program entry)
  (define (evaluate e environment)
    (cond ((symbol? e) (let ((bound (assq e environment))) (if bound (cdr bound) e)))
          ((not (pair? e)) (constant e))
          ((constant? e) e)
          ((eq? (car e) 'if)
           (let ((test (evaluate (cadr e) environment)))
             (if (constant? test)
                 (evaluate (if (constant-value test) (caddr e) (cadddr e)) environment)
                 `(if ,test
                      ,(evaluate (caddr e) environment)
                      ,(evaluate (cadddr e) environment)))))
          (else
           (let ((operands (map (lambda (operand) (evaluate operand environment)) (cdr e)))
                 (definition (assq (car e) program)))
             (if definition
                 (evaluate (definition-body definition)
                           (map cons (definition-parameters definition) operands))
                 (reduce-primitive (car e) operands))))))
  (evaluate entry '()))

(define program
  '((power (x n)
           (if (= n 0) 1 (if (even? n) (square (power x (quotient n 2))) (* x (power x (- n 1))))))
    (square (x) (* x x))
    (prefix? (pattern text)
             (if (null? pattern)
                 #t
                 (if (null? text)
                     #f
                     (if (eq? (car pattern) (car text)) (prefix? (cdr pattern) (cdr text)) #f))))
    (glue (a b) (if (null? a) b (cons (car a) (glue (cdr a) b))))
    (dot (weights items)
         (if (null? weights) 0 (+ (* (car items) (car weights)) (dot (cdr weights) (cdr items)))))))

(define (nodes e) (if (pair? e) (apply + 1 (map nodes (cdr e))) 1))

(define entries
  '((power x 11) (prefix? '(a b a b c) text) (dot '(3 1 4 1 5) (glue '(1 2 3) rest))))

(define answer
  (let loop ((i 0) (total 0))
    (if (= i 10000)
        total
        (loop (+ i 1)
              (apply + total (map (lambda (entry) (nodes (specialise program entry))) entries))))))

(unless (equal? answer 1290000) (error "wrong answer:" answer))
(display answer)
(newline)
