; Small accessors, association lists and list built-ins: the shape of most symbolic coursework.

(define (make-node name edges) (vector name edges))
(define (node-name node) (vector-ref node 0))
(define (node-edges node) (vector-ref node 1))
(define names '(a b c d e f g h))
(define graph
  (map (lambda (name) (cons name (make-node name (append (cdr (memq name names)) '(a))))) names))

(define (adjoin x set) (if (member x set) set (cons x set)))
(define (union a b) (if (null? a) b (union (cdr a) (adjoin (car a) b))))
(define (reach frontier seen)
  (if (null? frontier)
      (reverse seen)
      (let ((node (cdr (assq (car frontier) graph))))
        (if (memq (node-name node) seen)
            (reach (cdr frontier) seen)
            (reach (union (node-edges node) (cdr frontier)) (cons (node-name node) seen))))))

(define (repeat n total)
  (if (= n 0)
      total
      (repeat (- n 1) (+ total (length (reach (list-tail names (remainder n 8)) '()))))))

(define answer (repeat 300000 0))

(unless (equal? answer 2400000) (error "wrong answer:" answer))
(display answer)
(newline)
