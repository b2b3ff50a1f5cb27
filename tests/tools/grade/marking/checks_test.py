"""The checks that run a submission, and the options of tests."""

from marking import CSC104, DAN_SCHEME, SCHEME, MarkingTest, messages, problems, statuses

LANGUAGES = (CSC104, DAN_SCHEME, SCHEME)


class ValueChecks(MarkingTest):
    def test_every_language_has_the_checks(self):
        suite = """(same! (f 1) 2 (f 1)) (true! (= (f 1) 2)) (false! (= (f 1) 3))
                   (close! (f 1) 21/10 1/10) (error! (f "a"))"""
        for language in LANGUAGES:
            with self.subTest(language):
                self.expect(language + suite, [
                    ("(define (f n) (+ n 1))", "pass pass pass pass pass"),
                    ("(define (f n) 3)", "fail fail fail fail fail"),
                    ("(define (f n) (/ 1 0))", "error error error error pass"),
                    ("(define (g n) n)", "missing missing missing missing missing")])

    def test_a_bare_assertion_is_one_point_named_by_its_text(self):
        result = self.mark(CSC104 + "(same! (f   1)\n  2 2)", "(define (f n) 2)")
        self.assertEqual(result["tests"][0]["name"], "(same! (f 1) 2 2)")
        self.assertEqual((result["score"], result["max_score"]), (1, 1))

    def test_the_answer_is_found_on_either_side(self):
        result = self.mark(CSC104 + "(same! (f 1) 2) (same! 2 (f 1))", "(define (f n) 3)")
        self.assertEqual(messages(result), ["(f 1): received 3, but expected 2"] * 2)

    def test_true_and_false_need_the_boolean_itself(self):
        self.expect(SCHEME + "(true! (f)) (false! (f))", [("(define (f) '())", "fail fail")])

    def test_the_schemes_compare_as_equal_does(self):
        suite = "(same! (f) 1.5) (same! (g) car)"
        self.expect(SCHEME + suite, [("(define (f) 1.5) (define (g) car)", "pass pass"),
                                     ("(define (f) 3/2) (define (g) cdr)", "fail fail")])

    def test_close_needs_a_number_within_the_tolerance(self):
        self.expect(SCHEME + "(close! (f) 1 1/4)", [
            (f"(define (f) {answer})", status) for answer, status in [
                ("1.25", "pass"), ("3/4", "pass"), ("1.26", "fail"), ("0.74", "fail"),
                ("+nan.0", "fail"), ("+inf.0", "fail"), ('"1"', "fail")]])

    def test_only_the_programs_own_error_satisfies_error(self):
        self.expect(SCHEME + '(test "t" (fuel 2000000) (memory 1000000) (error! (f 1)))', [
            ('(define (f n) (error "no"))', "pass"),
            ("(define (f n) (f n))", "timeout"),
            ("(define (f n) (+ 1 (f n)))", "memory"),
            ("(define (f n) (if))", "error"),
            ("(define (f n) (helper n))", "error"),
            ("(define (f n) ...)", "error"),
            ("(define (f n) (class n (1 2)))", "error"),
            ("(define f (car '()))", "error"),
            ("(define (f n) (display (make-string 1000)) (f n))", "error"),
            ("", "missing")])

    def test_error_may_ask_for_words(self):
        self.expect(SCHEME + '(error! (f) "negative")', [
            ('(define (f) (error "a negative amount"))', "pass"),
            ("(define (f) (car 1))", "fail")])

    def test_prints_compares_what_the_expression_printed(self):
        results = self.expect(SCHEME + r'(prints! (f 5) "5\n")', [
            ('(display "loading") (define (f n) (display n) (newline) n)', "pass"),
            ("(define (f n) (display n))", "fail"),
            ("(define (f n) n)", "fail")])
        self.assertIn(r'printed "5", but expected "5\n"', messages(results[1])[0])

    def test_without_output_a_value_is_what_prints(self):
        self.expect(CSC104 + '(prints! (f 1) "(list 1)")', [
            ("(define (f n) (list n))", "pass"), ("(define (f n) n)", "fail")])

    def test_messages_are_bounded(self):
        result = self.mark(SCHEME + "(same! (f) 1) (same! (g) 1)",
                           "(define (f) (iota 99999))"
                           "(define (g) (error (make-string 99999 #\\é)))")
        self.assertEqual(statuses(result), "fail error")
        self.assertLess(max(len(message.encode()) for message in messages(result)), 3000)


