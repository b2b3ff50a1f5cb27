"""Files that were written for rackunit or SRFI 64 are suites with no edit.

The counts and verdicts are those that Racket 8.7 and Guile 3.0 report for the same files.
"""

import json

from marking import MarkingTest, messages, problems, statuses

RACKET = "#lang racket\n"
STUDENT = RACKET + "(provide (all-defined-out))\n"
HEAD = RACKET + '(require rackunit rackunit/text-ui "a1.rkt")\n'
TWICE = STUDENT + "(define (twice n) (* 2 n))"
SQUARE = STUDENT + "(define (twice n) (* n n))"
COUNTER = STUDENT + "(define (make-counter) (define n 0) (λ () (set! n (+ n 1)) n))"


def names(result):
    return [test["name"] for test in result["tests"]]


class FolderTest(MarkingTest):
    def grade_class(self, suite, students, *options):
        """Each student is a dictionary of files. Gives the results in the same order."""
        self.write("suite.rkt", suite)
        for index, files in enumerate(students):
            for name, text in files.items():
                self.write(f"folders/s{index}/{name}", text)
        results = self.grade("folders", *options)
        return [results[f"s{index}"] for index in range(len(students))]


class TheStudentsFile(FolderTest):
    CHECKS = "(check-equal? (twice 2) 4) (check-equal? (twice 3) 6)"

    def test_it_need_not_lie_beside_the_suite(self):
        self.expect(HEAD + self.CHECKS, [(TWICE, "pass pass"), (SQUARE, "pass fail")])

    def test_a_copy_beside_the_suite_is_never_tested(self):
        for copy in TWICE, SQUARE, RACKET + "(provide twice)":
            self.write("a1.rkt", copy)
            self.expect(HEAD + self.CHECKS,
                        [(TWICE, "pass pass"), (SQUARE, "pass fail"), (RACKET, "missing missing")])

    def test_a_template_that_lacks_some_definitions_is_told_from_a_helper(self):
        self.write("a1.scm", "(define (twice n) (* 2 n))")
        self.write("data.scm", "(define three 3)")
        suite = """#lang r5rs
            (load "data.scm") (load "a1.scm")
            (check-equal? (twice three) 6) (check-equal? (half 4) 2)"""
        wrong = {"a1.scm": "(define (twice n) n) (define (half n) (/ n 2))"}
        self.assertEqual(statuses(self.grade_class(suite, [wrong])[0]), "fail pass")

    def test_a_file_that_both_require_is_the_instructors(self):
        self.write("tree.rkt", STUDENT + "(struct leaf (value) #:transparent)")
        answer = STUDENT + '(require "tree.rkt") (define (grow t) (leaf (+ (leaf-value t) 1)))'
        self.write("a1.rkt", answer)
        suite = HEAD + '(require "tree.rkt") (check-equal? (grow (leaf 1)) (leaf 2))'
        results = self.grade_class(
            suite, [{"a1.rkt": answer}, {"a1.rkt": answer.replace("+", "-")}])
        self.assertEqual([statuses(result) for result in results], ["pass", "fail"])

    def test_its_names_may_be_chosen_prefixed_and_renamed(self):
        self.write("model.rkt", STUDENT + "(define (flatten l) (apply append l))")
        right = STUDENT + "(define (flatten l) (foldr append '() l))"
        wrong = STUDENT + "(define (flatten l) l)"
        for clauses, call, model in [
                ('(only-in "a1.rkt" flatten)', "flatten", "append*"),
                ('(prefix-in s: "a1.rkt")', "s:flatten", "flatten"),
                ('(rename-in "a1.rkt" [flatten theirs])', "theirs", "flatten"),
                ('(prefix-in s: (only-in "a1.rkt" [flatten f]))', "s:f", "flatten"),
                ('(prefix-in s: "a1.rkt") (prefix-in m: "model.rkt")', "s:flatten", "m:flatten")]:
            with self.subTest(clauses):
                self.expect(f"{RACKET}(require rackunit {clauses})"
                            f"(check-equal? ({call} '((1) (2))) ({model} '((1) (2))))",
                            [(right, "pass"), (wrong, "fail"), (RACKET, "missing")])

    def test_an_exercise_may_have_the_name_of_a_convenience(self):
        self.expect(HEAD + """(test-eqv? "3" (square 3) 4)
                              (test-exn "0" exn:fail? (thunk (square 0)))""", [
            (STUDENT + '(define (square n) (if (= n 0) (error "no") (expt 2 (- n 1))))',
             "pass pass"),
            (RACKET, "missing missing")])

    def test_a_suite_that_loads_it_may_define_what_it_reads(self):
        suite = """#lang r5rs
            (define rate 2)
            (load "a1.scm")
            (define courses '(art law))
            (define (helper) 'suites)
            (same! (count) 2) (same! doubled 4) (same! (who) 'own)"""
        answer = """(define (count) (length courses)) (define doubled (* rate 2))
            (define (helper) 'own) (define (who) (helper))"""
        self.expect(suite, [(answer, "pass pass pass"),
                            ("(define courses '(x y z))" + answer, "pass pass pass"),
                            ("(define rate 5)" + answer, "pass fail pass")])

    def test_a_suite_that_requires_it_keeps_its_definitions_to_itself(self):
        self.expect(HEAD + "(define (model n) (* 2 n)) (check-equal? (twice 2) (model 2))",
                    [(STUDENT + "(define (twice n) (model n))", "error")])


