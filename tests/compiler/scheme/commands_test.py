"""The Schemes under the commands other than `run`."""

import json

from product import ProductTest

LIBRARY = """#lang dan-scheme
(provide twice)
(define (double n) (* 2 n))
(define-syntax twice (syntax-rules () [(_ e) (double e)]))
"""


class CommandsTest(ProductTest):
    def statuses(self, suite, submission):
        done = self.pupil("grade", suite, submission, "--format", "jsonl")
        return [test["status"] for test in json.loads(done.stdout)["tests"]]

    def test_a_bytecode_file_holds_the_modules_that_it_requires(self):
        self.write("library.rkt", LIBRARY)
        self.write("main.rkt", '#lang dan-scheme\n(require "library.rkt")\n(twice 21)')
        self.pupil("compile", "main.rkt", "-o", "main.pupc")
        for source in self.folder.glob("*.rkt"):
            source.unlink()
        self.assertEqual(self.pupil("run", "main.pupc").stdout, "42\n")

    def test_each_test_sees_the_state_that_loading_left(self):
        self.write("a.scm", """
            (define total 0)
            (define cells (list 1 (vector 2) (make-string 1 #\\a)))
            (define next! (let ([n 0]) (lambda () (set! n (+ n 1)) n)))
            (define later (delay (next!)))
            (define (disturb!)
              (set! total (+ total (next!)))
              (set-car! cells (+ (car cells) (force later)))
              (vector-set! (cadr cells) 0 (list (vector-ref (cadr cells) 0)))
              (string-set! (caddr cells) 0 (if (equal? (caddr cells) "a") #\\b #\\c))
              (cons total cells))
            (next!)""")
        self.write("suite.scm", "(same! (disturb!) '(2 4 #((2)) \"b\"))\n" * 3)
        self.assertEqual(self.statuses("suite.scm", "a.scm"), ["pass"] * 3)

    def test_a_bad_definition_or_macro_fails_only_the_tests_that_reach_it(self):
        self.write("a.rkt", """#lang dan-scheme
(define-syntax forever (syntax-rules () [(_) (forever)]))
(define (endless) (forever))
(define (unbound) (list 1))
(define (either fine?) (if fine? 'fine (unbound)))""")
        self.write("suite.rkt", """#lang dan-scheme
(same! (endless) 1) (same! (either #f) '(1)) (same! (either #t) 'fine)""")
        self.assertEqual(self.statuses("suite.rkt", "a.rkt"), ["error", "error", "pass"])

    def test_a_macro_use_is_a_step(self):
        self.write("a.scm", "(define-syntax-rule (twice e) (begin e e))")
        done = self.pupil("step", "a.scm", "(twice (+ 1 2))", "--format", "jsonl")
        steps = [step["text"] for step in json.loads(done.stdout)["steps"]]
        self.assertEqual(steps[:2] + steps[-1:],
                         ["(twice (+ 1 2))", "(begin (+ 1 2) (+ 1 2))", "3"])

    def test_the_repl_keeps_macros_modules_and_redefinitions(self):
        self.write("library.rkt", LIBRARY)
        self.write("input", """(require "library.rkt")
            (define (double n) 'mine)
            (define (f n) (add1 (twice (later n))))
            (define (later n) n)
            (f 1)
            (define (add1 n) (list n nil))
            (f 2)
        """)
        with open(self.folder / "input") as typed:
            done = self.pupil("repl", "--lang", "scheme", stdin=typed)
        self.assertEqual(done.stdout, "3\n(4 ())\n")