class Options(MarkingTest):
    def test_points_add_up_exactly(self):
        suite = "".join(f'(test "t{index}" (points {points}) (true! (f)))' for index, points
                        in enumerate(["1/3", "2/3", "0.1", "0.2", "0", "2"]))
        self.assertEqual(self.mark(SCHEME + suite, "(define (f) #t)")["score"], 3.3)

    def test_a_test_needs_all_its_checks(self):
        result = self.mark(CSC104 + '(test "t" (points 2) (same! (f 1) 1) (same! (f 2) 2))',
                           "(define (f n) 1)")
        self.assertEqual((result["score"], messages(result)),
                         (0, ["(f 2): received 1, but expected 2"]))

    def test_limits_belong_to_one_test(self):
        suite = SCHEME + """(test "a" (fuel 100) (same! (f 1000) 1000))
                            (test "b" (memory 300000) (same! (f 100000) 100000))
                            (test "c" (same! (f 100000) 100000))"""
        submission = "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))"
        result = self.mark(suite, submission)
        self.assertEqual(statuses(result), "timeout memory pass")
        self.assertIn("(the limit is 100)", messages(result)[0])
        self.assertIn("(the limit is 300000 bytes)", messages(result)[1])
        self.assertEqual(statuses(self.mark(suite, submission, "--fuel", "5000")),
                         "timeout timeout timeout")

    def test_random_depends_on_the_seed_and_the_test_alone(self):
        suite = SCHEME + '(test "a" (same! (f) -1)) (test "b" (same! (f) -1))'
        plain = "(define (f) (random 1000000000))"
        first, second = self.expect(suite, [(plain, "fail fail"),
                                            ("(random 5)" + plain, "fail fail")])
        self.assertEqual(messages(first), messages(second))
        self.assertNotEqual(*messages(first))
        self.assertNotEqual(messages(first), messages(self.mark(suite, plain, "--seed", "7")))

    def test_strict_gives_nothing_after_a_compile_error(self):
        self.expect(CSC104 + '(suite "S" (strict)) (same! (f 1) 1)', [
            ("(define (f n) n) (define (g n) (oops n))", "error"),
            ("(define (f n) n) (g", "error"),
            ("(define (f n) n) (first (list)) (same! (oops 1) 1)", "pass")])


class Names(MarkingTest):
    def test_suite_words_are_free_for_students(self):
        words = "test suite points hint fuel memory file strict close! uses! for-all".split()
        for language in LANGUAGES:
            with self.subTest(language):
                checks = "".join(f"(same! ({word} 1) 1)" for word in words)
                self.expect(f'{language}(test "t" {checks})',
                            [("".join(f"(define ({word} n) n)" for word in words), "pass")])

    def test_a_name_is_the_suites_then_built_in_then_the_students(self):
        suite = "(define (expected) 2) (same! (f) (expected)) (same! (length (list (f))) 1)"
        self.expect(SCHEME + suite, [
            ("(define (f) 3) (define (expected) 3) (define (length l) 0)", "fail pass"),
            ("(define (f) 3) (define (equal? a b) #t) (define (same! a b) #t)", "fail pass")])

    def test_from_student_never_falls_back_on_the_built_in(self):
        suite = '(suite "S" (from-student reverse)) (same! (reverse (list 1)) (list 1))'
        for language in (CSC104, SCHEME):
            with self.subTest(language):
                self.expect(language + suite, [
                    ("(define (reverse l) l)", "pass"),
                    ("(define (reverse l) (list))", "fail"),
                    ("(define (other l) (reverse l))", "missing"),
                    ("(define (reverse l) (if))", "error"),
                    ("(define (reverse l) (list l", "error"),
                    ("(define reverse (first (list)))", "error")])

    def test_a_convenience_of_the_library_does_not_earn_the_marks(self):
        suite = "(same! (flatten '((1) 2)) '(1 2)) (same! (f (range 2)) 1)"
        cases = [("(define (flatten t) t) (define (f l) (cadr l))", "fail pass"),
                 ("(define (f l) (cadr l))", "missing pass")]
        self.expect(SCHEME + suite, cases)
        self.write("solution.rkt", "(define (flatten t) '(1 2)) (define f cadr)")
        self.expect(SCHEME + '(suite "S" (reference "solution.rkt"))' + suite,
                    cases + [("(define (range a b) a) (define f cadr)", "missing pass")])

    def test_a_definition_of_the_suite_may_use_the_submission(self):
        suite = "(define a (f 1)) (define b (+ a 1)) (same! b 2) (same! (g 1) 1) (error! b)"
        results = self.expect(CSC104 + suite, [
            ("(define (f n) n) (define (g n) n)", "pass pass fail"),
            ("(define (g n) n)", "missing pass missing"),
            ("(define (f n) (f n)) (define (g n) n)", "timeout pass timeout"),
            ("(define (f n) (/ n 0)) (define (g n) n)", "error pass error")], "--fuel", "9999")
        self.assertEqual(messages(results[1])[0], "b: f is not defined in the submission")
        self.assertEqual(problems(results[3]), [])

    def test_a_suite_may_assign_the_submissions_names(self):
        suite = """(suite "S" (from-student reverse))
                   (test "a" (set! rate 3) (same! (cost 2) 6))
                   (test "b" (set! times +) (same! (cost 5) 7))
                   (same! (cost 5) 10) (same! (reverse '()) '())"""
        self.expect(SCHEME + suite, [("""(define rate 2) (define (times a b) (* a b))
            (define (cost n) (times n rate)) (reverse '())""", "pass pass pass missing")])


