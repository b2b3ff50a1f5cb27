"""Suites that would give marks for nothing, or give the answer away."""

from marking import CSC104, MarkingTest, messages

RACKET = "#lang racket\n"
REFERENCE = '(suite "A" (reference "solution.rkt"))\n'


class ExercisesNamedLikeBuiltIns(MarkingTest):
    TESTS = "(same! (double 2) 4)\n(same! (reverse (list 1 2)) (list 2 1))\n" \
            "(true! (= (last (list 1 2)) 2))\n"
    DOUBLE = "(define (double n) (* 2 n))\n"
    RIGHT = DOUBLE + "(define (reverse xs) (list (last xs) (first xs)))\n" \
                     "(define (last xs) (first (rest xs)))"
    CASES = [(RIGHT, "pass pass pass"),
             (DOUBLE + "(define (reverse xs) xs) (define (last xs) (first xs))", "pass fail fail"),
             (DOUBLE, "pass missing missing")]

    def test_a_name_that_the_reference_defines_is_the_students(self):
        for language in [RACKET, CSC104]:
            self.write("solution.rkt", language + self.RIGHT)
            self.expect(language + REFERENCE + self.TESTS, self.CASES)

    def test_so_is_a_built_in_that_is_only_ever_a_subject(self):
        for language in [RACKET, CSC104]:
            self.expect(language + self.TESTS, self.CASES)
        self.expect(RACKET + "(require rackunit)\n"
                    '(test-case "long" (check-equal? (car (reverse (range 5))) 4))',
                    [("(define (reverse xs) xs)", "fail"), ("", "missing")])

    def test_a_subject_that_other_tests_rely_on_is_refused(self):
        error = self.refusal(RACKET + "(same! (length (list 1)) 1)\n(same! (length (pad 2)) 2)")
        self.assertIn("(from-student length)", error)

    def test_a_check_of_the_suites_own_data_is_only_warned_of(self):
        self.write("suite.rkt", RACKET + "(define data (list 1))\n(same! (length data) 1)\n"
                   "(same! (length (pad data)) 2)\n(same! (+ 1 1) 2)")
        done = self.pupil("grade", "suite.rkt", self.write("a1.rkt", "(define (pad x) '(1 2))"))
        self.assertIn("3/3", done.stdout)
        self.assertEqual(done.stderr.count("an empty submission passes this test"), 2)
        self.assertNotIn("suite.rkt:4", done.stderr)


class Bans(MarkingTest):
    def test_an_unknown_name_is_refused(self):
        self.assertRegex(self.refusal(RACKET + "(avoids! backwards revrse)"), "(?s)revrse.*reverse")
        self.assertIn("list-off", self.refusal(CSC104 + "(avoids! backwards list-off)"))

    def test_forms_and_names_that_pupil_lacks_are_known(self):
        self.expect(CSC104 + "(avoids! f list-of with fun)", [("(define (f n) n)", "pass")])
        self.expect(RACKET + "(avoids! f eval set!)", [
            ("(define (f n) n)", "pass"), ("(define (f n) (eval n))", "fail")])

    def test_a_derived_form_counts_as_written(self):
        self.expect(RACKET + "(recursive! f) (avoids! f for/sum match) (avoids! f car if let)", [
            ("(define (f xs) (for/sum ([x xs]) x))", "fail fail pass"),
            ("(define (f xs) (for*/list ([x xs] [y x] #:when y) y))", "fail pass pass"),
            ("(define (f xs) (match xs ['() 0] [(cons a d) (+ a (f d))]))", "pass fail pass"),
            ("(define (f xs) (for/list ([x xs]) (f (car x))))", "pass pass fail"),
            ("(define-syntax-rule (head x) (car x)) (define (f xs) (head xs))", "fail pass fail")])

    def test_a_pure_function_is_not_its_mutating_twin(self):
        self.expect("#lang r5rs\n(avoids! f set! reverse! append!)", [
            ("(define (f xs) (reverse xs))", "pass"), ("(define (f xs) (reverse! xs))", "fail")])


