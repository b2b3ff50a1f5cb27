"""Faults that users of other graders and steppers have reported, each tried on Pupil."""

import json
import re

from course import RIGHT, SUITE, CourseTest
from product import ROOT

DRRACKET_HEADER = (";; Two comment lines\n;; come first.\n"
                   '#reader(lib "2019-fall-reader.rkt" "csc104")((modname a1) '
                   "(compthink-settings #hash((prefix-types? . #f))))\n")
FAILS_ON_THREE = "#lang racket\n(define (double n) (if (= n 3) {} (* 2 n)))\n"


class ReportsTest(CourseTest):
    def graded(self, program, *words, suite=None):
        self.write("suite.rkt", suite or SUITE + '(test "four" (same! (double 4) 8))')
        return self.results(self.write("a1.rkt", program), *words)["a1"]

    def assert_statuses(self, result, statuses):
        self.assertEqual(" ".join(test["status"] for test in result["tests"]), statuses, result)

    def traced(self, program, *words, status=0):
        done = self.pupil("step", self.write("a1.rkt", program), *words, "--format", "jsonl",
                          status=status)
        trace = json.loads(done.stdout)
        return {**trace, "steps": [step["text"] for step in trace["steps"]]}

    def wxme(self, name):
        return next(ROOT.glob(f"tests/**/{name}")).read_bytes()

    def test_an_undefined_function_fails_only_the_tests_that_need_it(self):
        result = self.graded(RIGHT, suite="(same! (triple 1) 3) (same! (double 1) 2)")
        self.assert_statuses(result, "missing pass")
        self.assertIn("triple", result["tests"][0]["message"])

    def test_an_error_in_one_test_skips_no_other(self):
        self.assert_statuses(self.graded(FAILS_ON_THREE.format("(car n)")), "pass error pass")

    def test_a_top_level_error_is_reported_once_and_passes_nothing_falsely(self):
        result = self.graded("(define lost (/ 1 0))\n" + RIGHT,
                             suite="(same! (double 1) 2) (same! lost lost) (same! (double 1) 3)")
        self.assert_statuses(result, "pass error fail")
        self.assertEqual([problem["line"] for problem in result["problems"]], [1])

    def test_loops_have_budgets_by_default_in_tests_and_while_loading(self):
        result = self.graded(FAILS_ON_THREE.format("(double 3)") + "(define x (double 3))")
        self.assert_statuses(result, "pass timeout pass")
        self.assertEqual([problem["line"] for problem in result["problems"]], [3])

    def test_doubling_a_string_runs_out_of_memory_in_that_test_only(self):
        program = FAILS_ON_THREE.format('(let more ((s "x")) (more (string-append s s)))')
        self.assert_statuses(self.graded(program, "--memory", "10M"), "pass memory pass")

    def test_endless_printing_is_capped(self):
        result = self.graded(FAILS_ON_THREE.format('(let more () (display "again") (more))'))
        self.assertEqual(result["score"], 2)
        self.assertRegex(result["tests"][1]["message"], "print|output")
        self.assertLess(len(json.dumps(result)), 5000)

    def test_a_timeout_names_the_test_and_the_limit(self):
        test = self.graded(FAILS_ON_THREE.format("(double 3)"), "--fuel", 777)["tests"][1]
        self.assertEqual((test["name"], test["status"]), ("three", "timeout"))
        self.assertIn("777", test["message"])

    def test_a_file_in_the_editors_format_is_graded(self):
        result = self.graded(self.wxme("boxes-0109.rkt"), suite="(same! (half 1/3) 1/6)")
        self.assertEqual((result["score"], result["problems"]), (1, []))

    def test_a_pasted_picture_is_an_image(self):
        result = self.graded(self.wxme("bitmaps-0109.rkt"),
                             suite="(same! (small (large pasted)) inserted)")
        self.assertEqual((result["score"], result["problems"]), (1, []))

    def test_the_language_may_come_from_a_header_a_lang_line_or_the_instructor(self):
        for head in [DRRACKET_HEADER, "#lang csc104\n", ""]:
            self.assert_statuses(self.graded(head + RIGHT), "pass pass pass")
        result = self.graded("(define double (lambda (n) (+ n n)))", "--lang", "scheme")
        self.assert_statuses(result, "pass pass pass")

    def test_an_animation_needs_no_display(self):
        result = self.graded("(big-bang 0 [on-tick inc])\n" + RIGHT)
        self.assertEqual((result["score"], result["problems"]), (4, []))

    def test_an_empty_picture_changes_nothing(self):
        self.assert_statuses(self.graded("(define (dot n) (render (solid-circle n)))", suite="""
            (same! (above (dot 9) (blank)) (dot 9))
            (same! (overlaid (dot 8) (blank)) (dot 8))"""), "pass pass")

    def test_pictures_that_look_alike_are_the_same(self):
        self.assert_statuses(self.graded(
            "(define (bar n) (beside (solid-square n) (solid-square n)))", suite="""
            (same! (bar 10) (solid-rectangle 20 10) (clockwise (solid-rectangle 10 20)))
            (same! (bar 10) (rectangle 20 10))"""), "pass fail")

    def test_a_failed_picture_test_shows_both_pictures_and_where_they_differ(self):
        result = self.graded("(define (dot n) (solid-circle n))", "--out", "out",
                             suite="(same! (dot 20) (solid-square 20))")
        self.assertRegex(result["tests"][0]["message"], "(?s)20×20.*differ")
        pictures = re.findall('src="(data:[^"]*)', self.read("out/feedback/a1.html"))
        self.assertEqual(len(set(pictures)), 3)

    def test_a_student_cannot_redefine_what_a_test_relies_on(self):
        result = self.graded("(define (length x) 2)\n(define (pair x) (list x))",
                             suite="(same! (length (pair 1)) 2)")
        self.assert_statuses(result, "fail")
        self.assertRegex(result["problems"][0]["message"], "built.in")

    def test_an_error_reads_the_same_when_run_stepped_and_graded(self):
        program = "(define (f x) (flip x))\n"
        message = "flip : needed an image for the first argument, but received 3"
        self.assertIn(message, self.graded(program, suite="(same! (f 3) 1)")["tests"][0]["message"])
        self.write("b.rkt", program + "(f 3)")
        self.assertIn(message, self.pupil("run", "b.rkt", status=1).stderr)
        self.assertIn(message, self.traced(program, "(f 3)", status=1)["error"])

    def test_a_students_own_assertions_are_reported_apart(self):
        result = self.graded(RIGHT + "(same! (double 1) 2)\n(same! (double 5) 555)", "--out", "out")
        self.assertEqual((result["score"], result["problems"]), (4, []))
        self.assertRegex(self.read("out/feedback/a1.html"),
                         "(?s)own assertions.*1 held and 1 failed.*555")
        gradescope = json.loads(self.grade("a1.rkt", "--format", "gradescope").stdout)
        self.assertIn("555", gradescope["output"])

    def test_huge_values_leave_the_results_small(self):
        self.write("suite.rkt", "".join(f'(test "{n}" (same! (huge {n}) 0))' for n in range(1500)))
        self.write("a1.rkt", '(define long (combine text-join (map number->text (range 9999))))\n'
                             "(define (huge n) long)")
        printed = self.grade("a1.rkt", "--format", "prairielearn").stdout
        self.assertLessEqual(len(printed.encode()), 1_048_576)
        self.assertEqual(len(json.loads(printed)["tests"]), 1500)

    def test_an_endless_expression_shows_its_first_steps(self):
        trace = self.traced("", "(((fun f) (f f)) ((fun g) (g g)))", "--max-steps", 5)
        self.assertEqual((trace["steps"][1], trace["complete"]),
                         ("(((fun g) (g g)) ((fun g) (g g)))", False))

    def test_an_animation_is_one_step(self):
        self.assertEqual(self.traced("", "(inc (big-bang 4 [on-tick inc]))")["steps"][1:],
                         ["(inc 4)", "5"])

    def test_a_template_fails_only_the_tests_that_reach_it(self):
        result = self.graded("(define (triple n) (... n ...))\n" + RIGHT,
                             suite="(same! (triple 1) 3) (same! (double 1) 2)")
        self.assert_statuses(result, "error pass")
        self.assertRegex(result["problems"][0]["message"], r"^\.\.\. : .*placeholder")
