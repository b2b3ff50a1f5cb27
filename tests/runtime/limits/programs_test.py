"""Both sides of the limits on reading, compiling and running a program."""

from bounded import BoundedTest, large
from stated_limits import LIMITS


def nested(opening, depth, centre):
    return opening * depth + centre + ")" * (depth * (opening.count("(") - opening.count(")")))


class WhatUsersBringTest(BoundedTest):
    def test_a_list_literal_of_100_000_elements(self):
        items = " ".join(map(str, range(100_000)))
        self.accepts(f"(combine + (list {items}))", 4_999_950_000)
        self.accepts(f"(apply + '({items}))", 4_999_950_000, name="a.scm")
        self.accepts(f"(define (f n) (list n {items}))\n(length (f 1))", 100_001)

    def test_10_000_definitions(self):
        program = "(define (f0 n) n)\n" + "".join(
            f"(define (f{n} n) (+ 1 (f{n - 1} n)))\n" for n in range(1, 10_001)) + "(f10000 0)"
        for name in ["a.rkt", "a.scm"]:
            self.accepts(program, 10_000, name=name)
            self.pupil("compile", name)
            self.assertEqual(self.pupil("run", "a.pupc").stdout, "10000\n")

    def test_forms_nested_1000_deep(self):
        for name, opening in [
            ("a.rkt", "(if (< x 0) 0 else (+ 1 "), ("a.rkt", "(with (define @ 1) "),
            ("a.scm", "(let ((y x)) (+ y "), ("a.scm", "(cond ((< x 0) 0) (else "),
        ]:
            with self.subTest(opening):
                body = nested(opening, 1000, "x")
                for number in range(body.count("@")):
                    body = body.replace("@", f"y{number}", 1)
                self.accepts(f"(define (f x) {body})\n(f 1)", 1001 if "+" in opening else 1,
                             name=name)

    @large
    def test_a_tail_loop_of_100_million_turns_in_constant_memory(self):
        self.accepts("(define (f n) (if (zero? n) n else (f (dec n))))\n(f 100000000)", 0,
                     "--memory=4M")

    @large
    def test_recursion_5_million_deep(self):
        self.accepts("(define (f n) (if (zero? n) n else (inc (f (dec n)))))\n(f 5000000)", 5000000)


class SourceTest(BoundedTest):
    @large
    def test_file_size(self):
        program = b"1 ;".ljust(LIMITS.file_size, b"x")
        self.accepts(program, 1)
        self.refuses(program + b"x", "a.rkt.*128 MiB", status=2)

    def test_nesting(self):
        for name in ["a.rkt", "a.scm"]:
            self.accepts(nested("(+ 1 ", LIMITS.nesting, "0"), LIMITS.nesting, name=name)
            self.refuses(nested("(+ 1 ", LIMITS.nesting + 1, "0"), "nested deeper", name=name)
        self.refuses("(" * 1_000_000, "nested deeper")

    def test_expression_depth(self):
        def program(depth):
            return ("(define-syntax count (syntax-rules ()"
                    "  ((_ ()) 0) ((_ (a . rest)) (+ a (count rest)))))"
                    f"(count ({'1 ' * depth}))")
        self.accepts(program(2000), 2000, name="a.scm")
        self.refuses(program(LIMITS.expression_depth + 1), "count : ", name="a.scm")

    @large
    def test_registers(self):
        def program(arguments):
            return f"(define (f g x) (dec (g 1 {'x ' * arguments})))\n(f + 1)"
        self.accepts(program(LIMITS.registers - 10), LIMITS.registers - 10)
        self.refuses(program(LIMITS.registers + 1), f"more than {LIMITS.registers}", status=2)

    def test_number_length(self):
        self.accepts(f"(remainder {'7' * LIMITS.number_length} 10)", 7)
        self.refuses("7" * (LIMITS.number_length + 1), f"at most {LIMITS.number_length}")

    def test_exact_exponent(self):
        limit = LIMITS.exact_exponent
        self.accepts(f"(text-length (number->text 1e{limit}))", limit + 1)
        self.refuses(f"1e{limit + 1}", str(limit))
        self.refuses(f"1e-{limit + 1}", str(limit))

    def test_require_depth(self):
        for suffix in ["rkt", "scm"]:
            def chain(files):
                for n in range(1, files):
                    self.write(f"{n}.{suffix}", f'(require "{n + 1}.{suffix}")')
                self.write(f"{files}.{suffix}", "1")
                return f'(require "1.{suffix}")'
            self.accepts(chain(LIMITS.require_depth), 1, name=f"a.{suffix}")
            self.refuses(chain(LIMITS.require_depth + 1), "require", name=f"a.{suffix}")

    def test_program_files(self):
        self.write("more.scm", "(set! n (+ n 1))")
        program = "(define n 0)\n" + '(load "more.scm")\n' * LIMITS.program_files
        self.accepts(program + "n", LIMITS.program_files, name="a.scm")
        self.refuses(program + '(load "more.scm")', "too many files", name="a.scm")

    def test_diagnostics(self):
        for count, is_cut in [(LIMITS.diagnostics, False), (LIMITS.diagnostics + 1, True)]:
            said = self.pupil("run", self.write("a.rkt", "(if)\n" * count), status=1).stderr
            self.assertEqual(said.count(": if : "), LIMITS.diagnostics)
            self.assertEqual("are shown" in said, is_cut)

    def test_suggestions(self):
        program = "".join(f"(define (f{n} x) (text-length{n} x))\n" for n in range(30))
        said = self.pupil("run", self.write("a.rkt", program), status=1).stderr
        self.assertEqual(said.count("needs to be defined"), 30)
        self.assertEqual(said.count("did you mean"), LIMITS.suggestions)

    def test_expansion_work(self):
        def program(doublings):
            return ("(define-syntax double (syntax-rules ()"
                    "  ((_ () x ...) (length '(x ...)))"
                    "  ((_ (a . rest) x ...) (double rest x ... x ...))))"
                    f"(double ({'a ' * doublings}) 0)")
        self.accepts(program(18), 2 ** 18, name="a.scm")
        self.refuses(program(LIMITS.expansion_work.bit_length() + 1), "double : ", name="a.scm")

    @large
    def test_program_expansion_work(self):
        endless = "(define-syntax again (syntax-rules () ((_ x) (again x))))\n"
        self.refuses(endless + "(again 1)\n" * 1000, "again : ", name="a.scm")