class Tests(MarkingTest):
    def test_suites_nest_and_run_where_they_are_run(self):
        result = self.mark(HEAD + """
            (define-test-suite small (check-equal? (twice 0) 0 "of zero"))
            (define unused (test-suite "unused" (check-true #f)))
            (define suite
              (test-suite "all" small (test-suite "inner" (test-equal? "of ten" (twice ten) 20))))
            (define ten 10)
            (module+ main (exit (run-tests suite 'verbose)))""", SQUARE)
        self.assertEqual(list(zip(names(result), statuses(result).split())),
                         [("of zero", "pass"), ("of ten", "fail")])
        self.assertEqual(problems(result), [])

    def test_a_suite_may_only_be_provided(self):
        tests = '(test-suite "all" (test-equal? "0" (twice 0) 0) (test-equal? "3" (twice 3) 6))'
        for definition in [f"(provide all-tests) (define all-tests {tests})",
                           f"(define/provide-test-suite all-tests {tests})",
                           f"(provide all) (define (make) {tests}) (define all (make))"]:
            with self.subTest(definition):
                self.expect(HEAD + definition, [(TWICE, "pass pass"), (SQUARE, "pass fail")])

    def test_each_test_in_a_loop_or_a_helper_is_marked(self):
        suite = HEAD + """
            (define (try n) (test-case (format "of ~a" n) (check-equal? (twice n) (* 2 n))))
            (for-each try '(1 2 3))
            (run-tests (test-suite "s"
              (let ([k 2]) (check-eqv? (twice k) 4) (check-eqv? (twice 5) 10))))"""
        results = self.expect(suite, [
            (TWICE, "pass pass pass pass pass"),
            (SQUARE, "fail pass fail pass fail"),
            (STUDENT + "(define (twice n) (case n [(1) (twice n)] [(2) (car n)] [else (* 2 n)]))",
             "timeout error pass error pass"),
            (RACKET, "missing missing missing missing missing")], "--fuel", "100000")
        self.assertEqual(names(results[0])[:3], ["of 1", "of 2", "of 3"])

    def test_tests_run_in_order_and_share_their_state(self):
        suite = HEAD + """
            (define next! (make-counter))
            (check-equal? (next!) 1)
            (next!)
            (define third (next!))
            (test-case "later" (check-equal? third 3) (check-equal? (next!) 4))
            (let ([other! (make-counter)]) (check-equal? (other!) 1) (check-equal? (other!) 2))"""
        stuck = STUDENT + "(define (make-counter) (λ () 1))"
        results = self.expect(suite, [
            (COUNTER, "pass pass pass pass"), (stuck, "pass fail pass fail"),
            (RACKET, "missing missing missing missing")], "--out", "out")
        self.assertEqual(messages(results[1])[1], "third: received 1, but expected 3")

    def test_a_suite_form_keeps_tests_apart_unless_it_asks(self):
        checks = "(define next! (make-counter)) (check-equal? (next!) 1) (check-equal? (next!) 2)"
        self.expect(HEAD + '(suite "S" (file "a1.rkt"))' + checks, [(COUNTER, "pass fail")])
        self.expect(HEAD + '(suite "S" (file "a1.rkt") (in-order))' + checks,
                    [(COUNTER, "pass pass")])

    def test_fixtures_run_around_their_suite(self):
        self.expect(HEAD + """
            (define n 0)
            (run-tests (test-suite "s" #:before (λ () (set! n 3)) #:after (λ () (set! n 2))
              (check-equal? (twice n) 6)))
            (check-equal? (twice n) 4)""", [(TWICE, "pass pass"), (SQUARE, "fail pass")])

    def test_a_condition_that_guards_a_failure_is_a_test(self):
        self.expect(HEAD + """(when (odd? (twice 3)) (check-true #f))
                              (unless (= (twice 3) 6) (fail "not six"))""",
                    [(TWICE, "pass pass"), (SQUARE, "fail fail")])

    def test_an_expected_error_is_never_a_missing_function_or_a_limit(self):
        self.expect(HEAD + """(check-exn exn:fail? (λ () (f 0)))
                              (test-exn "words" #rx"zero" (λ () (f 0)))""", [
            (STUDENT + '(define (f n) (error \'f "got zero"))', "pass pass"),
            (STUDENT + "(define (f n) (car n))", "pass fail"),
            (STUDENT + "(define (f n) n)", "fail fail"),
            (STUDENT + "(define (f n) (f n))", "timeout timeout"),
            (RACKET, "missing missing")], "--fuel", "100000")

    def test_checks_from_another_file_count(self):
        self.write("checks.rkt", RACKET + """(require rackunit) (provide check-even)
            (define-simple-check (check-even n) (even? n))""")
        result = self.mark(
            HEAD + '(require "checks.rkt") (check-even (twice 2)) (check-even (twice 3))', SQUARE)
        self.assertEqual(statuses(result), "pass fail")
        self.assertIn("check-even", messages(result)[1])

    def test_a_continuation_cannot_pass_a_test_of_a_loop(self):
        escape = STUDENT + """(define out #f) (define kept (call/cc (λ (k) (set! out k) 0)))
            (define (twice n) (out 1))"""
        self.expect(HEAD + "(for-each (λ (n) (check-eqv? (twice n) 4)) '(2 2))",
                    [(escape, "error error")])

    def test_srfi_64(self):
        suite = """#lang r7rs
            (import (scheme base) (srfi 64))
            (include "a1.scm")
            (test-begin "twice")
            (test-equal "of two" 4 (twice 2))
            (test-group "more"
              (define n 3)
              (test-eqv 6 (twice n))
              (test-approximate "near" 1 (twice 0.5) 0.01))
            (test-assert "even" (even? (twice 4)))
            (test-error "a symbol" #t (twice 'a))
            (test-end "twice")"""
        results = self.expect(suite, [("(define (twice n) (* 2 n))", "pass pass pass pass pass"),
                                      ("(define (twice n) (* n n))", "pass fail fail pass pass"),
                                      ("; nothing yet", " ".join(["missing"] * 5))])
        self.assertEqual(names(results[0])[2:], ["near", "even", "a symbol"])

    def test_what_would_pass_or_fail_for_everyone_is_refused(self):
        for form, words in [('(test-case "empty" (twice 2))', "has no check"),
                            ('(test-begin "group") (test-equal 4 (twice 2))', "(import (srfi 64))"),
                            ("(check-expect (twice 2) 4)", "framework that Pupil cannot read"),
                            ("(check (twice 2) => 4)", "framework that Pupil cannot read"),
                            ("(require srfi/64) (test-skip 1)", "every test earns marks")]:
            with self.subTest(form):
                self.assertIn(words, self.refusal(HEAD + form + "(check-equal? (twice 1) 2)"))


