"""The labels of `pupil design`."""

import re

from product import ProductTest

FACTORIAL = "(define (fact n) (if (zero? n) 1 else (* n (fact (dec n)))))"


class DesignTest(ProductTest):
    def report(self, source, name="a.rkt", status=0):
        return self.pupil("design", self.write(name, source), status=status).stdout

    def labels(self, source, **options):
        """`goal` or `partial` for each expression, or the definition that a full design yields."""
        found = re.findall(r"^  (goal|partial|full) \w+ .*\n(?: +(\(define .*))?",
                           self.report(source, **options), re.M)
        return [definition or label for label, definition in found]

    def test_the_whole_report(self):
        self.assertEqual(self.report("""\
(same! (double 3) 6 (+ 3 3) (* 3 2) (inc 5))
(same! (double 1) 2 (+ 1 1) (inc 1))
(same! 1 1)
"""), """\
a.rkt:1: (double 3)
  goal example    6
  full design     (+ 3 3)
                  (define (double x) (+ x x))
                  It agrees with one other example.
  full design     (* 3 2)
                  (define (double x) (* x 2))
                  It agrees with one other example.
  partial design  (inc 5)
                  It uses none of the arguments as they are, so it holds for this call only.

a.rkt:2: (double 1)
  goal example    2
  full design     (+ 1 1)
                  (define (double x) (+ x x))
                  It agrees with one other example.
  partial design  (inc 1)
                  As the body (inc x), it gives 4 for (double 3), but line 1 has 6.

a.rkt:3: (same! 1 1)
  This compares no call of a function, so it designs nothing.
""")

    def test_labels(self):
        for source, expected in [
            # A coincidence is found out by the definition alone, or passes for want of evidence.
            ("(same! (f 3) (+ 3 1)) (define (f n) (- (* 2 n) 2))", ["partial"]),
            ("(same! (f 3) (+ 3 1)) (define (f n) (inc n))", ["(define (f n) (+ n 1))"]),
            ("(same! (f 3) (+ 3 1))", ["(define (f x) (+ x 1))"]),
            # A constant that happens to equal an argument, and two arguments that are equal.
            ("(same! (f 2) (* 2 2)) (same! (f 5) 10)", ["(define (f x) (* 2 x))", "goal"]),
            ("(same! (f 2 2) (- 2 2)) (define (f a b) (- b a))", ["(define (f a b) (- b a))"]),
            # Literals of every kind, and a variable, which is none.
            ('(define v 1) (same! (g 1) (list 1 "a" inc) ((fun n) n)) (same! (f v) v)',
             ["goal", "goal", "(define (f x) x)"]),
            ("(same! (f (list 4 5)) (+ 4 5) (+ 4 (second (list 4 5))) (combine + (list 4 5)))",
             ["partial", "partial", "(define (f x) (combine + x))"]),
            ('(same! (f "ab" 2) (text-join "ab" "ab"))', ["partial"]),
            ("(same! (f (list 3 5)) (/ (combine + (list 3 5)) 2))"
             "(define (f L) (/ (combine + L) (length L)))", ["partial"]),
            ("(same! (f (square 9)) (mirror (square 9)) (flip (square 9)))"
             "(define (f p) (flip p))", ["partial", "(define (f p) (flip p))"]),
            ("(same! (f inc 1) (inc (inc 1)))", ["(define (f x y) (x (x y)))"]),
            # A parameter does not capture a name that the body uses.
            ("(define x 7) (same! (f 3) (+ x 3))", ["(define (f y) (+ x y))"]),
            ("(same! 4 (f 3))", ["goal"]),
            ("(same! (f 3) (f 3) (+ 0 (f 3))) (define (f n) n)", ["partial", "partial"]),
            ("(same! (f 3) (helper 3))", ["(define (f x) (helper x))"]),
            ("(define (loop n) (loop n)) (same! (f 3) 1 (loop 3))", ["goal", "partial"]),
        ]:
            with self.subTest(source=source):
                self.assertEqual(self.labels(source), expected)

    def test_a_recursive_function_has_a_design_for_each_case(self):
        examples = """(same! (fact 0) 1) (same! (fact 2) 2)
                      (same! (fact 3) (* 3 (fact (dec 3))) (* 3 (fact 2)) (* 3 2))"""
        for definition, name in [(FACTORIAL, "n"), ("", "x")]:
            self.assertEqual(self.labels(examples + definition), [
                "goal", "goal", f"(define (fact {name}) (* {name} (fact (dec {name}))))",
                "partial", "partial"])
        self.assertEqual(self.labels("""
            (define (row n) (if (zero? n) (square 5) else (beside (row (dec n)) (circle 5))))
            (same! (row 0) (square 5))
            (same! (row 1) (beside (square 5) (circle 5)) (beside (row (dec 1)) (circle 5)))"""), [
            "(define (row n) (square 5))", "partial",
            "(define (row n) (beside (row (dec n)) (circle 5)))"])

    def test_scheme_checks(self):
        source = """
            (define (f items) (cdr items))
            (check-equal? (f '(1 2)) '(2))
            (check-equal? (f '(1 2)) (cdr '(1 2)))"""
        self.assertEqual(self.labels(source, name="a.scm"),
                         ["goal", "(define (f items) (cdr items))"])

    def test_a_broken_definition_is_reported_and_the_rest_is_labelled(self):
        self.assertEqual(self.labels("(same! (f 3) 4 (inc 3))\n(define (f n) ...)", status=1),
                         ["goal", "(define (f n) (inc n))"])

    def test_bytecode_without_its_source(self):
        expected = self.report(f"{FACTORIAL} (same! (fact 3) 6 (* 3 2))")
        self.pupil("compile", "a.rkt")
        (self.folder / "a.rkt").unlink()
        self.assertEqual(self.pupil("design", "a.pupc").stdout, expected)