class AgainstTheReference(MarkingTest):
    def setUp(self):
        super().setUp()
        self.write("solution.rkt", CSC104 + "(define (double n) (* 2 n))\n"
                   "(define (total xs) (combine + xs))")
        self.write("buggy.rkt", CSC104 + "(define (double n) (* n n))")

    def test_agrees_compares_what_a_procedure_prints(self):
        greet = '(define (greet name) (printf "Hello, ~a" name))'
        self.write("solution.rkt", RACKET + greet)
        results = self.expect(RACKET + REFERENCE + '(agrees! (greet "Ada"))', [
            (greet, "pass"), ('(define (greet name) (display "Goodbye"))', "fail")])
        self.assertIn('printed "Goodbye"', messages(results[1])[0])

    def test_a_design_must_be_of_the_right_function(self):
        self.expect(CSC104 + REFERENCE + "(designed! double)", [
            ("(same! (double 3) 6 (+ 3 3))", "pass"),
            ("(same! (double 3) (* 2 3)) (define (double n) 0)", "pass"),
            ("(same! (double 3) 6 (+ 3 2 1))", "fail"),
            ("(define (double n) (+ n 1)) (same! (double 3) (+ 3 1))", "fail")])
        self.expect(CSC104 + REFERENCE + "(designed! total)", [
            ("(same! (total (list 1 2)) (+ (first (list 1 2)) (total (rest (list 1 2)))))",
             "pass")])

    def test_a_design_may_not_repeat_its_call_in_disguise(self):
        double = "(define (double n) (* 2 n))\n"
        self.expect(CSC104 + "(designed! double)", [
            (double + "(same! (double 3) (* 2 3))", "pass"),
            (double + "(same! (double 3) (+ 2 (double (- 3 1))))", "pass"),
            (double + "(same! (double 3) (double (+ 3 0)))", "fail"),
            (double + "(same! (double 3) (first (map double (list 3))))", "fail")])

    def test_a_stub_does_not_refute_a_design(self):
        self.expect(CSC104 + "(designed! area)", [
            ("(same! (area 5) (* 5 5) 25) (same! (area 3) 9) (define (area side) 0)", "pass")])

    def test_catches_skips_assertions_about_other_questions(self):
        good = "(same! (double 3) 6)\n"
        self.expect(CSC104 + REFERENCE + '(catches! "buggy.rkt")', [
            (good + '(same! (shout "hi") ⋯)', "pass"),
            (good + "(same! (double 4) ⋯)", "pass"),
            (good + '(same! (shout "hi") "hi!") (define (shout t) t)', "pass"),
            (good + "(same! (twice 1) 3) (define (twice n) (double n))", "fail")])

    def test_catches_admits_a_gap(self):
        self.write("solution.rkt", RACKET + "(define (double n) (* 2 n))")
        self.write("buggy.rkt", RACKET + "(define (double n) (* n n))")
        result = self.mark(RACKET + REFERENCE + '(catches! "buggy.rkt")', RACKET +
                           "(require rackunit) (check-equal? (touch (future double)) 6)")
        self.assertIn("Pupil lacks", result["review"][0])


class StepsKeepTheSuiteClosed(MarkingTest):
    def test_a_model_answer_is_never_opened(self):
        self.write("suite.rkt", CSC104 + "(define (model c) (+ 32 (* 9/5 c) (- 7117 7117)))\n"
                   "(define (right? c) (= (fahrenheit c) (+ (model c) (- 7117 7117))))\n"
                   "(true! (= (fahrenheit 10) (model 10)))\n(true! (right? 10))\n"
                   "(same! (map fahrenheit (list 1)) (map model (list 1)))")
        self.write("ada.rkt", "(define (fahrenheit c) (+ c 4004))")
        self.pupil("grade", "suite.rkt", "ada.rkt", "--out", "out")
        page = (self.folder / "out/feedback/ada.html").read_text()
        self.assertIn("(+ 10 4004)", page)
        self.assertNotIn("7117", page)