class StudentSyntax(MarkingTest):
    def test_a_macro_is_expanded_with_its_own_helpers(self):
        suite = HEAD + """
            (define a 2)
            (define (step) 'suites)
            (check-equal? (either 1 (error "evaluated")) 1)
            (check-equal? (while-less 7 do (begin (set! a (+ a 1)) a)) #t)
            (check-equal? a 7)
            (check-equal? (twice 2) 4)"""
        either = "(define-syntax-rule (either a b) (let ([v a]) (if v v b)))"
        loop = """(define (step limit body) (or (>= (body) limit) (step limit body)))
            (define-syntax while-less (syntax-rules (do) [(_ e do b) (step e (λ () b))]))"""
        results = self.expect(suite, [
            (TWICE + either + loop, "pass pass pass pass"),
            (SQUARE + loop + "(define (either a b) (or a b))", "error pass pass pass"),
            (TWICE + either, "pass error fail pass"),
            (TWICE + either + "(define-syntax-rule (check-equal? a b) (void))",
             "pass error fail pass"),
            (TWICE, "missing error fail pass")], "--out", "out")
        self.assertEqual([result for result in results if result.get("needs_review")], [])

    def test_a_structure_serves_as_a_pattern(self):
        suite = HEAD + """
            (define (value-of e) (match e [(int n) n] [(var s) s]))
            (check-equal? (evaluate (add (int 1) (int 2))) (int 3))
            (check-equal? (value-of (evaluate (int 4))) 4)
            (check-match (evaluate (add (int 1) (int 1))) (int 2))
            (check-equal? (add-right (struct-copy add (add 1 2) [right 5])) 5)"""
        types = STUDENT + """(struct int (num) #:transparent) (struct var (name))
            (struct add (left right) #:transparent)"""
        evaluate = """(define (evaluate e)
            (if (add? e) (int (+ (int-num (add-left e)) (int-num (add-right e)))) e))"""
        self.expect(suite, [(types + evaluate, "pass pass pass pass"),
                            (types + evaluate.replace("+", "*"), "fail pass fail pass"),
                            (types, "missing missing missing pass")])

    def test_a_reference_settles_what_is_a_macro(self):
        suite = RACKET + """(suite "S" (reference "model.rkt"))
            (agrees! (repeat 3 do 'x))"""
        macro = "(define-syntax repeat (syntax-rules (do) [(_ n do e) (make-list n e)]))"
        self.write("model.rkt", RACKET + macro)
        self.expect(suite, [(RACKET + macro, "pass"),
                            (RACKET + macro.replace("n e)", "1 e)"), "fail")])
        self.write("model.rkt", RACKET + "(define (repeat n word e) e)")
        self.assertIn("does not compile", self.refusal(suite))

    def test_a_function_named_like_a_form_is_still_the_students(self):
        suite = """#lang r5rs
            (same! (match '(a ?x) '(a b)) #t)
            (same! (for 1 3 square) 14)
            (same! (fail) 'own)
            (test "reset" (define c (make-counter)) (same! (reset c) 0))"""
        answer = """(define (match pattern datum) #t) (define (make-counter) 5) (define (reset c) 0)
            (define (fail) 'own)
            (define (for a b f) (if (> a b) 0 (+ (f a) (for (+ a 1) b f))))"""
        self.expect(suite, [(answer, "pass pass pass pass"), ("", " ".join(["missing"] * 4))])


