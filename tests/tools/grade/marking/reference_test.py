"""What rests on the reference solution, and the suites with which nobody may be marked."""

from marking import CSC104, DAN_SCHEME, SCHEME, MarkingTest, messages

HEAD = '(suite "S" (reference "solution.rkt"))\n'


class Agreement(MarkingTest):
    def test_agrees_uses_the_suites_definitions_on_both_sides(self):
        self.write("solution.rkt", "(define (helper n) (* n 2)) (define (f n) (helper n))")
        for language in (CSC104, DAN_SCHEME, SCHEME):
            with self.subTest(language):
                results = self.expect(language + HEAD + "(define x (f 2)) (agrees! (f x))", [
                    ("(define (f n) (+ n n)) (define (helper n) 0)", "pass"),
                    ("(define (f n) (+ n 2))", "fail"),
                    ("(define (f n) (helper n))", "error"),
                    ("", "missing")])
                self.assertEqual(messages(results[1]), ["(f x): received 6, but expected 8"])

    def test_each_side_has_its_own_inputs_and_state_and_the_same_random_numbers(self):
        solution = """(define total 0) (define (add! n) (set! total (+ total n)) total)
                      (define (bump! l) (set-car! l (+ (car l) 1)) l)
                      (define (roll) (random 99999))"""
        self.write("solution.rkt", solution)
        self.expect(SCHEME + HEAD + """(test "a" (add! 2) (agrees! (add! 3))) (agrees! (roll))
            (for-all ((l (list-of integer 1 3))) (agrees! (bump! l)))""",
                    [(solution, "pass pass pass"),
                     (solution + "(define (bump! l) l) (define (add! n) n)", "fail pass fail")])

    def test_the_reference_spends_none_of_the_students_fuel(self):
        solution = "(define (f n) (if (= n 0) 0 (f (- n 1))))"
        self.write("solution.rkt", solution)
        self.expect(SCHEME + HEAD + '(test "t" (fuel 1000) (agrees! (f 800)))',
                    [(solution, "pass")])


class ForAll(MarkingTest):
    def smallest(self, language, bindings, check, submission="(define (f x) x)"):
        result = self.mark(f"{language}(for-all ({bindings}) {check})", submission)
        return result["tests"][0]["message"].split(" with ", 1)[1].split(": ")[0]

    def test_inputs_shrink_to_the_smallest_that_fails(self):
        for bindings, condition, smallest in [
                ("(n (integer 0 1000000))", "(< (f n) 73512)", "n = 73512"),
                ("(n (integer -1000 1000))", "(> (f n) -400)", "n = -400"),
                ("(n (integer 500 900))", "(odd? (f n))", "n = 500"),
                ("(n natural)", "(or (< n 20) (positive? (remainder (f n) 7)))", "n = 21"),
                ("(a natural) (b natural)", "(or (< a 3) (< (f b) 5))", "a = 3, b = 5"),
                ("(x (number 0 5))", "(integer? (f x))", "x = 0.5"),
                ("(b boolean)", "(not (f b))", "b = #true"),
                ("(t text)", "(< (text-length (f t)) 3)", 't = "aaa"'),
                ('(t (text 0 20 "ab "))', '(not (sub-text? " " (f t)))', 't = " "'),
                ("(c character)", '(differ? (f c) "q")', 'c = "q"'),
                ("(l (list-of (integer 0 9)))", "(not (element? 7 (f l)))", "l = (list 7)"),
                ("(l (list-of (list-of boolean) 2 4))", "(empty? (f l))",
                 "l = (list (list) (list))"),
                ("(p (tuple natural text))", "(< (first (f p)) 2)", 'p = (list 2 "")'),
                ('(x (one-of 1 (+ 1 1) "three"))', "(number? (f x))", 'x = "three"'),
                ("(p picture)", "(= (width (f p)) (height p))", "p = #<image 11×10>")]:
            with self.subTest(bindings):
                self.assertEqual(self.smallest(CSC104, bindings, f"(true! {condition})"), smallest)

    def test_the_schemes_have_characters_and_symbols(self):
        self.assertEqual(self.smallest(SCHEME, "(c char) (l (lists symbols 1 3))", "(true! (f 1))"),
                         "c = #\\a, l = (a)")

    def test_inputs_stay_in_their_range(self):
        self.expect(CSC104 + """(for-all ((n (integer -3 700)) (x (number 1 2)) (t (text 2 3)))
            (trials 1000) (true! (<= -3 (f n) 700)) (true! (<= 1 x 2))
            (true! (<= 2 (text-length t) 3)))""", [("(define (f n) n)", "pass")])

    def test_a_small_domain_is_tried_whole(self):
        self.expect(CSC104 + "(for-all ((a (integer 1 10)) (b (integer 1 10))) (true! (f a b)))", [
            (f"(define (f a b) (not (and (= a {a}) (= b {11 - a}))))", "fail")
            for a in range(1, 11)])

    def test_errors_and_endless_loops_shrink_too(self):
        results = self.expect(CSC104 + "(for-all ((n integer)) (same! (f n) 0))", [
            ("(define (f n) (if (zero? n) 0 else (f (dec n))))", "timeout"),
            ("(define (f n) (if (< n 30) 0 else (/ n 0)))", "error"),
            ("", "missing")], "--fuel", "50000")
        self.assertIn("with n = -1:", messages(results[0])[0])
        self.assertIn("with n = 30:", messages(results[1])[0])

    def test_one_for_all_may_stand_in_another(self):
        check = "(for-all ((b natural)) (true! (or (< a 2) (< (f b) 4))))"
        self.assertEqual(self.smallest(CSC104, "(a (natural 5))", check), "a = 2, b = 4")