class RunningTest(BoundedTest):
    def test_fuel(self):
        program = "(define (f n) (if (zero? n) n else (f (dec n))))\n(f 10000)"
        self.accepts(program, 0, "--fuel=10100")
        self.refuses(program, "fuel", "--fuel=9900")

    def test_memory(self):
        self.accepts("(length (range 500000))", 500000, "--memory=16M")
        self.refuses("(length (range 1100000))", "memory", "--memory=16M")

    @large
    def test_run_memory(self):
        words = LIMITS.run_memory // 8
        self.accepts(f"(vector-length (make-vector {words // 8} 0))", words // 8, name="a.scm")
        self.refuses(f"(make-vector {words + 1} 0)", "memory", name="a.scm")

    def test_endless_recursion_names_the_function(self):
        self.refuses("(define (climb n) (inc (climb n)))\n(climb 1)", "climb", "--memory=64M")

    @large
    def test_number_size(self):
        bits = LIMITS.number_size * 8
        self.accepts(f"(even? (expt 2 {bits // 4}))", "#t", name="a.scm")
        self.refuses(f"(even? (expt 2 {bits + 1}))", "at most 256 MiB", name="a.scm")

    def test_shown_value(self):
        for length, is_cut in [(LIMITS.shown_value - 2, False), (LIMITS.shown_value + 10, True)]:
            self.write("a.rkt", f'(define t "{"x" * length}")\n(flip t)')
            self.assertEqual("…" in self.pupil("run", "a.rkt", status=1).stderr, is_cut)

    def test_printed_function(self):
        for length, is_cut in [(-100, False), (100, True)]:
            self.write("a.rkt", f"((fun n) (+ {'n ' * ((LIMITS.printed_function + length) // 2)}))")
            self.assertEqual("…" in self.pupil("run", "a.rkt").stdout, is_cut)

    def test_no_built_in_escapes_fuel_and_memory(self):
        doubled = "(define (doubled f x n) (if (zero? n) x {} (doubled f (f x x) (- n 1))))\n"
        for name, expressions in {
            "a.rkt": ["(range 1e15)", "(power 3 1e12)", "(repeats identity 0 1e15)",
                      '(doubled text-join "ab" 99)', "(doubled join (list 1) 99)",
                      "(doubled * 3 99)", "(doubled list 1 99)", "(image->colors (square 9000))",
                      "(render (doubled beside (star 9) 40))"],
            "a.scm": ["(make-vector (expt 10 15) 0)", "(make-string (expt 10 15) #\\a)",
                      "(iota (expt 10 15))", "(expt 7/3 (expt 10 12))",
                      '(doubled string-append "ab" 99)', "(display (doubled cons 1 99))",
                      '(format "~a" (doubled vector 1 99))', "(number->string (expt 7 9000000))",
                      "(let ((ring (list 1))) (set-cdr! ring ring) (list-tail ring (expt 10 15)))"],
        }.items():
            for expression in expressions:
                with self.subTest(expression):
                    program = doubled.format("else" if name == "a.rkt" else "") + expression
                    self.refuses(program, "fuel|memory|too (large|many)", "--fuel=1e6",
                                 "--memory=32M", name=name)
