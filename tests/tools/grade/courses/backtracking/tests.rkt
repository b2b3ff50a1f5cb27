#lang racket
(require "choice.rkt")

(module+ test
  (require rackunit)

  (test-equal? "one choice" (all-results (choose 1 2 3)) '(1 2 3))
  (test-equal? "two choices" (all-results (+ (choose 10 20) (choose 1 2))) '(11 12 21 22))
  (test-equal? "no choice" (first-result (choose)) 'none)
  (test-equal? "options are lazy" (first-result (choose 1 (/ 1 0))) 1)
  (test-equal? "searches nest"
               (all-results (all-results (between 1 (choose 1 2))))
               '((1 1 2)))
  (test-case "next!"
    (start! (thunk (choose 'a 'b)))
    (check-eq? (next!) 'a)
    (check-eq? (next!) 'b)
    (check-eq? (next!) 'done))
  (test-case "an endless search"
    (start! (thunk (let ([n (between 1 +inf.0)]) (require! (even? n)) n)))
    (check-equal? (for/list ([_ 3]) (next!)) '(2 4 6)))
  (test-equal? "subsets" (list->set (all-results (subset '(1 2)))) (set '() '(1) '(2) '(1 2)))
  (test-true "permutations"
             (set=? (all-results (permutation '(1 2 3 4))) (permutations '(1 2 3 4))))
  (test-equal? "triples" (triples 13) '((3 4 5) (5 12 13) (6 8 10)))
  (test-equal? "six queens" (first-result (queens 6)) '(2 4 6 1 3 5))
  (test-equal? "three queens" (all-results (queens 3)) '())
  (test-equal? "a triangle" (length (colourings '((a b) (b c) (c a)) '(red green blue))) 6)
  (test-equal? "change" (all-results (change 6 '(5 2 1)))
               '((5 1) (2 2 2) (2 2 1 1) (2 1 1 1 1) (1 1 1 1 1 1))))
