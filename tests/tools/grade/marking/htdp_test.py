"""Grading in the HtDP student languages."""

from marking import MarkingTest, messages, problems, statuses
from product import ROOT

BSL = "#lang htdp/bsl\n"
ISL = "#lang htdp/isl\n"
DOUBLE = "(define (double n) (* 2 n))\n"


class StudentLanguages(MarkingTest):
    def test_each_check_form_is_a_test(self):
        suite = BSL + """
            (check-expect (double 2) 4) (check-within (double 1) 2.1 0.2)
            (check-error (double "a") "*: expects a number, given \\"a\\"")
            (check-satisfied (double 3) even?) (check-member-of (double 1) 1 2)
            (check-range (double 5) 9 10) (check-random (double (random 99)) (* 2 (random 99)))"""
        self.expect(suite, [
            (BSL + DOUBLE, "pass pass pass pass pass pass pass"),
            (BSL + "(define (double n) (* #i2 n))", "fail pass pass pass fail pass fail"),
            (BSL + "(define (double n) 7)", "fail fail fail fail fail fail fail"),
        ])

    def test_an_expected_error_is_not_earned_by_missing_work(self):
        self.write("suite.rkt", BSL + "(check-error (root -1)) (error! (root -1))")
        for submission in ["", "(define (root n) (sqroot n))", "(define (root n) (sqrt n))"]:
            result = self.grade(self.write("work/a1.rkt", BSL + submission))["a1"]
            self.assertEqual(result["score"], 0, submission)
        self.assertTrue(result["needs_review"])

    def test_a_mistake_costs_only_the_tests_that_reach_it(self):
        results = self.expect(BSL + "(check-expect (f 1) 1) (check-expect (double 1) 2)", [
            (BSL + "(define (f n) (local [] n))" + DOUBLE, "error pass"),
            (BSL + "(define (f n) (... n))" + DOUBLE, "error pass"),
            (BSL + "(check-expect (f 1) (oops)) (define (f n) n)" + DOUBLE, "pass pass"),
            (BSL + "(define (f n) (if (= n 1) n ...))" + DOUBLE, "pass pass"),
        ])
        self.assertEqual(problems(results[0]), [
            "local: this function is not defined (local comes later, in Intermediate Student)"])
        self.assertIn("found a template", messages(results[1])[0])

    def test_work_in_a_higher_level_is_flagged(self):
        cases = [(BSL + DOUBLE, "pass"), (ISL + DOUBLE, "pass"),
                 ("#lang htdp/asl\n" + DOUBLE, "pass"), (DOUBLE, "pass")]
        for options, flags in [("", [False, False, True, False]),
                               ("(level bsl+)", [False, True, True, False])]:
            suite = f'{ISL}(suite "Doubling" {options}) (check-expect (map double (list 1)) \'(2))'
            results = self.expect(suite, cases)
            self.assertEqual([result.get("needs_review", False) for result in results], flags)
        self.assertIn("level", self.refusal(BSL + '(suite "A" (level scheme)) (true! (f 1))'))

    def test_the_forms_of_suites_work_at_the_first_level(self):
        suite = BSL + """
            (test "same" (same! (total (list 1 2)) 3) (true! (zero? (total empty))))
            (test "shape" (recursive! total) (avoids! total length) (uses! total cond))
            (test "all" (for-all ([n (integer 0 9)]) (check-expect (total (list n n)) (* 2 n))))
            (test "structures" (check-expect (pet-age (older (make-pet 1))) 2))"""
        result = self.mark(suite, BSL + """
            (define-struct pet (age)) (define (older p) (make-pet (add1 (pet-age p))))
            (define (total l) (cond [(empty? l) 0] [else (+ (first l) (total (rest l)))]))""")
        self.assertEqual(statuses(result), "pass pass pass pass", result)

    def test_the_example_class_gets_its_marks(self):
        example = ROOT / "docs" / "examples" / "htdp"
        marks = self.pupil("grade", example / "suite.rkt", example / "submissions",
                           "--format", "csv").stdout
        self.assertEqual([line.split(",")[:2] for line in marks.splitlines()[1:]],
                         [["alder", "10"], ["birch", "6"], ["cedar", "7"], ["elm", "9"],
                          ["fir", "6"]])