class Catches(MarkingTest):
    def test_assertions_must_hold_on_the_reference_and_fail_on_the_fault(self):
        self.write("solution.rkt", """(define sample 9) (define (helper n) (- n))
                                      (define (size n) (if (< n 0) (helper n) else n))""")
        self.write("wrong.rkt", "(define (size n) n)")
        self.write("endless.rkt", "(define (size n) (if (< n 0) (size n) else (helper (- n))))")
        results = self.expect(CSC104 + HEAD + '(catches! "wrong.rkt") (catches! "endless.rkt")', [
            ("(same! (size -2) 2) (define (size n) 0)", "pass pass"),
            ("(same! (size -2) 2)", "pass pass"),
            ("(same! (size -2) 2) (define (size n) (if))", "pass pass"),
            ("(define sample -2) (define (size n) n) (true! (= (size sample) 2))", "pass pass"),
            ("(define (helper n) 1) (same! (helper 5) 1) (same! (size -2) 2)", "pass pass"),
            ("(same! (size 2) 2) (define (size n) 0)", "fail fail"),
            ("(same! (size -2) 2)\n(same! (size -3) -3) (define (size n) n)", "fail fail"),
            ("(define (size n) n)", "fail fail")], "--fuel", "9999")
        self.assertEqual(messages(results[6])[0],
                         "the assertion on line 2 does not hold for a correct solution")
        self.assertEqual(messages(results[7])[0], "the submission has no assertions")

    def test_a_faulty_helper_or_constant_reaches_the_rest_of_the_reference(self):
        self.write("solution.rkt", """(define base 10) (define (twice n) (* 2 n))
            (define limit (twice base)) (define (over? n) (> n limit))""")
        self.write("helper.rkt", "(define (twice n) (+ 1 n n))")
        self.write("constant.rkt", "(define base 9)")
        self.expect(CSC104 + HEAD + '(catches! "helper.rkt") (catches! "constant.rkt")', [
            ("(true! (over? 21)) (false! (over? 20))", "pass pass"),
            ("(true! (over? 21))", "pass fail"),
            ("(false! (over? 20))", "fail pass")])

    def test_rackunit_checks_are_assertions(self):
        self.write("solution.rkt", "(define (square n) (* n n))")
        self.write("wrong.rkt", "(define (square n) (+ n n))")
        self.expect(SCHEME + HEAD + '(catches! "wrong.rkt")', [
            ("(define (square n) 0) (check-equal? (square 3) 9)", "pass"),
            ('(module+ test (test-case "t" (check-eqv? (square 3) 9)))', "pass"),
            ("(define (square n) 0) (check-equal? (square 2) 4)", "fail")])


