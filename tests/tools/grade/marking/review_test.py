"""Each reason for a flag, and the ordinary faults that must not raise one."""

import os
import subprocess
import unittest

from marking import CSC104, MarkingTest, messages, problems, statuses
from product import PUPIL

RACKET = "#lang racket\n"


def doubts(result):
    return " ".join(sorted({reason.split(":")[0] for reason in result.get("review", [])}))


class ReviewTest(MarkingTest):
    def review(self, suite, cases, *options):
        """Each case is a submission, its statuses, and the labels of its reasons."""
        results = self.expect(suite, [case[:2] for case in cases], *options)
        for (submission, _, expected), result in zip(cases, results):
            self.assertEqual(doubts(result), expected, f"{submission}\n{result}")
        return results


class GapsTest(ReviewTest):
    SUITE = RACKET + "(same! (double 2) 4)"

    def test_what_racket_has_and_pupil_lacks(self):
        bodies = ["(eval `(* 2 ,n) (make-base-namespace))",
                  "(touch (future (lambda () (* 2 n))))",
                  "(match (stream n) [(stream m) (* 2 m)])",
                  "(* n (real-part 2+3i))",
                  "(* n (date-day (seconds->date 86400 #f)))",
                  "(send (new (class object% (super-new) (define/public (it) (* 2 n)))) it)",
                  "(invoke-unit (unit (import) (export) (define m (* 2 n)) m))"]
        results = self.review(self.SUITE, [
            (f"{RACKET}(define (double n) {body})", "error", "unsupported") for body in bodies])
        self.assertIn("eval is a feature", messages(results[0])[0])

    def test_a_gap_outside_the_function(self):
        self.review(self.SUITE, [
            (RACKET + "(define two (touch (future (lambda () 2))))\n(define (double n) (* two n))",
             "error", "unsupported"),
            (RACKET + "(require racket/gui)\n(define (double n) (* 3 n))", "fail", "unsupported"),
            (RACKET + "(define-syntax (twice s) (syntax-case s () [(_ e) #'(* 2 e)]))\n"
             "(define (double n) (twice n))", "error", "unsupported")])

    def test_slips_are_the_students_own(self):
        bodies = ["(mulitply 2 n)", "(* 2 init)", "(hash-double n)", "(read-double n)",
                  "(date->string n)", "(sub1 n 1 2)", "(list-head-of n)"]
        self.review(self.SUITE, [
            (f"{RACKET}(define (double n) {body})", "error", "") for body in bodies])

    def test_a_gap_that_costs_nothing(self):
        unused = RACKET + "(define (later f) (future f))\n"
        self.review(self.SUITE, [
            (unused + "(define (double n) (* 2 n))", "pass", ""),
            (unused + "(define (double n) n)", "fail", ""),
            (RACKET + "(require racket/gui)\n(define (double n) (* 2 n))", "pass", "")])

    def test_an_optional_argument_that_pupil_lacks(self):
        self.review(self.SUITE, [
            (RACKET + "(define (double n) (string->number \"4\" 10 'number-or-false "
             "'decimal-as-inexact))", "error", "unsupported")])

    def test_a_gap_is_not_the_error_that_a_test_expects(self):
        self.review(RACKET + "(error! (double 'a))", [
            (RACKET + "(define (double n) (eval n))", "error", "unsupported")])

    def test_other_schemes_have_other_names(self):
        self.review("#lang r5rs\n(same! (double 2) 4)", [
            ("(define (double n) (make-engine n))", "error", "unsupported")])
        self.review(self.SUITE, [(RACKET + "(define (double n) (make-engine n))", "error", "")])
        self.review("#lang dan-scheme\n(same! (double 2) 4)", [
            ("(define double (lambda (n) (eval n)))", "error", "")])

    def test_a_gap_in_the_suite(self):
        self.review(RACKET + "(same! (double 2) (touch 4))", [
            (RACKET + "(define (double n) (* 2 n))", "missing", "unsupported")])


