#lang racket
#| Exercise 9: a choice operator, and searches that are written with it. |#

(require racket/control)
(provide choose fail require! all-results first-result start! next!
         between subset insert-anywhere permutation triples queens colourings change)

;-------------------------------------------------------------------------------
; Task 1: the operator. A search gives a lazy list: '() or (cons answer thunk).
;-------------------------------------------------------------------------------

(define (lazy-append results more)
  (match results
    ['() (more)]
    [(cons answer rest) (cons answer (thunk (lazy-append (rest) more)))]))

(define (choose-among thunks)
  (shift k
         (let loop ([thunks thunks])
           (if (empty? thunks)
               empty
               (lazy-append (reset (k (first thunks)))
                            (thunk (loop (rest thunks))))))))

(define-syntax choose
  (syntax-rules ()
    [(_ option ...) ((choose-among (list (thunk option) ...)))]))

(define (fail) (shift k '()))

(define (require! ok?)
  (unless ok? (fail)))

(define-syntax-rule (search expr)
  (reset (let ([answer expr]) (cons answer (const '())))))

(define (force-all results)
  (if (null? results)
      '()
      (cons (car results) (force-all ((cdr results))))))

(define-syntax-rule (all-results expr)
  (force-all (search expr)))

(define-syntax-rule (first-result expr)
  (match (search expr)
    [(cons answer _) answer]
    [_ 'none]))

;-------------------------------------------------------------------------------
; Task 2: one answer at a time
;-------------------------------------------------------------------------------

(define pending (const '()))

(define (start! producer)
  (set! pending (thunk (search (producer)))))

(define (next!)
  (define results (pending))
  (cond [(null? results) 'done]
        [else (set! pending (cdr results))
              (car results)]))

;-------------------------------------------------------------------------------
; Task 3: searches
;-------------------------------------------------------------------------------

(define (between low high)
  (require! (<= low high))
  (choose low (between (add1 low) high)))

(define (one-of items)
  (list-ref items (between 0 (sub1 (length items)))))

(define (subset items)
  (filter (λ (_) (choose #f #t)) items))

(define (insert-anywhere x items)
  (let-values ([(before after) (split-at items (between 0 (length items)))])
    `(,@before ,x ,@after)))

(define (permutation items)
  (foldr insert-anywhere '() items))

(define (triples limit)
  (all-results
   (let* ([a (between 1 limit)] [b (between a limit)] [c (between b limit)])
     (require! (= (+ (sqr a) (sqr b)) (sqr c)))
     (list a b c))))

(define (queens n)
  (for/fold ([placed '()] #:result (reverse placed)) ([_ (in-range n)])
    (define column (between 1 n))
    (require! (for/and ([other placed] [distance (in-naturals 1)])
                (not (or (= other column) (= (abs (- other column)) distance)))))
    (cons column placed)))

(define (colourings edges colours)
  (all-results
   (for/fold ([chosen (hash)]) ([node (remove-duplicates (flatten edges))])
     (define colour (one-of colours))
     (for ([edge edges] #:when (member node edge))
       (require! (not (eq? colour (hash-ref chosen (first (remove node edge)) #f)))))
     (hash-set chosen node colour))))

(define (change amount coins)
  (cond [(zero? amount) '()]
        [(or (negative? amount) (empty? coins)) (fail)]
        [else (choose (cons (first coins) (change (- amount (first coins)) coins))
                      (change amount (rest coins)))]))
