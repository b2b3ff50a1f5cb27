"""Both sides of the limits on traces, tests and classes."""

import json

from bounded import BoundedTest, large
from stated_limits import LIMITS

SPIN = "(define (spin n) (if (zero? n) 0 else (spin (dec n))))\n"


class TraceTest(BoundedTest):
    def trace(self, expression, *flags, status=0):
        self.write("a.rkt", SPIN)
        return json.loads(self.pupil("step", "a.rkt", expression, "--format=jsonl", *flags,
                                     status=status).stdout)

    def test_trace_steps(self):
        def additions(count):
            return "(inc " * count + "0" + ")" * count
        self.assertTrue(self.trace(additions(LIMITS.trace_steps - 1))["complete"])
        self.assertFalse(self.trace(additions(LIMITS.trace_steps + 1))["complete"])

    def test_step_size(self):
        # Each of these numbers takes six bytes.
        for count, is_complete in [(-10, True), (10, False)]:
            end = 10_000 + LIMITS.step_size // 6 + count
            self.assertEqual(self.trace(f"(length (range 10000 {end}))")["complete"], is_complete)

    @large
    def test_trace_fuel(self):
        below = self.trace(f"(inc (spin {LIMITS.trace_fuel * 9 // 10}))", "--hide=spin")
        self.assertEqual(below["steps"][-1]["text"], "1")
        past = self.trace(f"(inc (spin {LIMITS.trace_fuel + 1}))", "--hide=spin", status=1)
        self.assertIn("fuel", past["error"])


class GradingTest(BoundedTest):
    def grade(self, suite, submission, *flags, suffix="rkt"):
        self.write(f"suite.{suffix}", suite)
        self.write(f"class/student/a.{suffix}", submission)
        return json.loads(self.pupil("grade", f"suite.{suffix}", "class", "--format=jsonl",
                                     *flags).stdout)

    def statuses(self, *arguments, **options):
        return [test["status"] for test in self.grade(*arguments, **options)["tests"]]

    def test_test_fuel(self):
        suite = f"(same! (spin {LIMITS.test_fuel - 100}) 0)\n(same! (spin {LIMITS.test_fuel}) 0)"
        self.assertEqual(self.statuses(suite, SPIN), ["pass", "timeout"])

    @large
    def test_test_memory(self):
        words = LIMITS.test_memory // 8
        suite = f"(true! (make? {words * 9 // 10}))\n(true! (make? {words + 1}))"
        self.assertEqual(self.statuses(suite, "(define (make? n) (vector? (make-vector n 0)))",
                                       "--fuel=1e9", suffix="scm"), ["pass", "memory"])

    def test_test_output(self):
        most = LIMITS.test_output
        suite = (f"(true! (say {most + 1}))\n(true! (chatter))\n"
                 f"(prints! (say {most}) (make-string {most} #\\a))\n"
                 f"(prints! (say {most + 1}) (make-string {most + 1} #\\a))")
        submission = (r"(define (say n) (display (make-string n #\a)) #t)"
                      "(define (chatter) (say 1000) (chatter))")
        self.assertEqual(self.statuses(suite, submission, suffix="scm"),
                         ["pass", "error", "pass", "error"])

    @large
    def test_loading_forms_and_late_form_fuel(self):
        def submission(costly_forms):
            return (SPIN + "".join(f"(define costly-{n} (spin {LIMITS.test_fuel}))\n"
                                   for n in range(costly_forms))
                    + f"(define brief (spin {LIMITS.late_form_fuel - 100}))\n"
                    + f"(define longer (spin {LIMITS.late_form_fuel + 100}))\n")
        suite = "(same! brief 0)\n(same! longer 0)"
        self.assertEqual(self.grade(suite, submission(LIMITS.loading_forms - 1))["score"], 2)
        self.assertEqual(self.grade(suite, submission(LIMITS.loading_forms))["score"], 1)

    def test_numbers_in_a_suite(self):
        for suite, limit in [
            ('(test "t" (points {}) (true! #true))', LIMITS.test_points),
            ('(test "t" (for-all ((n (integer 0 9))) (trials {}) (true! #true)))',
             LIMITS.for_all_trials),
        ]:
            with self.subTest(suite):
                self.assertEqual(self.statuses(suite.format(limit), "1", "--fuel=1e9"), ["pass"])
                self.write("suite.rkt", suite.format(limit + 1))
                done = self.pupil("grade", "suite.rkt", "class", status=2)
                self.assertIn(str(limit), done.stderr)

    def test_reported_problems(self):
        for count in [LIMITS.reported_problems, LIMITS.reported_problems + 30]:
            problems = self.grade("(true! #true)", "(if)\n" * count)["problems"]
            self.assertEqual(sum("if : " in each["message"] for each in problems),
                             LIMITS.reported_problems)

    def test_test_message(self):
        [test] = self.grade("(same! (f 1) (range 9000))", "(define (f n) (range n 9000))")["tests"]
        self.assertEqual(test["status"], "fail")
        self.assertLessEqual(len(test["message"].encode()), LIMITS.test_message + len("…".encode()))

    @large
    def test_submission_files(self):
        for number in range(LIMITS.submission_files - 1):
            self.write(f"class/student/{number}.png", "")
        self.assertEqual(self.grade("(same! x 1)", "(define x 1)")["score"], 1)
        self.write("class/student/one-more.png", "")
        [problem] = self.grade("(same! x 1)", "(define x 1)")["problems"]
        self.assertIn(str(LIMITS.submission_files), problem["message"])

    def test_shards(self):
        self.grade("(same! x 1)", "(define x 1)")
        self.pupil("grade", "suite.rkt", "class", f"--shard=0/{LIMITS.shards}")
        done = self.pupil("grade", "suite.rkt", "class", f"--shard=0/{LIMITS.shards + 1}", status=2)
        self.assertIn(str(LIMITS.shards), done.stderr)