class LanguageTest(ReviewTest):
    def test_another_language_and_a_wrong_language_line(self):
        shout = '(define (shout t) (text-join t "!"))'
        self.review(CSC104 + '(same! (shout "hi") "hi!")', [
            (shout, "pass", ""),
            (RACKET + '(define (shout t) (string-append t "!"))', "pass", "language"),
            (RACKET + shout, "pass", "language"),
            ("#lang CSC104\n" + shout, "pass", "language"),
            ("#lang typed/racket\n(: shout (-> String String))", "missing", "unsupported")])

    def test_the_language_of_the_reference_is_expected_too(self):
        double = "#lang dan-scheme\n(define double (lambda (n) (* 2 n)))"
        self.write("solution.rkt", double)
        self.review(RACKET + '(suite "A" (reference "solution.rkt"))\n(same! (double 2) 4)', [
            (double, "pass", ""), ("#lang r5rs\n(define (double n) (* 2 n))", "pass", "")])


class GuessesTest(ReviewTest):
    RIGHT = "(define (double n) (* 2 n))\n"

    def test_a_template_never_hides_an_answer(self):
        for line, hole in [(CSC104, "⋯"), (RACKET, "(... n ...)"), (RACKET, "0"), (CSC104, "0")]:
            template = f"(define (double n) {hole})\n"
            results = self.review(line + "(same! (double 2) 4)", [
                (line + template + self.RIGHT, "pass", ""),
                (line + self.RIGHT + template, "pass", "")])
            self.assertIn("this template was left out", problems(results[0])[0])

    def test_a_choice_between_definitions(self):
        self.review(RACKET + "(same! (double 2) 4)", [
            (RACKET + self.RIGHT + "(define (double n) (+ n 1)", "pass", "choice"),
            (RACKET + self.RIGHT + "(define (double n) (+ n 1))", "fail", "choice"),
            (RACKET + self.RIGHT + self.RIGHT, "pass", ""),
            (RACKET + self.RIGHT + "(define x 1)\n(define x 2)", "pass", ""),
            (self.RIGHT + "(define (double n) (+ n 1))", "fail", ""),
            (self.RIGHT + "(define (double n) (let ((n)) n))", "pass", "choice")])

    def test_code_that_was_revived_or_lost(self):
        self.review(RACKET + "(same! (double 2) 4)", [
            (RACKET + "#| not finished\n" + self.RIGHT, "pass", "recovery"),
            (RACKET + self.RIGHT + "#| notes\n(define (other n) n)", "pass", ""),
            (RACKET + "#|\n" + self.RIGHT + "|#", "missing", ""),
            (RACKET + "(define (other n) n)'\n" + self.RIGHT, "missing", "recovery")])

    def test_definitions_indented_under_an_unclosed_bracket(self):
        for line in [CSC104, RACKET]:
            self.review(line + "(same! (half 2) 1)\n(same! (double 2) 4)\n(same! (triple 2) 6)", [
                (line + "(define (half n)\n  (/ n 2)\n\n  (define (double n)\n    (* 2 n))\n\n"
                 "  (define (triple n)\n    (* 3 n))\n", "error pass pass", "")])

    def test_a_placeholder_costs_only_the_tests_that_reach_it(self):
        for line, rest in [(CSC104, "else (* ⋯ (fact (- n 1)))"), (RACKET, "(* ... (fact 0))")]:
            self.review(line + "(same! (fact 0) 1)\n(same! (fact 3) 6)\n(recursive! fact)\n"
                        "(avoids! fact map)\n(error! (fact 1))", [
                            (f"{line}(define (fact n) (if (zero? n) 1 {rest}))",
                             "pass error error error error", "")])

    def test_code_pasted_from_a_pdf(self):
        results = self.review(CSC104 + "(same! (previous 2) 1)", [
            ("(deﬁne (previous n) (- n 1))", "pass", ""),
            ("(define (previous n) (− n 1))", "pass", ""),
            ("(define (previous n) (+ n –1))", "pass", "")])
        self.assertIn("typeset character ﬁ", problems(results[0])[0])

    def test_strict_refuses_what_racket_refuses(self):
        self.review(RACKET + '(suite "A" (strict))\n(same! (double 2) 4)', [
            (RACKET + self.RIGHT, "pass", ""),
            (RACKET + self.RIGHT + "(define (triple n) (multiply 3 n))", "error", ""),
            (RACKET + "(define (double n) n)\n" + self.RIGHT, "error", ""),
            (RACKET + "(define (double n) (if (number? n) (* 2 n)))", "error", ""),
            (RACKET + self.RIGHT + "(define (later f) (future f))", "error", "unsupported")])


