"""A submission keeps the credit that it has earned, and loses no more than it should."""

import html
import json
import re

from marking import CSC104, SCHEME, MarkingTest, messages, problems, statuses

SUITE = "(same! (f 1) 1) (same! (g 1) 1)"
GOOD = "\n(define (g n) n)\n"


class PartialCredit(MarkingTest):
    def test_a_fault_is_reported_once_and_fails_only_what_reaches_it(self):
        results = self.expect(CSC104 + SUITE, [
            ("(define (f n) (oops n))" + GOOD, "error pass"),
            ("(define (f n) (+ n" + GOOD, "error pass"),
            ("(define x (/ 1 0)) (define y x) (define (f n) y)" + GOOD, "error pass"),
            ("(define (h n) ⋯) (h 1) (define (f n) (if #true n else (h n)))" + GOOD, "pass pass"),
            ("(first (list)) (define (f n) n)" + GOOD, "pass pass"),
            ("(define (h n) (h n)) (define x (h 1)) (define (f n) x)" + GOOD, "timeout pass"),
        ], "--fuel", "9999")
        for result in results:
            self.assertEqual([problem["line"] for problem in result["problems"]], [1], result)

    def test_own_assertions_and_steps_change_nothing(self):
        loop = "(define (h n) (h n)) (define (f n) n)" + GOOD
        for language, own in [(CSC104, "(same! (h 1) 2) (true! (oops)) (step (h 1))"),
                              (SCHEME, "(check-equal? (set! f 0) 1) (module+ test (set! g 0))")]:
            result = self.mark(language + SUITE, loop + own)
            self.assertEqual((statuses(result), problems(result)), ("pass pass", []))

    def test_loading_has_a_budget_that_spares_simple_definitions(self):
        endless = "(define (h n) (h n))" + "(h 1)\n" * 300
        result = self.mark(CSC104 + SUITE, endless + "(define x (+ 0 1)) (define (f n) x)" + GOOD,
                           "--fuel", "100000")
        self.assertEqual(statuses(result), "pass pass")
        self.assertIn("fuel for loading", problems(result)[15])
        self.assertEqual(problems(result)[20:], ["there are more problems than these"])

    def test_a_hostile_class_loses_only_what_it_should(self):
        self.expect(SCHEME + SUITE, [(source + GOOD, status + " pass") for source, status in [
            ("(define (f n) (f n))", "timeout"),
            ("(define (f n) (+ 1 (f n)))", "memory"),
            ("(define (f n) (f (cons n n)))", "memory"),
            ("(define (f n) (let loop ((x 3)) (loop (* x x))))", "memory"),
            ('(define (f n) (let loop ((s "a")) (loop (string-append s s))))', "memory"),
            ("(define (f n) (make-vector 99999999999 0))", "memory"),
            ('(define (f n) (display "{\\"score\\": 100}") (f n))', "error"),
            ("(define (f n) (let ((l (list 1))) (set-cdr! l l) l))", "fail"),
            ("(define (equal? a b) #t) (define (= a b) #t) (define (f n) 2)", "fail"),
            ("(define-syntax m (syntax-rules () ((_ x) (m (x x))))) (define (f n) (m 1))", "error"),
            ("(define (grow l) (grow (cons l l))) (grow 1) (define (f n) n)", "pass"),
            ("(define (h) (display 12345678) (h)) (h) (define (f n) n)", "pass"),
        ]], "--fuel", "2000000", "--memory", "2M")

    def test_a_continuation_cannot_skip_the_rest_of_a_check(self):
        suite = """(true! (= (f 1) 1)) (error! (= (f "a") 1)) (check-eqv? (f 1) 1)
                   (for-all ((n natural)) (true! (= (f n) n)))"""
        saved = "(define k #f) (call/cc (lambda (c) (set! k c)))"
        self.expect(SCHEME + suite, [
            (saved + "(define (f n) (k #t))", "error error error error"),
            (saved + "(define (f n) (k '(() . #t)))", "error error error error"),
            (saved + "(define (f n) (call/cc (lambda (c) (c n))))", "pass pass pass pass"),
            ("(define k #f) (define (f n) (if k (k 0) (call/cc (lambda (c) (set! k c) 0))))",
             "fail fail fail error")])

    def test_a_generator_may_go_on_from_an_earlier_check(self):
        self.expect(SCHEME + '(test "t" (same! (next) 2) (same! (next) 3))' * 2, [("""
            (define return #f)
            (define (resume _)
              (for-each (lambda (n) (let/cc k (set! resume k) (return n))) '(1 2 3)))
            (define (next) (let/cc k (set! return k) (resume #f)))
            (next)""", "pass pass")])

    def test_an_error_must_come_from_within_the_function(self):
        self.expect(SCHEME + "(error! (root -1))", [
            ("(define (root n) (error 'root \"negative\"))", "pass"),
            ("(define root car)", "pass"),
            ("(define root 'todo)", "error"),
            ("(define (root) 1)", "error")])
        self.expect(SCHEME + "(same! (root 1) 1) (error! (root 1 2))", [
            ("(define (root n) n)", "pass pass"),
            ("(define (root . ns) 1)", "pass fail")])

    def test_a_stray_quotation_mark_costs_no_definition(self):
        self.expect(CSC104 + "(same! (f 1) 1)", [
            ("'\n(define (f n) n)", "pass"), ("```\n(define (f n) n)\n```", "pass")])

    def test_a_function_is_found_under_the_name_that_it_is_provided_as(self):
        self.expect(SCHEME + "(same! (double 2) 4) (not-recursive! double)", [
            ("#lang racket\n(provide (rename-out [d double])) (define (d n) (* 2 n))",
             "pass pass")])

    def test_submodules_are_left_out_of_bytecode_as_of_source(self):
        self.write("suite.rkt", SCHEME + '(test "t" (same! (next!) 1))')
        source = self.write("source.rkt", """#lang racket
            (define count 0)
            (define (next!) (set! count (+ count 1)) count)
            (module+ main (next!) (car '()))
            (module+ test (define first (next!)))""")
        self.pupil("compile", source, "--strip", "-o", "stripped.pupc")
        results = self.grade("source.rkt", "stripped.pupc")
        for name in "source", "stripped":
            self.assertEqual((statuses(results[name]), problems(results[name])), ("pass", []))

    def test_what_is_no_program_says_so(self):
        self.write("suite.rkt", CSC104 + SUITE)
        self.write("other.rkt", "#lang typed/racket\n(define (f [n : Real]) n)")
        self.pupil("compile", self.write("good.rkt", GOOD))
        self.write("cut.pupc", (self.folder / "good.pupc").read_bytes()[:-3])
        results = self.grade("other.rkt", "cut.pupc", "good.pupc")
        self.assertEqual([statuses(results[name]) for name in ("other", "cut", "good")],
                         ["missing missing", "error error", "missing pass"])
        self.assertIn("typed/racket", problems(results["other"])[0])


