"""CSC104 programs whose files, sizes or marks a language test cannot express."""

import json

from product import ProductTest, capped

NESTING_LIMIT = 2500


class Programs(ProductTest):
    def run_text(self, text, status=0):
        return self.pupil("run", self.write("a.rkt", text), status=status,
                          preexec_fn=capped(CPU=120))

    def test_a_mistake_in_an_assertion_fails_only_its_own_tests(self):
        done = self.run_text("(same! (lenght (list)) 0)\n(same! (if 1) 2 2)\n(true! 'a)\n"
                             "(true! #true)", status=1)
        self.assertIn("2 passed, 3 failed", done.stdout)
        for part in ["did you mean length?", "a.rkt:2:8", "found no else", "a quote mark"]:
            self.assertIn(part, done.stdout)

    def test_time_gives_the_value_after_its_time(self):
        self.assertRegex(self.run_text("(inc (time (+ 1 2)))").stdout, r"\Acpu time: \d+ ms\n4\n\Z")

    def test_a_path_may_have_spaces_and_accents(self):
        self.write("devoir n°1/aidé moi.rkt", "(require racket) (provide é) (define é 1)")
        main = self.write("devoir n°1/à faire.rkt", '(require "aidé moi.rkt") é'.encode("cp1252"))
        self.assertEqual(self.pupil("run", main).stdout, "1\n")

    def test_each_form_nests_a_thousand_deep(self):
        for before, after in [("(inc ", ")"), ("(if #true ", " else 0)"), ("(time ", ")"),
                              ("(with (define a 1) ", ")"), ("(list-of ", " : n ∈ (list 1))"),
                              ("(accumulate [with t 0] [each n (list 1)] ", ")")]:
            self.run_text(before * 1000 + "1" + after * 1000)

    def test_nesting_has_a_limit(self):
        def nested(depth):
            return "(inc " * depth + "0" + ")" * depth
        self.assertEqual(self.run_text(nested(NESTING_LIMIT)).stdout, f"{NESTING_LIMIT}\n")
        refusal = self.run_text(nested(NESTING_LIMIT + 1), status=1).stderr
        self.assertIn(f"limit of {NESTING_LIMIT}", refusal)
        loops = "(list-of " * 2000 + "1" + " : n ∈ (list))" * 2000
        self.assertIn("nested too deeply", self.run_text(loops, 1).stderr)

    def test_many_problems_give_a_bounded_report(self):
        text = "".join(f"(define (f{i} x) (missing{i} x))\n" for i in range(10000))
        report = self.run_text(text, status=1).stderr
        self.assertEqual(report.count("needs to be defined"), 100)
        self.assertIn("only the first 100 are shown", report)

    def test_files_require_one_another_up_to_a_limit(self):
        for i in range(101):
            self.write(f"{i}.rkt", f'(require "{i + 1}.rkt")')
        self.write("101.rkt", "101")
        self.assertEqual(self.pupil("run", "1.rkt").stdout, "101\n")
        self.assertIn("limit of 100", self.pupil("run", "0.rkt", status=1).stderr)


class Credit(ProductTest):
    def grade(self, submission, options=""):
        self.write("suite.rkt", f'(suite "S" {options})\n(same! (f 1) 2)\n(same! (g 1) 3)')
        self.write("a.rkt", submission)
        done = self.pupil("grade", "suite.rkt", "a.rkt", "--format", "jsonl")
        result = json.loads(done.stdout)
        return ([test["status"] for test in result["tests"]],
                [problem["message"] for problem in result["problems"]])

    def test_a_bad_definition_is_reported_once_and_fails_what_reaches_it(self):
        rest = "\n(define (f x) (if (= x 1) 2 else (bad x)))\n(define (g x) (bad x))"
        for bad in ["(define (bad x) (inc x)", '(define (bad x) "x)', "(define (bad x) ⋯)",
                    "(define (bad x))", "(define (bad x) #oops)", "(define (bad x) [inc x))"]:
            statuses, problems = self.grade(bad + rest)
            self.assertEqual((statuses, len(problems)), (["pass", "error"], 1), bad)

    def test_the_first_definition_and_the_built_in_stand(self):
        statuses, problems = self.grade("(define (inc x) 0) (define (f x) (inc x))\n"
                                        "(define (g x) 3) (define (g x) 0)")
        self.assertEqual(statuses, ["pass", "pass"])
        self.assertIn("inc : is built in", problems[0])
        self.assertIn("g : is already defined", problems[1])

    def test_a_built_in_that_the_suite_asks_for_is_the_students(self):
        self.assertEqual(self.grade("(define (inc x) 3) (define (f x) 2) (define (g x) (inc x))",
                                    "(from-student inc)"), (["pass", "pass"], []))