class BrokenSuites(MarkingTest):
    def test_a_reference_that_fails_stops_grading(self):
        self.write("solution.rkt", "(define (f n) (if (< n 9) n else (f n)))")
        for check, words in [("(same! (f 1) 2)", "received 1, but expected 2"),
                             ("(agrees! (f 9))", "ran out of fuel"),
                             ("(same! (g 1) 1)", "g is not defined"),
                             ("(not-recursive! f)", "must not be recursive")]:
            with self.subTest(check):
                said = self.refusal(f'{CSC104}{HEAD}(test "the name" {check})', "--fuel", "9999")
                for expected in ("solution.rkt", "suite.rkt:3:1", "the name", words):
                    self.assertIn(expected, said)

    def test_a_reference_that_does_not_compile_stops_grading(self):
        self.write("solution.rkt", "(define (f n) n)\n(define (g n) (oops n))")
        self.assertIn("solution.rkt:2:", self.refusal(CSC104 + HEAD + "(same! (f 1) 1)"))

    def test_each_mistake_is_named(self):
        self.write("a1.rkt", "(require (only-in racket/base provide)) (provide f) (define (f n) n)")
        self.write("helper.rkt", '(require "a1.rkt")')
        check = "(same! (f 1) 1)"
        for suite, words in [
                ("(define x 1)", "has no tests"),
                ("(same! (f 1) 1", "suite.rkt:2:"),
                ("(same! (f 1))", "same! : needed more parts"),
                (f"(same! (if) 1) {check}", "suite.rkt:2:8"),
                (f"(define x (/ 1 0)) {check}", "suite.rkt:2:1"),
                (f'(suite "A") (suite "B") {check}', "only once"),
                (f'(suite "A" (refrence "x")) {check}', "did you mean reference?"),
                (f'(suite "A" (reference "absent.rkt")) {check}', "absent.rkt"),
                (f'(suite "A" (support "absent.rkt")) {check}', "absent.rkt"),
                (f'(suite "A" (file "a1.rkt")) (require "helper.rkt") {check}', "this copy of a1"),
                (f"(test {check})", "needed a text"),
                ('(test "t" (points 2))', "at least one check"),
                (f'(test "t" (points -1) {check})', "a number from 0"),
                (f'(test "t" (points 1) (points 2) {check})', "given twice"),
                (f'(test "t" (point 2) {check})', "did you mean points?"),
                (f'(tset "t" {check}) {check}', "did you mean test?"),
                (f"(sam! (f 1) 1) {check}", "did you mean same!?"),
                ('(test "t" (= (f 1) 1))', "needed a check"),
                (f"(define (try n) (same! (f n) n)) (try 1) {check}", "directly in a test"),
                (f'(test "t" (let ((n 1)) (true! (f n))) {check})', "directly in a test"),
                ("(agrees! (f 1))", "needs a reference"),
                (f"(for-all ((n (intger))) {check})", "did you mean integer?"),
                (f"(for-all ((n (integer 5 1))) {check})", "at least 5"),
                (f"(for-all ((n (list-of (text 999) 999))) {check})", "more than 100000 parts")]:
            for language in (CSC104, SCHEME):
                with self.subTest(suite=suite, language=language):
                    self.assertIn(words, self.refusal(language + suite))

    def test_a_required_file_that_may_be_the_solution_is_pointed_out(self):
        self.write("given.rkt", "(define (f n) n)")
        self.write("work/a1.rkt", "(define (g n) n)")
        for head, is_warned in [("", True), ('(suite "A" (file "a1.rkt"))', False)]:
            self.write("suite.rkt", f'{SCHEME}{head} (load "given.rkt") (same! (f 1) (g 1))')
            said = self.pupil("grade", "suite.rkt", "work/a1.rkt").stderr
            self.assertEqual("this copy of given.rkt" in said, is_warned, said)

    def test_a_suite_that_defines_what_it_tests_is_pointed_out(self):
        solution = self.write("solution.rkt", "(define (f n) n) (same! (f 1) 1)")
        said = self.pupil("grade", solution, self.write("a1.rkt", "")).stderr
        self.assertIn("the tests use nothing from a submission", said)

    def test_what_scheme_would_get_wrong_is_refused(self):
        self.assertIn("cannot change n",
                      self.refusal(SCHEME + '(test "t" (define n 0) (set! n 1) (same! (f n) 1))'))
        self.assertIn("check-expect", self.refusal(SCHEME + "(check-expect (f) 1) (same! (f) 1)"))