class Files(MarkingTest):
    def test_require_reaches_only_the_submission_and_the_support_files(self):
        answer = "(define (f n) n)"
        self.write("suite.rkt", SCHEME + """(suite "S" (file "a1.rkt") (reference "solution.rkt")
                                                   (support "lib/given.rkt"))""" + SUITE)
        self.write("solution.rkt", answer + GOOD)
        self.write("lib/given.rkt", answer)
        cases = {"own": ("mine/helper.rkt", "pass"), "given": ("given.rkt", "pass"),
                 "reference": ("solution.rkt", "missing"), "up": ("../../solution.rkt", "missing"),
                 "peer": ("../own/mine/helper.rkt", "missing"), "link": ("link.rkt", "missing"),
                 "absolute": (self.folder / "solution.rkt", "missing")}
        for name, (path, _) in cases.items():
            self.write(f"class/{name}/a1.rkt", f'(load "{path}")' + GOOD)
        self.write("class/own/mine/helper.rkt", answer)
        self.write("class/given/given.rkt", "(define (f n) 0)")
        (self.folder / "class/link/link.rkt").symlink_to(self.folder / "solution.rkt")
        results = self.grade("class")
        self.assertEqual({name: statuses(result) for name, result in results.items()},
                         {name: status + " pass" for name, (_, status) in cases.items()})
        self.assertNotIn(str(self.folder), json.dumps(results["up"]))
        self.assertIn("cannot read solution.rkt", json.dumps(results["reference"]))


