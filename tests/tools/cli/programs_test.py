import re

from product import ProductTest

FACTORIAL = "(define (factorial n) (if (zero? n) 1 else (* n (factorial (dec n)))))\n"
ENDLESS = '(define (spin n) (spin n))\n"before"\n(spin 1)\n'


class RunTest(ProductTest):
    def test_exit_status_tells_success_from_failure(self):
        for program, status in [("", 0), ("(same! 1 1)", 0), ("(same! 1 2)", 1), ("(/ 1 0)", 1),
                                ("(+ 1", 1), ("unbound", 1)]:
            with self.subTest(program):
                self.pupil("run", self.write("a.rkt", program), status=status)

    def test_an_error_shows_its_place_after_the_output_so_far(self):
        done = self.pupil("run", self.write("é dir/a.rkt", "1\n(+ 1 (flip 3))\n2"), status=1)
        self.assertEqual(done.stdout, "1\n")
        self.assertIn("é dir/a.rkt:2:6: flip : needed an image", done.stderr)
        self.assertIn("(+ 1 (flip 3))", done.stderr)
        self.assertNotIn("\x1b", done.stderr)

    def test_the_language_comes_from_the_flag_then_the_file_then_the_extension(self):
        for name, first_line, flags, printed in [
            ("a.rkt", "", [], "#true"), ("a.scm", "", [], "#t"), ("a.ss", "", [], "#t"),
            ("a.scm", "#lang csc104", [], "#true"),
            ("a.rkt", "#lang csc104", ["--lang", "scheme"], "#t"),
        ]:
            self.write(name, first_line + "\n(= 1 1)")
            self.assertEqual(self.pupil("run", name, *flags).stdout, printed + "\n")

    def test_fuel_and_time_each_stop_an_endless_loop(self):
        self.write("a.rkt", ENDLESS)
        self.assertIn("fuel", self.pupil("run", "a.rkt", "--fuel", "1000", status=1).stderr)
        self.assertIn("--timeout", self.pupil("run", "a.rkt", "--timeout", "0.1", status=1).stderr)

    def test_the_timeout_also_stops_every_deferred_assertion(self):
        self.write("a.rkt", "(define (spin n) (spin n))\n" + "(true! (spin 1))\n" * 3)
        self.pupil("run", "a.rkt", "--timeout", "0.1", status=1)

    def test_only_a_seed_makes_random_numbers_repeat(self):
        self.write("a.rkt", "(map random (list 1000000000 1000000000 1000000000))")
        runs = [self.pupil("run", "a.rkt", *flags).stdout
                for flags in [["--seed=1"], ["--seed=1"], ["--seed=2"], [], []]]
        self.assertEqual(runs[0], runs[1])
        self.assertEqual(len(set(runs)), 4)


class CompileTest(ProductTest):
    def test_bytecode_runs_without_its_source(self):
        self.pupil("compile", self.write("v.1/a.rkt", FACTORIAL + "(factorial 5)\n(flip 3)"))
        (self.folder / "v.1/a.rkt").unlink()
        done = self.pupil("run", "v.1/a.pupc", status=1)
        self.assertEqual(done.stdout, "120\n")
        self.assertIn("a.rkt:3:1: flip", done.stderr)
        self.assertIn("(flip 3)", done.stderr)
        self.assertIn("factorial", self.pupil("disasm", "v.1/a.pupc").stdout)

    def test_stripping_bytecode_equals_compiling_it_stripped(self):
        self.pupil("compile", self.write("a.rkt", FACTORIAL))
        self.pupil("compile", "a.rkt", "--strip", "-o", "direct.pupc")
        self.pupil("compile", "a.pupc", "--strip", "-o", "later.pupc")
        full, direct, later = ((self.folder / f"{name}.pupc").read_bytes()
                               for name in ["a", "direct", "later"])
        self.assertEqual(direct, later)
        self.assertLess(len(direct), len(full))

    def test_a_program_with_an_error_writes_nothing(self):
        self.pupil("compile", self.write("a.rkt", "(unbound 1)"), status=1)
        self.assertEqual(self.names(), ["a.rkt"])

    def test_a_source_is_never_overwritten(self):
        self.write("helper.scm", "(define x 1)")
        self.write("a.scm", '(load "helper.scm") x')
        for source in ["./a.scm", "helper.scm"]:
            for command, flag in [("compile", "-o"), ("run", "--html"), ("profile", "--folded")]:
                self.assertIn("would be lost",
                              self.pupil(command, "a.scm", flag, source, status=2).stderr)
        self.assertEqual(self.pupil("run", "a.scm").stdout, "1\n")

    def test_damaged_bytecode_is_refused_by_name(self):
        self.pupil("compile", self.write("a.rkt", FACTORIAL))
        self.write("cut.pupc", (self.folder / "a.pupc").read_bytes()[:-5])
        self.assertIn("cut.pupc", self.pupil("run", "cut.pupc", status=2).stderr)


class ProfileTest(ProductTest):
    def setUp(self):
        super().setUp()
        self.write("a.rkt", FACTORIAL + "(define (twice n) (+ (factorial n) (factorial n)))\n"
                                        "(twice 5)\n(factorial 3)\n")

    def test_calls_are_added_up_over_all_callers(self):
        report = self.pupil("profile", "a.rkt").stdout
        calls = {name: int(count) for count, name in
                 re.findall(r"^ *[\d.]+ +(\d+) .* (\w+ \(a\.rkt:\d\))$", report, re.MULTILINE)}
        self.assertTrue(report.startswith("240\n6\n"))
        self.assertEqual(calls["factorial (a.rkt:1)"], 6 + 6 + 4)
        self.assertEqual(calls["twice (a.rkt:2)"], 1)

    def test_folded_stacks_hold_every_instruction_once(self):
        report = self.pupil("profile", "a.rkt", "--folded", "a.folded", "--top", "999").stdout
        folded = (self.folder / "a.folded").read_text()
        self.assertIn("twice (a.rkt:2);factorial (a.rkt:1) ", folded)
        opcodes = re.findall(r"^ *(\d+) +[\d.]+%  \w+$", report, re.MULTILINE)
        self.assertEqual(sum(int(line.split()[-1]) for line in folded.splitlines()),
                         sum(map(int, opcodes)))