class Options(FolderTest):
    def test_a_missing_file_loses_only_its_own_tests(self):
        for head in ('#lang csc104\n(suite "S" (file "q1.rkt" "q2.rkt"))',
                     '#lang htdp/bsl\n(suite "S" (file "q1.rkt" "q2.rkt"))',
                     RACKET + '(require "q1.rkt" "q2.rkt")'):
            line = head.splitlines()[0] + "\n"
            one = line + "(define (helper n) (+ n 1)) (define (f n) (helper n))"
            two = line + "(define (helper n) (* n 3)) (define (g n) (helper n))"
            both, second, broken = self.grade_class(
                head + "(same! (f 1) 2) (same! (g 1) 3)",
                [{"q1.rkt": one, "q2.rkt": two}, {"q2.rkt": two},
                 {"q1.rkt": one, "q2.rkt": line + "(define (g n) (if))"}], "--out", "out")
            self.assertEqual((statuses(both), problems(both)), ("pass pass", []))
            self.assertEqual(statuses(second), "missing pass")
            self.assertIn("q1.rkt", problems(second)[0])
            self.assertEqual(statuses(broken), "pass error")
            self.assertEqual(broken["problems"][0]["file"], "q2.rkt")

    def test_a_name_that_two_files_define_is_flagged(self):
        result, = self.grade_class(
            RACKET + '(suite "S" (file "q1.rkt" "q2.rkt")) (same! (f) 1)',
            [{"q1.rkt": RACKET + "(define (f) 1)", "q2.rkt": RACKET + "(define (f) 2)"}])
        self.assertIn("both define f", result["review"][0])

    def test_part_marks_are_shared_among_the_checks(self):
        suite = RACKET + """(test "t" (points 2) (part-marks)
            (same! (f 0) 0) (define one (f 1)) (same! one 2) (same! (f 2) 4))"""
        results = self.expect(suite, [
            (RACKET + "(define (f n) (* 2 n))", "pass"),
            (RACKET + "(define (f n) (* n n))", "fail"),
            (RACKET + "(define (f n) (if (= n 0) (f n) (* 2 n)))", "timeout"),
            (RACKET + "(define (f n) (if (= n 1) (car n) (* 2 n)))", "error")], "--fuel", "100000")
        self.assertEqual([result["score"] for result in results], [2, 4 / 3, 4 / 3, 2 / 3])
        self.assertEqual(results[1]["tests"][0]["score"], 4 / 3)

    def test_part_marks_survive_sharding(self):
        self.write("suite.rkt",
                   RACKET + '(test "t" (part-marks) (true! (f 1)) (true! (f 2)) (true! (f 3)))')
        self.write("class/a.rkt", RACKET + "(define f odd?)")
        self.pupil("grade", "suite.rkt", "class", "--shard", "0/1", "--out", "parts")
        self.assertEqual(self.pupil("merge", "parts", "--format", "csv").stdout,
                         self.pupil("grade", "suite.rkt", "class", "--format", "csv").stdout)

    def test_hidden_tests_can_be_shown_later(self):
        self.write("suite.rkt", RACKET + """
            (test "a" (hidden) (hint "Think.") (same! (f) 1))
            (test "b" (hidden after-due-date) (same! (f) 1))
            (test "c" (hidden after-published) (same! (f) 1))""")
        self.write("a1.rkt", RACKET + "(define (f) 77)")

        def report(*options):
            return self.pupil("grade", "suite.rkt", "a1.rkt", *options).stdout

        def visibility(*options):
            tests = json.loads(report("--format", "gradescope", *options))["tests"]
            return [test["visibility"] for test in tests]

        self.assertEqual(visibility(), ["hidden", "after_due_date", "after_published"])
        self.assertEqual(visibility("--show-hidden"), ["visible"] * 3)
        self.assertNotIn("77", report("--format", "markus"))
        self.assertIn("77", report("--format", "markus", "--show-hidden"))


