; Red-black trees as lists, with the order passed in: much live data, all of it immutable.

(define (node colour left key right) (list colour left key right))
(define (colour tree) (if (null? tree) 'black (car tree)))
(define (left tree) (cadr tree))
(define (key tree) (caddr tree))
(define (right tree) (cadddr tree))
(define (red? tree) (eq? (colour tree) 'red))

(define (balance shade l k r)
  (define (rotated a x b y c z d) (node 'red (node 'black a x b) y (node 'black c z d)))
  (cond ((eq? shade 'red) (node shade l k r))
        ((and (red? l) (red? (left l)))
         (rotated (left (left l)) (key (left l)) (right (left l)) (key l) (right l) k r))
        ((and (red? l) (red? (right l)))
         (rotated (left l) (key l) (left (right l)) (key (right l)) (right (right l)) k r))
        ((and (red? r) (red? (left r)))
         (rotated l k (left (left r)) (key (left r)) (right (left r)) (key r) (right r)))
        ((and (red? r) (red? (right r)))
         (rotated l k (left r) (key r) (left (right r)) (key (right r)) (right (right r))))
        (else (node shade l k r))))

(define (insert tree item less?)
  (let ((top (let descend ((tree tree))
               (cond ((null? tree) (node 'red '() item '()))
                     ((less? item (key tree))
                      (balance (colour tree) (descend (left tree)) (key tree) (right tree)))
                     ((less? (key tree) item)
                      (balance (colour tree) (left tree) (key tree) (descend (right tree))))
                     (else tree)))))
    (node 'black (left top) (key top) (right top))))

(define (fold-tree f start tree)
  (if (null? tree) start (fold-tree f (f (key tree) (fold-tree f start (left tree))) (right tree))))

(define (build count less?)
  (do ((i 0 (+ i 1)) (tree '() (insert tree (modulo (* i 7919) 100003) less?))) ((= i count) tree)))

(define answer
  (list (fold-tree + 0 (build 80000 <))
        (length (fold-tree cons '() (build 60000 (lambda (a b) (> a b)))))))

(unless (equal? answer '(4000168310 60000)) (error "wrong answer:" answer))
(display answer)
(newline)
