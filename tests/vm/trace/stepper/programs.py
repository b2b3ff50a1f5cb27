"""The programs whose traces are compared with those of Racket's stepper."""

import random

DEFINITIONS = """
(define-struct ball (x y))
(define WIDTH 10)
(define START (make-ball 1 2))
(define (double n) (* n 2))
(define (sign n) (cond [(< n 0) -1] [(= n 0) 0] [else 1]))
(define (small? n) (and (>= n 0) (< n WIDTH)))
(define (move b) (make-ball (+ (ball-x b) 1) (ball-y b)))
(define (sum l) (cond [(empty? l) 0] [(cons? l) (+ (first l) (sum (rest l)))]))
(define (doubles l) (if (empty? l) '() (cons (double (first l)) (doubles (rest l)))))
"""

# For each type, its leaves and then its forms. A capital between braces is a part of that type.
GRAMMAR = {
    "N": (["0", "1", "3", "-2", "1/2", "WIDTH"],
          ["(+ {N} {N})", "(double {N})", "(sign {N})", "(if {B} {N} {N})", "(ball-x {S})",
           "(cond [{B} {N}] [{B} {N}] [else {N}])", "(sum {L})", "(length {L})",
           "(posn-y (make-posn {N} {N}))", '(string-length (string-append "a" "bc"))']),
    "B": (["#true", "#false", "true", "false"],
          ["(< {N} {N})", "(and {B} {B} {B})", "(or {B} {B})", "(not {B})", "(small? {N})",
           "(ball? {S})", "(posn? {S})", "(empty? {L})", "(symbol=? 'a 'b)"]),
    "S": (["START", "(make-ball 3 4)"], ["(move {S})", "(make-ball {N} {N})"]),
    "L": (["'()", "empty", "(cons 1 '())"],
          ["(cons {N} {L})", "(list {N} {N})", "(doubles {L})", "(rest (cons {N} {L}))",
           "(append {L} {L})"]),
}

WRITTEN = {
    "bsl": ["(cond [else (+ 1 2)])", "(* 2 pi)", "(list (make-posn 1 (+ 1 1)) \"a\" #\\b)"],
    "bsl+": ["(first '((a 1) b))", "(cons 1 (cons 2 '(3)))", "`(1 ,(double 2) ,@(list 3))"],
    "isl": ["(local [(define y (double 1)) (define (h z) (+ y z))] (h y))",
            "(+ 1 (local [(define (down n) (if (= n 0) 0 (down (- n 1))))] (down 1)))",
            "(local [(define a 1)] (local [(define b (+ a 1))] (* a b)))",
            "(let ([a (double 1)] [b 2]) (let* ([c a] [d (+ c b)]) d))",
            "(map double (list 1 2))", "(filter small? (list 1 20))", "(foldr + 0 (list 1 2))",
            "(foldl cons '() (list 1 2))", "(build-list 2 double)", "(apply + (list 1 2))"],
    "isl+": ["((lambda (x y) (+ x y)) 1 (double 2))", "(((lambda (x) (lambda (y) (- x y))) 1) 2)",
             "((lambda (h) (h (h 1))) double)", "((if (< 1 2) + -) 1 2)",
             "(map (lambda (x) (* x x)) (list 1 2))",
             "(foldr (lambda (x l) (cons x l)) '() (list 1 2))"],
}

# An error ends Racket's stepper, so each of these is a program by itself.
FAILING = [
    ("bsl", "(+ 1 (cond [(= 1 2) 1] [(= 1 3) 2]))"), ("bsl", "(or (= 1 2) 5)"),
    ("bsl", "(if (+ 1 2) 1 2)"), ("bsl", "(+ 1 (/ 1 (- 1 1)))"), ("bsl", "(cons 1 (+ 1 1))"),
    ("bsl+", "(first (rest (list 1)))"), ("isl", "(posn-x (+ 1 2))"),
    ("isl+", '(+ (* 2 3) (error \'f "bad"))'),
]


def expressions(level):
    chance = random.Random(level)

    def make(kind, depth, is_whole=False):
        leaves, forms = GRAMMAR[kind]
        if depth == 0 or (not is_whole and chance.random() < 0.3):
            return chance.choice(leaves)
        first, *others = chance.choice(forms).split("{")
        return first + "".join(make(part[0], depth - 1) + part[2:] for part in others)

    return WRITTEN[level] + [make(chance.choice("NNNBBSL"), 2, True) for _ in range(50)]