class State(MarkingTest):
    def test_every_test_sees_what_loading_left(self):
        submission = """(define n 0) (define l (list 1 2)) (define v (vector 0))
            (define s (make-string 1 #\\a)) (define p (delay (begin (set! n (+ n 1)) n)))
            (define next (let ((count 0)) (lambda () (set! count (+ count 1)) count)))
            (next)
            (define (churn k) (if (> k 0) (begin (make-vector 100 0) (churn (- k 1)))))
            (define (change!)
              (force p) (set! n (+ n 10)) (set-car! l (list 9)) (vector-set! v 0 l)
              (string-set! s 0 #\\b) (next) (churn 5000) n)
            (define (state) (list n l v s (next)))"""
        pair = """(same! (change!) 11) (same! (state) '(0 (1 2) #(0) "a" 2))"""
        self.expect(SCHEME + pair * 2, [(submission, "pass pass pass pass")] * 2, "--jobs", "1")

    def test_the_checks_of_one_test_share_their_state(self):
        suite = """(test "t" (define b (make-box)) (put! b 1) (same! (get b) 1)
                             (put! b 2) (same! (get b) 2))"""
        self.expect(SCHEME + suite, [
            ("(define (make-box) (list 0)) (define put! set-car!) (define get car)", "pass"),
            ("(define (make-box) (list 1)) (define (put! b x) x) (define get car)", "fail")])

    def test_nothing_passes_from_one_submission_to_the_next(self):
        self.expect(SCHEME + "(same! (f) 1)",
                    [("(define (f) 1)", "pass"), ("", "missing")] * 3, "--jobs", "1")


class Rackunit(MarkingTest):
    def test_a_file_of_checks_is_a_suite(self):
        self.write("a1.rkt", "#lang racket\n(provide f) (define (f n) (+ n 1))")
        suite = """#lang racket
            (suite "S" (file "a1.rkt"))
            (require rackunit "a1.rkt")
            (define (check-step n) (check-eqv? (f n) (+ n 1)))
            (check-equal? (f 1) 2)
            (check-= (f 1) 2 0.1 "near")
            (check-step 4)
            (for-each check-step '(1 2))
            (module+ test
              (test-case "a case" (define two (f 1)) (check-true (even? two)) (check-eq? two 2))
              (run-tests (test-suite "group" (check-false (odd? (f 1))))))"""
        self.assertEqual(statuses(self.mark(suite, "(define (f n) (+ n 1))")),
                         " ".join(["pass"] * 6))
        result = self.mark(suite, "(define (f n) (* n 4))")
        self.assertEqual(statuses(result), "fail fail fail fail fail pass")
        self.assertEqual(result["tests"][4]["name"], "a case")
        self.assertEqual(statuses(self.mark(suite, "(define (g) 1)")), " ".join(["missing"] * 6))

    def test_a_named_check_is_a_test_of_that_name(self):
        suite = '(test-equal? "next" (f 1) 2) (test-pred "odd" odd? (f 1))'
        result = self.mark(SCHEME + suite, "(define (f n) (+ n 1))")
        self.assertEqual([(test["name"], test["status"]) for test in result["tests"]],
                         [("next", "pass"), ("odd", "fail")])

    def test_dan_scheme_has_them_too(self):
        self.expect(DAN_SCHEME + "(require rackunit) (check-equal? (f 1) '(1))"
                    "(check-eqv? (f 1) 1)",
                    [("(define (f n) (cons n '()))", "pass fail")])
