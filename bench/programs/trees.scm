; A large live heap: a persistent balanced tree, of which every tenth version is kept.

(define (key tree) (vector-ref tree 0))
(define (left tree) (vector-ref tree 1))
(define (right tree) (vector-ref tree 2))
(define (height tree) (if tree (vector-ref tree 3) 0))

(define (node item smaller larger)
  (vector item smaller larger (+ 1 (max (height smaller) (height larger)))))

(define (rotate-right item smaller larger)
  (node (key smaller) (left smaller) (node item (right smaller) larger)))

(define (rotate-left item smaller larger)
  (node (key larger) (node item smaller (left larger)) (right larger)))

(define (balance item smaller larger)
  (let ((lean (- (height smaller) (height larger))))
    (cond ((> lean 1)
           (rotate-right item
                         (if (< (height (left smaller)) (height (right smaller)))
                             (rotate-left (key smaller) (left smaller) (right smaller))
                             smaller)
                         larger))
          ((< lean -1)
           (rotate-left item
                        smaller
                        (if (< (height (right larger)) (height (left larger)))
                            (rotate-right (key larger) (left larger) (right larger))
                            larger)))
          (else (node item smaller larger)))))

(define (insert tree item)
  (cond ((not tree) (node item #f #f))
        ((< item (key tree)) (balance (key tree) (insert (left tree) item) (right tree)))
        ((> item (key tree)) (balance (key tree) (left tree) (insert (right tree) item)))
        (else tree)))

(define (size tree)
  (if tree (+ 1 (size (left tree)) (size (right tree))) 0))

(define (grow count)
  (let loop ((n 1) (seed 1) (tree #f) (versions '()))
    (if (> n count)
        versions
        (let ((grown (insert tree seed)))
          (loop (+ n 1)
                (remainder (* seed 16807) 2147483647)
                grown
                (if (= (remainder n 10) 0) (cons grown versions) versions))))))

(define versions (grow 150000))
(define answer (+ (size (car versions)) (apply + (map height versions))))

(unless (equal? answer 430985) (error "wrong answer:" answer))
(display answer)
(newline)
