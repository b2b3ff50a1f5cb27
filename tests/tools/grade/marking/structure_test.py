"""The checks that read a submission's source."""

from marking import CSC104, DAN_SCHEME, SCHEME, MarkingTest, messages, statuses


class Structure(MarkingTest):
    def recursion(self, language, recursive, others):
        self.expect(language + "(recursive! f) (not-recursive! f)",
                    [(source, "pass fail") for source in recursive] +
                    [(source, "fail pass") for source in others])

    def test_recursion_in_csc104(self):
        self.recursion(CSC104, [
            "(define (f n) (if #true n else (f n)))",
            "(define (f n) (g n)) (define (g n) (g n))",
            "(define (f n) (g n)) (define (g n) (f n))",
            "(define (f l) (map f l))",
            "(define (f l) (list-of (f x) : x ∈ l))",
            "(define (f n) (with (define (go k) (go k)) (go n)))",
        ], [
            "(define (f n) (+ (g n) (g n))) (define (g n) n) (define (unused n) (unused n))",
            "(define (f l) (list-of x : x ∈ l))",
            "(define (f l) (accumulate [with t 0] [each x l] (+ t x)))",
            "(define (f n) (g n)) (define (g f) (f 1))",
            '(define (f n) "(f n)") ; (f n)',
        ])

    def test_recursion_in_scheme(self):
        self.recursion(SCHEME, [
            "(define (f n) (let loop ((k n)) (loop k)))",
            "(define f (letrec ((a (lambda () (b))) (b (lambda () (a)))) a))",
            "(define (f n) (f n)) (define (wrap g) g) (define f (wrap f))",
            "(define f #f) (set! f (lambda (n) (f n)))",
            "(define-syntax again (syntax-rules () ((_ n) (f n)))) (define (f n) (again n))",
        ], [
            "(define (f n) (do ((k n (- k 1))) ((= k 0) k)))",
            "(define (f n) (let loop ((k n)) k))",
            "(define (f n) (f n)) (define (f n) n)",
            "(define c 0) (define (f n) (set! c (+ c 1)) c)",
            "(define (f n) (define (unused) (unused)) '(f n))",
        ])

    def test_uses_and_avoids_follow_helpers_and_synonyms(self):
        results = self.expect(CSC104 + "(uses! f * if) (avoids! f * if)", [
            ("(define (f n) (if #true (g n) else 0)) (define (g n) (× 2 3))", "pass fail"),
            ("(define (f n) (g n)) (define g *)", "fail fail"),
            ("(define (f *) (* 1)) (define (g n) (* n n)) (same! (* 1 1) 1)", "fail pass"),
            ("(define (f n) (g n)) (define (g n) (oops n))", "error error"),
            ("(define (g n) n)", "missing missing")])
        self.assertEqual(messages(results[0])[1], "f must not use *, itself or through a helper")

    def test_a_built_ins_name_means_the_built_in(self):
        self.expect(SCHEME + "(avoids! f reverse cons) (uses! f helper lambda)", [
            ("(define (reverse l) l) (define (f l) (reverse `(,l)))", "pass fail"),
            ("(define old reverse) (define (reverse l) (old l)) (define f reverse)", "fail fail"),
            ("(define (helper g) g) (define (f l) (helper (λ (x) x)))", "pass pass")])
        self.expect(DAN_SCHEME + "(uses! f map cond)", [
            ("(define (f l) (cond (l (map add1 l))))", "pass"),
            ("(define (f l) (if l (map add1 l) l))", "fail")])

    def test_a_from_student_function_may_be_kept_from_the_built_in(self):
        self.expect(SCHEME + '(suite "S" (from-student reverse)) (avoids! reverse reverse)', [
            ("(define (reverse l) (if (null? l) l (reverse (cdr l))))", "pass"),
            ("(define reverse reverse)", "fail")])

    def test_what_a_support_file_uses_does_not_count(self):
        self.write("given.rkt", "(define (given l) (if (null? l) (reverse l) (given (cdr l))))")
        self.expect(SCHEME + """(suite "S" (support "given.rkt"))
                                (avoids! f reverse) (not-recursive! f) (uses! f given)""",
                    [('(load "given.rkt") (define (f l) (given l))', "pass pass pass")])

    def test_bytecode_is_checked_through_its_sources(self):
        self.write("suite.rkt", SCHEME + "(same! (f '(1)) '(2)) (uses! f map)")
        self.write("helper.scm", "(define (g l) (map add1 l))")
        self.write("a1.txt", '(load "helper.scm") (define (f l) (g l))')
        self.pupil("compile", "a1.txt", "--lang", "scheme", "-o", "whole.pupc")
        self.pupil("compile", "a1.txt", "--lang", "scheme", "--strip", "-o", "stripped.pupc")
        self.write("helper.scm", "")
        results = self.grade("whole.pupc", "stripped.pupc")
        self.assertEqual(statuses(results["whole"]), "pass pass")
        self.assertEqual(statuses(results["stripped"]), "pass error")
        self.assertIn("--strip", messages(results["stripped"])[1])


class Designs(MarkingTest):
    def test_designed_needs_a_full_design_that_holds(self):
        double = "(define (f n) (+ n n))"
        results = self.expect(CSC104 + "(designed! f)", [
            ("(same! (f 3) (+ 3 3) 6)" + double, "pass"),
            ("(same! (f 3) (* 2 3)) (same! (f 5) 10)", "pass"),
            ("(same! (f 3) 6)" + double, "fail"),
            ("(same! (f 3) (+ 2 4))" + double, "fail"),
            ("(same! (f 3) (+ 3 1 2))" + double, "fail"),
            ("(same! (f 3) (* 3 3))" + double, "fail"),
            ("(same! (g 3) (+ 3 3)) (define (g n) (+ n n))" + double, "fail"),
            ("(define (f n) (f n)) (same! (f 3) 6)", "fail"),
            ("(same! (f 3) (⋯ 3 ⋯)) (define (f n) ⋯)", "fail"),
            ("(same! (f 3) (text-length 3))", "fail"),
            ("(same! (f 3) (+ 3 1000))", "fail"),
            ("(same! (f 3) (twice 3) 6)", "fail"),
            ("(define (f n) (* 2 n)\n(same! (f 3) 6 (* 2 3))", "pass"),
            ("", "missing")])
        self.assertIn("(+ 2 4) is a partial design", messages(results[3])[0])
