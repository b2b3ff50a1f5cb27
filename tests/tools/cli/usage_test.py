import re

from product import ProductTest

COMMANDS = ["run", "compile", "disasm", "source", "step", "design", "profile", "repl", "grade",
            "merge"]


class UsageTest(ProductTest):
    def test_the_overview_lists_every_command(self):
        overview = self.pupil("--help").stdout
        self.assertEqual(re.findall(r"^  ([a-z]+)  ", overview, re.MULTILINE), COMMANDS)
        self.assertEqual(self.pupil(status=2).stderr, overview)

    def test_every_command_has_help_with_an_example(self):
        for command in COMMANDS:
            with self.subTest(command):
                self.assertRegex(self.pupil(command, "--help").stdout,
                                 f"Examples:\n  .*pupil {command} ")

    def test_help_as_a_command(self):
        self.assertEqual(self.pupil("help", "run").stdout, self.pupil("run", "--help").stdout)
        self.assertEqual(self.pupil("help", "help").stdout, self.pupil("--help").stdout)

    def test_version(self):
        self.assertRegex(self.pupil("--version").stdout, r"^pupil \d+\.\d+\.\d+\n$")

    def test_wrong_usage_names_the_cause(self):
        self.write("a.rkt", "1")
        for words, message in [
            ("walk", 'no command "walk"'),
            ("a.rkt", '"pupil run a.rkt"'),
            ("run", "FILE is required"),
            ("run a.rkt b.rkt", "b.rkt"),
            ("run a.rkt --fast", "--fast"),
            ("run a.rkt --lang lisp", "--lang: needed one of csc104, dan-scheme, scheme"),
            ("run a.rkt --fuel 0", "--fuel: needed a whole number"),
            ("run a.rkt --fuel=-1", "--fuel: needed a whole number"),
            ("run a.rkt --fuel 1.5", "--fuel: needed a whole number"),
            ("run a.rkt --fuel 99999999999999999999", "--fuel: needed a whole number"),
            ("run a.rkt --memory 12Q", "--memory: needed a size"),
            ("run a.rkt --memory inf", "--memory: needed a size"),
            ("run a.rkt --timeout nan", "--timeout: needed a positive number"),
            ("run missing.rkt", "missing.rkt"),
            ("run .", "folder"),
        ]:
            with self.subTest(words):
                done = self.pupil(*words.split(), status=2)
                self.assertIn(message, done.stderr)
                self.assertEqual(done.stdout, "")

    def test_quantities_as_people_write_them(self):
        self.write("a.rkt", "1")
        for flag in ["--fuel=1e6", "--fuel=1_000", "--fuel=18446744073709551615", "--memory=64M",
                     "--memory=1.5GiB", "--memory=64 mb", "--timeout=90.5", "--timeout=100s"]:
            with self.subTest(flag):
                self.assertEqual(self.pupil("run", flag, "a.rkt").stdout, "1\n")
