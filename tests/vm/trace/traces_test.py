"""Whole traces, step by step.

Each file in cases/ is a program with traces in its comments. `;>` gives options and an expression,
and each `;` line a step, with what is about to change between guillemets. After a step, `;=` is
what was printed and `;*` its note. `;!` is the error that ends the trace, and `;…` a limit's note.
"""

import json
import re
from pathlib import Path

from product import ProductTest

HERE = Path(__file__).resolve().parent


def lines_of(trace):
    lines = []
    for step in trace["steps"]:
        text = step["text"]
        for begin, end in reversed(step["next"]):
            text = f"{text[:begin]}«{text[begin:end]}»{text[end:]}"
        lines.append(f"; {text}")
        lines += [f"{mark} {step[key]}" for key, mark in [("printed", ";="), ("note", ";*")]
                  if key in step]
    return lines + [f"{mark} {trace[key]}" for key, mark in [("error", ";!"), ("note", ";…")]
                    if trace.get(key)]


class TracesTest(ProductTest):
    def traces(self, *words, status=0):
        done = self.pupil("step", "--format", "jsonl", *words, status=status)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def test_the_cases_of_each_language(self):
        checked = 0
        for path in sorted((HERE / "cases").iterdir()):
            pattern = r"^;> ((?:--\S+ \S+ )*)(.*)\n((?:;.*\n)+)"
            for options, expression, expected in re.findall(pattern, path.read_text(), re.M):
                with self.subTest(file=path.name, expression=expression):
                    [trace] = self.traces(path, expression, *options.split(),
                                          status=int(";!" in expected))
                    self.assertEqual(lines_of(trace), expected.splitlines())
                    checked += 1
        self.assertGreater(checked, 50)

    def test_the_worked_traces_from_source_bytecode_and_step_forms(self):
        worked = json.loads((HERE / "steps.json").read_text())
        forms = "".join(
            f"(steps (hide {' '.join(case['hide'])}) {case['expression']})\n" if case["hide"]
            else f"(steps {case['expression']})\n" for case in worked["cases"])
        expected = [case["steps"] for case in worked["cases"]]

        def check(file):
            from_forms = self.traces(file)
            self.assertEqual([[step["text"] for step in trace["steps"]] for trace in from_forms],
                             expected)
            for case, trace in zip(worked["cases"], from_forms):
                hides = [f"--hide={option}" for option in case["hide"]]
                self.assertEqual(self.traces(file, case["expression"], *hides), [trace])
                self.assertEqual((trace["error"], trace["complete"]), (None, True))

        check(self.write("worked.rkt", worked["program"] + forms))
        self.pupil("compile", "worked.rkt")
        (self.folder / "worked.rkt").unlink()
        check("worked.pupc")

    def test_bytecode_keeps_macros_and_required_files(self):
        self.write("lib/swap.scm", "(define-syntax swap (syntax-rules () ((_ f a b) (f b a))))")
        self.write("main.scm", '(load "lib/swap.scm") (define (less a b) (swap - a b))')
        self.pupil("compile", "main.scm")
        for name in ["main.scm", "lib/swap.scm"]:
            (self.folder / name).unlink()
        [trace] = self.traces("main.pupc", "(swap less 5 1)")
        self.assertEqual([step["text"] for step in trace["steps"]],
                         ["(swap less 5 1)", "(less 1 5)", "(swap - 1 5)", "(- 5 1)", "4"])

    def test_a_required_files_private_names_do_not_pass_for_the_programs_own(self):
        self.write("shapes.rkt", """#lang csc104
            (require (only-in racket/base provide)) (provide grow helper-of)
            (define unit 10) (define (grow n) (* unit n))
            (define (helper n) (inc n)) (define (helper-of n) (identity helper))""")
        self.write("a.rkt", '(require "shapes.rkt") (define unit 2) (define (helper |a b|) |a b|)')
        traces = self.traces("a.rkt", "(grow unit) (helper-of 1) ((fun |a b|) (helper |a b|))")
        self.assertEqual([[step["text"] for step in trace["steps"]] for trace in traces], [
            ["(grow unit)", "(grow 2)", "(* shapes:unit 2)", "(* 10 2)", "20"],
            ["(helper-of 1)", "(identity shapes:helper)", "((fun n) (inc n))"],
            ["((fun |a b|) (helper |a b|))"]])

    def test_bytecode_from_the_first_release_still_steps(self):
        [trace] = self.traces(HERE / "first-release.pupc")
        self.assertEqual([step["text"] for step in trace["steps"]],
                         ["(map double (list 1 2))", "(list (double 1) (double 2))",
                          "(list (* 2 1) (* 2 2))", "(list 2 4)"])

    def test_a_stripped_file_says_why_it_cannot_step(self):
        self.pupil("compile", "--strip", self.write("a.rkt", "(steps (+ 1 2))"))
        for words, status in [(["step", "a.pupc"], 2), (["step", "a.pupc", "1"], 2),
                              (["design", "a.pupc"], 2), (["run", "a.pupc"], 1)]:
            self.assertIn("--strip", self.pupil(*words, status=status).stderr)

    def test_a_long_trace_ends_after_a_thousand_steps(self):
        [trace] = self.traces(self.write("a.rkt", "(define (f n) (f n)) (f 1)"))
        self.assertEqual((len(trace["steps"]), trace["error"], trace["complete"]),
                         (1000, None, False))

    def test_a_growing_term_ends_at_the_size_limit(self):
        self.write("a.rkt", """
            (define (calls n) (+ (calls n) (calls n)))
            (define (data x) (data (list x x)))
            (define (code f) (code ((fun n) (f (f n)))))
            (define (text t) (text (text-join t t)))
            (define (deep n) (inc (inc (inc (inc (inc (inc (inc (inc (deep n))))))))))
            (calls 1) (data 1) (code inc) (text "a") (deep 1)""")
        self.write("a.scm", "(define (data x) (data (cons x x))) (data 1) (data car) (iota 99999)")
        traces = self.traces("a.rkt") + self.traces("a.scm")
        self.assertEqual(len(traces), 8)
        for trace in traces:
            self.assertFalse(trace["complete"])
            self.assertIn("size limit: the next step is longer than 65536 bytes", trace["note"])
            self.assertLessEqual(max(len(step["text"]) for step in trace["steps"]), 65536)

    def test_without_an_expression_it_steps_the_forms_or_else_the_expressions(self):
        def firsts(source, name="a.rkt"):
            return [trace["steps"][0]["text"] for trace in self.traces(self.write(name, source))]

        self.assertEqual(firsts("(inc 1) (step (inc 2) (inc 3)) (same! 1 2)"),
                         ["(inc 2)", "(inc 3)"])
        self.assertEqual(firsts("(inc 1) (define a 2) a"), ["(inc 1)", "a"])
        self.assertEqual(firsts("(define a (begin (display 1) 2)) a", "a.scm"), ["a"])

    def test_a_failing_definition_does_not_stop_the_expression_from_being_stepped(self):
        self.write("a.rkt", "(define (f n) (flip n))\n(define a (f 1))\n(f 2)")
        done = self.pupil("step", "a.rkt", "(inc 1)", status=1)
        self.assertIn("• 2", done.stdout)
        self.assertIn("a.rkt:1:15: flip : needed an image", done.stderr)

    def test_an_unfinished_template_fails_only_where_it_is_reached(self):
        self.write("a.rkt", "(define (f n) ...)\n(define (g n) (if (zero? n) 0 else (f n)))")
        works, fails = self.traces("a.rkt", "(g 0) (g 1)", status=1)
        self.assertEqual((works["steps"][-1]["text"], works["error"]), ("0", None))
        self.assertEqual(fails["steps"][-1]["text"], "(⌢ 1)")

    def test_what_cannot_be_stepped_gets_a_reason(self):
        self.write("a.rkt", "(define limit 1) (define (double n) (* 2 n))")
        for words, status, reason in [
            ([], 2, "give an EXPRESSION"),
            ([" "], 2, "EXPRESSION is empty"),
            (["(doubel 1)"], 1, "did you mean double"),
            (["(double 1"], 1, "expression:1:1"),
            (["1", "--hide", "doubel"], 2, "--hide doubel: doubel : needs to be defined"),
            (["1", "--hide", "double double"], 2, "one function's name"),
        ]:
            with self.subTest(words=words):
                done = self.pupil("step", "a.rkt", *words, status=status)
                self.assertIn(reason, done.stderr)
                self.assertEqual(done.stdout, "")
