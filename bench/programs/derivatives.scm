; Symbolic differentiation with `map`, and a simplifier over the result.

(define (derive e)
  (cond ((not (pair? e)) (if (eq? e 'x) 1 0))
        ((memq (car e) '(+ -)) (cons (car e) (map derive (cdr e))))
        ((eq? (car e) '*)
         (list '* e (cons '+ (map (lambda (factor) (list '/ (derive factor) factor)) (cdr e)))))
        ((eq? (car e) '/)
         (list '-
               (list '/ (derive (cadr e)) (caddr e))
               (list '/ (list '* (cadr e) (derive (caddr e))) (list '* (caddr e) (caddr e)))))
        (else (error "cannot differentiate" e))))

(define (without x items)
  (cond ((null? items) '())
        ((eqv? x (car items)) (without x (cdr items)))
        (else (cons (car items) (without x (cdr items))))))

(define (combine operator unit operands)
  (cond ((null? operands) unit)
        ((null? (cdr operands)) (car operands))
        (else (cons operator operands))))

(define (simplify e)
  (if (pair? e)
      (let ((operands (map simplify (cdr e))))
        (case (car e)
          ((+) (combine '+ 0 (without 0 operands)))
          ((*) (if (memv 0 operands) 0 (combine '* 1 (without 1 operands))))
          ((/) (if (eqv? (car operands) 0) 0 (cons '/ operands)))
          (else (cons (car e) operands))))
      e))

(define (size e) (if (pair? e) (+ (size (car e)) (size (cdr e))) 1))

(define formula '(+ (* 3 x x) (* a x x) (/ (* b x) (- x 1)) 5))

(define answer
  (do ((i 0 (+ i 1)) (total 0 (+ total (size (simplify (derive formula)))))) ((= i 100000) total)))

(unless (equal? answer 7600000) (error "wrong answer:" answer))
(display answer)
(newline)