class Feedback(MarkingTest):
    def page(self, suite, submission):
        plain = self.mark(suite, submission, "--fuel", "9999")
        self.assertEqual(self.mark(suite, submission, "--fuel", "9999", "--out", "out"), plain)
        page = next((self.folder / "out").rglob("a1*.html")).read_text()
        return html.unescape(re.sub("<[^>]*>", "", page.split("</style>")[-1]))

    def test_steps_lead_to_the_wrong_value(self):
        page = self.page(CSC104 + '(test "t" (hint "Think twice") (same! (double 3) 6))',
                         "(define (double n) (* n (+ n 0)))")
        for expected in ("(double 3)", "(* 3 (+ 3 0))", "(* 3 3)", "Think twice",
                         "(define (double n) (* n (+ n 0)))"):
            self.assertIn(expected, page)

    def test_steps_that_drew_other_random_numbers_are_not_shown(self):
        page = self.page(CSC104 + "(same! (gap 1000000) 1/2)",
                         "(define (gap n) (- (random (inc n)) (random n)))")
        self.assertIn("(gap 1000000)", page)
        self.assertNotIn("(random 1000001)", page)

    def test_steps_start_from_the_shrunk_input_and_the_tests_state(self):
        page = self.page(SCHEME + """(for-all ((n natural)) (true! (< (f n) 10)))
                                     (test "t" (set! k 41) (same! (next 1) 0))""",
                         "(define (f n) (* n 2)) (define k 0) (define (next n) (+ k n))")
        self.assertIn("(* 5 2)", page)
        self.assertIn("(+ 41 1)", page)

    def test_an_endless_call_shows_its_first_steps(self):
        page = self.page(CSC104 + "(same! (f 1) 1)", "(define (f n) (f (dec n)))")
        self.assertIn("(f -3)", page)

    def test_a_hidden_test_shows_nothing(self):
        page = self.page(CSC104 + """(define secret (f 4321))
            (test "t" (hidden) (hint "4321") (same! (g 4321) secret) (same! (g 4321) 0))""",
                         "(define (f n) (first n))" + GOOD)
        self.assertNotIn("4321", page)

    def test_own_assertions_are_reported_apart(self):
        page = self.page(CSC104 + "(same! (g 1) 1)",
                         "(first (list)) (same! (g 1) 1 1)\n(same! (g 70) 71)" + GOOD)
        self.assertIn("received 70, but expected 71", page)


class Workers(MarkingTest):
    def test_the_backstop_costs_only_what_overran(self):
        endless = "(define (h n) (h n))"
        results = self.expect(CSC104 + "(same! (g 1) 1)" + SUITE, [
            (endless + "(define (f n) (h n))" + GOOD, "pass timeout pass"),
            (endless + "(h 1) (define (f n) n)" + GOOD, "pass pass pass"),
            ("(define (f n) n)" + GOOD, "pass pass pass"),
        ], "--fuel", "1000000000000", "--timeout", "1", "--jobs", "2")
        self.assertEqual(messages(results[0])[1], "ran past the time limit")
        self.assertEqual(problems(results[1]), ["ran past the time limit"])

    def test_results_do_not_depend_on_the_workers(self):
        self.write("suite.rkt", SCHEME + "(for-all ((n natural)) (same! (f n) n)) (same! (r) 0)")
        for index in range(150):
            self.write(f"class/s{index}.rkt",
                       f"(define (f n) (min n {index})) (define (r) (random {index + 1}))")
        outputs = {self.pupil("grade", "suite.rkt", "class", "--format", "jsonl", *options).stdout
                   for options in (["-j1"], ["-j2", "--stats"], ["-j7"])}
        self.assertEqual(len(outputs), 1)

    def test_stats_name_the_slowest_test_and_submission(self):
        self.write("suite.rkt",
                   CSC104 + '(test "easy" (same! (g 1) 1)) (test "hard" (true! (f 1)))')
        self.write("class/quick.rkt", GOOD)
        self.write("class/slow.rkt", "(define (f n) (f n))" + GOOD)
        stats = self.pupil("grade", "suite.rkt", "class", "--stats").stderr
        for expected in ("Graded 2 submissions", "compiling", "running tests", "hard", "slow\n"):
            self.assertIn(expected, stats)
