; An interpreter for a small functional language, with environments as association lists.

(define (look-up name environment)
  (if (eq? name (caar environment))
      (cdar environment)
      (look-up name (cdr environment))))

(define (extend name value environment)
  (cons (cons name value) environment))

(define (evaluate term environment)
  (cond ((number? term) term)
        ((symbol? term) (look-up term environment))
        (else
         (case (car term)
           ((+) (+ (evaluate (cadr term) environment) (evaluate (caddr term) environment)))
           ((-) (- (evaluate (cadr term) environment) (evaluate (caddr term) environment)))
           ((<) (< (evaluate (cadr term) environment) (evaluate (caddr term) environment)))
           ((if) (if (evaluate (cadr term) environment)
                     (evaluate (caddr term) environment)
                     (evaluate (cadddr term) environment)))
           ((let) (evaluate (cadddr term)
                            (extend (cadr term) (evaluate (caddr term) environment) environment)))
           ((function)
            (lambda (argument) (evaluate (caddr term) (extend (cadr term) argument environment))))
           (else ((evaluate (car term) environment) (evaluate (cadr term) environment)))))))

(define program
  '(let fibonacci
     (function self
       (function n
         (if (< n 2)
             n
             (+ ((self self) (- n 1)) ((self self) (- n 2))))))
     ((fibonacci fibonacci) 30)))

(define answer (evaluate program '()))

(unless (equal? answer 832040) (error "wrong answer:" answer))
(display answer)
(newline)