class SlownessTest(ReviewTest):
    def test_quadratic_and_endless_on_a_long_list(self):
        def backwards(body):
            return f"{RACKET}(define (backwards xs) {body})"
        self.review(RACKET + "(same! (car (backwards (range 5000))) 4999)", [
            (backwards("(if (null? xs) xs (append (backwards (cdr xs)) (list (car xs))))"),
             "timeout", "slow"),
            (backwards("(let loop ([xs xs] [done '()]) (if (= (length xs) 0) done "
                       "(loop (cdr xs) (cons (car xs) done))))"), "timeout", "slow"),
            (backwards("(if (null? xs) xs (backwards xs))"), "timeout", ""),
            (backwards("(let loop ([i 0]) (if (< i 0) xs (loop (+ i 1))))"), "timeout", "")])

    def test_exponential_and_endless_on_a_small_number(self):
        def fib(body):
            return f"{RACKET}(define (less n) (- n 1))\n(define (fib n) {body})"
        self.review(RACKET + "(same! (fib 40) 102334155)", [
            (fib("(if (< n 2) n (+ (fib (less n)) (fib (- n 2))))"), "timeout", "slow"),
            (fib("(if (= n 0.5) n (fib (less n)))"), "timeout", ""),
            (fib("(let grow ([xs '(1)]) (grow (append xs (list (less n)))))"), "timeout", ""),
            (fib("(let grow ([xs '(1)]) (grow (append xs xs)))"), "timeout", ""),
            (fib("(fib (* n n))"), "timeout", "")])

    def test_a_definition_that_reaches_the_limit(self):
        slow = RACKET + "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
        endless = RACKET + "(define (fib n) (fib (- n 1)))"
        answer = "(define answer (fib 40))"
        self.review(RACKET + "(same! answer 102334155)", [
            (slow + answer, "timeout", "slow"), (endless + answer, "timeout", "")])
        self.review(RACKET + answer + "(same! answer 102334155)", [
            (slow, "timeout", "slow"), (endless, "timeout", "")])

    def test_a_limit_that_the_instructor_chose(self):
        fib = RACKET + "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
        self.review(RACKET + '(test "fast" (fuel 1000) (same! (fib 20) 6765))',
                    [(fib, "timeout", "")])
        self.review(RACKET + "(same! (fib 20) 6765)", [(fib, "timeout", "")], "--fuel", "1000")

    def test_output_that_no_check_looks_at(self):
        self.review(RACKET + "(same! (total (range 1000)) 499500)", [
            (RACKET + "(define (total xs) (displayln xs) "
             "(if (null? xs) 0 (+ (car xs) (total (cdr xs)))))", "pass", ""),
            (RACKET + "(define (total xs) (displayln xs) (total xs))", "error", "")])

    def test_bytecode_with_steps_needs_no_more_fuel(self):
        self.write("ada.rkt", CSC104 + "(define (small? n) (< n 2))\n"
                   "(define (fib n) (if (small? n) n "
                   "else (+ (fib (- n 1)) (fib (- n 2)))))\n(steps (fib 2))")
        self.pupil("compile", "ada.rkt", "-o", "bo.pupc")
        self.write("suite.rkt", CSC104 + '(test "fib" (fuel 30000) (same! (fib 20) 6765))')
        self.assertEqual([statuses(one) for one in self.grade("ada.rkt", "bo.pupc").values()],
                         ["pass", "pass"])


class MachineTest(ReviewTest):
    def test_the_clock(self):
        self.review(CSC104 + "(same! (spin 1) 1)", [
            ("(define (spin n) (spin n))", "timeout", "machine")],
            "--fuel", "1000000000000", "--timeout", "0.2")

    @unittest.skipIf(os.environ.get("PUPIL_BUILD_TYPE") == "Sanitized", "ASan maps far more")
    def test_too_little_memory(self):
        self.write("suite.rkt", CSC104 + "(same! (size 9000000) 9000000)")
        self.write("ada.rkt", "(define (size n) (length (range n)))")
        done = subprocess.run(
            ["sh", "-c", 'ulimit -v 130000; exec "$0" grade suite.rkt ada.rkt --format jsonl',
             PUPIL], cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertIn('"review":["machine: ', done.stdout)