class Feedback(MarkingTest):
    def test_the_condition_of_a_list_of_shows_its_calls(self):
        self.write("suite.rkt", "#lang csc104\n(same! (evens (list 1 2)) (list 2))")
        self.write("a1.rkt", """#lang csc104
            (define (wanted? n) (= (remainder n 2) 1))
            (define (evens l) (list-of n : n ∈ l if (wanted? n)))""")
        self.pupil("grade", "suite.rkt", "a1.rkt", "--shard", "0/1", "--out", "out")
        lines = (self.folder / "out/shard-0-of-1.jsonl").read_text().splitlines()
        result = json.loads(lines[-1])
        steps = [" ".join(step["text"].split()) for step in result["tests"][0]["feedback"]["steps"]]
        self.assertIn("(list-of n : n ∈ (join (if (wanted? 1) (list 1) else (list)) "
                      "(if (wanted? 2) (list 2) else (list))))", steps)
        self.assertEqual(steps[-1], "(list 1)")


class ShadowedBuiltins(MarkingTest):
    def test_a_test_that_needs_the_students_own_core_name_is_flagged(self):
        suite = '#lang racket\n(require rackunit "a1.rkt")\n(check-equal? (size (exp 1)) 1)'
        result = self.mark(suite, "#lang racket\n(provide (all-defined-out))\n"
                                  "(struct exp (a)) (define (size e) (exp-a e))")
        self.assertIn("the built-in exp", " ".join(result["review"]))
