; Term rewriting: matches rules against terms, innermost first, and then checks for a tautology.

(define rule-table '())

(define (rules-for head)
  (let ((entry (assq head rule-table))) (if entry (cdr entry) '())))

(define (add-rule! rule)
  (let ((head (caar rule)))
    (set! rule-table (cons (cons head (append (rules-for head) (list rule))) rule-table))))

(for-each add-rule!
          '(((and p q) (if p (if q (true) (false)) (false)))
            ((or p q) (if p (true) (if q (true) (false))))
            ((not p) (if p (false) (true)))
            ((implies p q) (if p (if q (true) (false)) (true)))
            ((if (if a b c) d e) (if a (if b d e) (if c d e)))
            ((plus (zero) y) y)
            ((plus (next x) y) (next (plus x y)))
            ((times (zero) y) (zero))
            ((times (next x) y) (plus y (times x y)))
            ((join (none) y) y)
            ((join (more a x) y) (more a (join x y)))
            ((flip (none)) (none))
            ((flip (more a x)) (join (flip x) (more a (none))))
            ((same x x) (true))))

(define bindings '())

(define (match-term pattern term)
  (cond ((not (pair? pattern))
         (let ((bound (assq pattern bindings)))
           (if bound
               (equal? term (cdr bound))
               (begin (set! bindings (cons (cons pattern term) bindings)) #t))))
        ((not (pair? term)) #f)
        (else (and (eq? (car pattern) (car term)) (match-terms (cdr pattern) (cdr term))))))

(define (match-terms patterns terms)
  (or (null? patterns)
      (and (match-term (car patterns) (car terms)) (match-terms (cdr patterns) (cdr terms)))))

(define (instantiate values term)
  (if (pair? term)
      (cons (car term) (instantiate-all values (cdr term)))
      (let ((bound (assq term values))) (if bound (cdr bound) term))))

(define (instantiate-all values terms)
  (if (null? terms)
      '()
      (cons (instantiate values (car terms)) (instantiate-all values (cdr terms)))))

(define (rewrite term)
  (if (pair? term)
      (try-rules (cons (car term) (rewrite-all (cdr term))) (rules-for (car term)))
      term))

(define (rewrite-all terms)
  (if (null? terms) '() (cons (rewrite (car terms)) (rewrite-all (cdr terms)))))

(define (try-rules term rules)
  (cond ((null? rules) term)
        ((begin (set! bindings '()) (match-term (caar rules) term))
         (rewrite (instantiate bindings (cadar rules))))
        (else (try-rules term (cdr rules)))))

(define (tautology? term trues falses)
  (define (true? term) (or (equal? term '(true)) (member term trues)))
  (define (false? term) (or (equal? term '(false)) (member term falses)))
  (cond ((true? term) #t)
        ((or (false? term) (not (pair? term)) (not (eq? (car term) 'if))) #f)
        ((true? (cadr term)) (tautology? (caddr term) trues falses))
        ((false? (cadr term)) (tautology? (cadddr term) trues falses))
        (else (and (tautology? (caddr term) (cons (cadr term) trues) falses)
                   (tautology? (cadddr term) trues (cons (cadr term) falses))))))

(define claim
  (instantiate '((x . (f (times (next (next (next (zero)))) (next (next (next (zero)))))))
                 (y . (f (flip (more a (more b (more c (more d (none))))))))
                 (z . (f (plus (next (next (zero))) b)))
                 (w . (g (same (flip (more a (none))) (more a (none))))))
               '(implies (and (implies x y) (and (implies y z) (implies z w))) (implies x w))))

(define answer
  (do ((i 0 (+ i 1)) (proved 0 (if (tautology? (rewrite claim) '() '()) (+ proved 1) proved)))
      ((= i 300) proved)))

(unless (equal? answer 300) (error "wrong answer:" answer))
(display answer)
(newline)
