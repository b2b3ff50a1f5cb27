; Hindley-Milner inference with mutable type variables, on terms whose types grow large.

(define counter 0)

(define (make-variable level)
  (set! counter (+ counter 1))
  (vector counter level #f))
(define (variable? type) (vector? type))
(define (variable-level variable) (vector-ref variable 1))
(define (variable-link variable) (vector-ref variable 2))
(define (set-level! variable level) (vector-set! variable 1 level))
(define (set-link! variable type) (vector-set! variable 2 type))
(define (arrow from to) (list '-> from to))

(define (resolve type)
  (if (and (variable? type) (variable-link type))
      (let ((end (resolve (variable-link type)))) (set-link! type end) end)
      type))

(define (adjust! variable type)
  (let ((type (resolve type)))
    (cond ((eq? type variable) (error "a type contains itself:" type))
          ((variable? type)
           (set-level! type (min (variable-level type) (variable-level variable))))
          (else (for-each (lambda (part) (adjust! variable part)) (cdr type))))))

(define (unify! a b)
  (let ((a (resolve a)) (b (resolve b)))
    (cond ((eq? a b) #t)
          ((variable? a) (adjust! a b) (set-link! a b))
          ((variable? b) (unify! b a))
          ((eq? (car a) (car b)) (for-each unify! (cdr a) (cdr b)))
          (else (error "types differ:" (list a b))))))

(define (instance scheme level)
  (let ((copies '()))
    (let copy ((type (cdr scheme)))
      (let ((type (resolve type)))
        (cond ((not (variable? type)) (cons (car type) (map copy (cdr type))))
              ((<= (variable-level type) (car scheme)) type)
              ((assq type copies) => cdr)
              (else (let ((fresh (make-variable level)))
                      (set! copies (cons (cons type fresh) copies))
                      fresh)))))))

(define (infer term environment level)
  (cond ((number? term) '(number))
        ((symbol? term) (instance (cdr (assq term environment)) level))
        (else
         (case (car term)
           ((lambda)
            (let ((parameter (make-variable level)))
              (arrow parameter
                     (infer (caddr term)
                            (cons (cons (cadr term) (cons level parameter)) environment)
                            level))))
           ((let)
            (let ((type (infer (caddr term) environment (+ level 1))))
              (infer (cadddr term) (cons (cons (cadr term) (cons level type)) environment) level)))
           ((pair)
            (let* ((left (infer (cadr term) environment level))
                   (right (infer (caddr term) environment level)))
              (list 'pair left right)))
           (else
            (let* ((result (make-variable level))
                   (function (infer (car term) environment level)))
              (unify! function (arrow (infer (cadr term) environment level) result))
              result))))))

(define (size type)
  (let ((type (resolve type)))
    (if (variable? type)
        1
        (do ((parts (cdr type) (cdr parts)) (total 1 (+ total (size (car parts)))))
            ((null? parts) total)))))

(define term
  '(let compose (lambda f (lambda g (lambda x (f (g x)))))
     (let double (lambda x (pair x x))
       (let four ((compose double) double)
         (let sixteen ((compose four) four)
           (let two (lambda f (lambda x (f (f x))))
             (pair ((two two) (lambda y y)) (((compose sixteen) double) (pair 1 compose)))))))))

(define answer
  (do ((i 0 (+ i 1)) (total 0 (+ total (size (infer term '() 0))))) ((= i 4000) total)))

(unless (equal? answer 1804000) (error "wrong answer:" answer))
(display answer)
(newline)
