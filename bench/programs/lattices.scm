; Counts the order-preserving maps between lattices, whose elements are themselves such maps.

(define (make-lattice elements compare) (cons elements compare))
(define lattice-elements car)
(define lattice-compare cdr)

(define (keep test items)
  (let loop ((items items) (kept '()))
    (cond ((null? items) (reverse kept))
          ((test (car items)) (loop (cdr items) (cons (car items) kept)))
          (else (loop (cdr items) kept)))))

(define (all? test items) (or (null? items) (and (test (car items)) (all? test (cdr items)))))

; Compares lists place by place.
(define (pointwise compare)
  (lambda (left right)
    (let loop ((so-far 'equal) (left left) (right right))
      (if (null? left)
          so-far
          (let ((order (compare (car left) (car right))))
            (case order
              ((equal) (loop so-far (cdr left) (cdr right)))
              ((less more)
               (if (memq so-far (list 'equal order)) (loop order (cdr left) (cdr right)) 'apart))
              (else 'apart)))))))

(define (choices source target assigned element)
  (let ((in-source (lattice-compare source)) (in-target (lattice-compare target)))
    (define (images-of order)
      (map cdr (keep (lambda (entry) (eq? (in-source (car entry) element) order)) assigned)))
    (let ((below (images-of 'less)) (above (images-of 'more)))
      (keep (lambda (image)
              (and (all? (lambda (low) (memq (in-target low image) '(less equal))) below)
                   (all? (lambda (high) (memq (in-target high image) '(more equal))) above)))
            (lattice-elements target)))))

(define (fold-maps source target finish gather)
  (let extend ((assigned '()) (rest (lattice-elements source)))
    (if (null? rest)
        (finish assigned)
        (gather (map (lambda (image) (extend (cons (cons (car rest) image) assigned) (cdr rest)))
                     (choices source target assigned (car rest)))))))

(define (maps source target)
  (make-lattice (fold-maps source target
                           (lambda (assigned) (list (map cdr assigned)))
                           (lambda (lists) (apply append lists)))
                (pointwise (lattice-compare target))))

(define (sum numbers) (if (null? numbers) 0 (+ (car numbers) (sum (cdr numbers)))))
(define (count-maps source target) (fold-maps source target (lambda (assigned) 1) sum))

(define two
  (make-lattice '(low high)
                (lambda (a b) (cond ((eq? a b) 'equal) ((eq? a 'low) 'less) (else 'more)))))
(define three (maps two two))
(define ten (maps three three))

(define answer (list (count-maps three ten) (count-maps ten three) (count-maps ten ten)))

(unless (equal? answer '(175 126 120549)) (error "wrong answer:" answer))
(display answer)
(newline)
