#lang racket
(require "interp.rkt")
(require rackunit rackunit/text-ui)

(define (ints . ns) (list->duos (map int ns)))
(define adder (fun #f "x" (fun #f "y" (add (var "x") (var "y")))))

(define tests
  (test-suite
   "Assignment 5"
   (check-equal? (list->duos (list (int 3) (int 4))) (duo (int 3) (duo (int 4) (unit))) "to duos")
   (check-equal? (duos->list (duo (int 3) (unit))) (list (int 3)) "from duos")
   (check-equal? (evaluate (add (int 1) (mul (int 2) (int 3)))) (int 7) "arithmetic")
   (check-equal? (evaluate (if-less (int 2) (int 2) (var "oops") (int 0))) (int 0) "strictly less")
   (check-equal? (evaluate (call* adder (int 1) (int 2))) (int 3) "currying")
   (check-equal? (free-vars (bind "x" (var "y") (call adder (var "x")))) (set "y") "free variables")
   (test-case "scope is lexical"
     (define program
       (bind* (list (cons "x" (int 1)) (cons "f" (fun #f "y" (var "x"))) (cons "x" (int 2)))
              (call (var "f") (unit))))
     (check-equal? (evaluate program) (int 1)))
   (test-case "closures are small"
     (define result (evaluate (fun #f "y" (var "a")) (hash "a" (int 1) "b" (int 2))))
     (check-pred closure? result)
     (check-match result (closure (hash-table ("a" (int 1))) (fun #f _ _))))
   (test-equal? "recursion" (evaluate (call factorial (int 25))) (int 15511210043330985984000000))
   (test-equal? "map" (evaluate (call* duo-map (call adder (int 7)) (ints 1 2))) (ints 8 9))
   (test-suite
    "errors"
    (test-exn "adding a pair" #rx"expected a number, got \\(unit\\)"
              (λ () (evaluate (add (int 1) (unit)))))
    (test-exn "calling a number" exn:fail:contract? (λ () (evaluate (call (int 1) (int 2)))))
    (test-case "the caller's variables are not visible"
      (check-equal? (with-handlers ([exn:fail:unbound? exn:fail:unbound-name])
                      (evaluate (bind "f" (fun #f "y" (var "z"))
                                      (bind "z" (int 1) (call (var "f") (unit))))))
                    "z")))))

(run-tests tests)
