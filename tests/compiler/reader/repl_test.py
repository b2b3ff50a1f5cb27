import os
import pty
import select
import signal
import subprocess

from product import PUPIL, ProductTest


class PipedRepl(ProductTest):
    def repl(self, text, *words):
        return self.pupil("repl", *words, stdin=None, input=text)

    def test_keeps_and_replaces_definitions(self):
        done = self.repl("(define (f x)\n  (g x))\n(f 1)\n(define (g x) (inc x))\n(f 1)\n"
                         "(define (g x) (if))\n(f 2)\n(define (g x) 0)\n(f 3)\n(same! (f 4) 0)")
        self.assertEqual(done.stdout, "2\n3\n0\nThe test passed!\n")
        self.assertIn("<input 1>:2:4: g : needs to be defined", done.stderr)
        self.assertIn("if : needed else", done.stderr)

    def test_starts_from_source_or_bytecode(self):
        self.write("in/units.rkt", "(require racket) (provide metre) (define metre 100)")
        self.write("in/a.rkt", '(require "units.rkt") (define (cm n) (* metre n)) "ran"')
        self.pupil("compile", "in/a.rkt", "-o", "a.pupc")
        for name in ["in/a.rkt", "a.pupc"]:
            done = self.repl("(cm 2)\n(define (cm n) metre)\n(cm 2)\n", name)
            self.assertEqual((done.stdout, done.stderr), ('"ran"\n200\n100\n', ""))

    def test_keeps_what_works_in_a_broken_file(self):
        self.write("a.rkt", "(define (f x) (inc x)\n(define (g x) (dec x))")
        done = self.repl("(g 1)\n(define (f x) x)\n(f 5)\n", "a.rkt")
        self.assertEqual(done.stdout, "0\n5\n")
        self.assertIn("a.rkt:1:1: read :", done.stderr)

    def test_has_macros_and_state_in_the_schemes(self):
        macro = "(define-syntax flip (syntax-rules () ((_ a b) (cons b a))))\n(flip 1 2)\n"
        self.assertEqual(self.repl(macro, "--lang", "dan-scheme").stdout, "'(2 . 1)\n")
        done = self.repl(macro + "(define n 1)\n(set! n (+ n 1))\nn\n(exit)\n3\n",
                         "--lang", "scheme")
        self.assertEqual(done.stdout, "(2 . 1)\n2\n")

    def test_steps_into_earlier_inputs(self):
        for language in ["csc104", "dan-scheme", "scheme"]:
            done = self.repl("(define (f x) (* x 7))\n(step (f 6))\n", "--lang", language)
            self.assertIn("• (* 6 7)", done.stdout)
            self.assertIn("• 42", done.stdout)

    def test_gives_each_input_its_own_fuel(self):
        done = self.repl("(define (spin n) (spin n))\n(spin 1)\n(+ 1 2)\n", "--fuel", "1000")
        self.assertEqual(done.stdout, "3\n")
        self.assertIn("fuel", done.stderr)

    def test_reports_an_input_that_never_ends(self):
        self.assertIn("unclosed", self.repl("(+ 1\n").stderr)


class TerminalRepl(ProductTest):
    def start(self):
        self.terminal, other_end = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        self.child = subprocess.Popen(
            [PUPIL, "repl"], stdin=other_end, stdout=other_end, stderr=other_end,
            env={**os.environ, "HOME": str(self.folder), "TERM": "xterm", "NO_COLOR": "1"})
        self.addCleanup(self.child.wait)
        self.addCleanup(self.child.kill)
        os.close(other_end)
        self.seen = b""
        self.expect("\n> ")

    def expect(self, text):
        while text.encode() not in self.seen:
            self.assertTrue(select.select([self.terminal], [], [], 120)[0], self.seen)
            self.seen += os.read(self.terminal, 4096)
        self.seen = self.seen.partition(text.encode())[2]

    def type(self, keys, answer):
        os.write(self.terminal, keys.encode())
        self.expect(answer)

    def test_completes_interrupts_and_remembers(self):
        self.start()
        self.type("(define (forever′ n)\n", "\n  ")
        self.type("(forever′ n))\n", "\n> ")
        self.type('(text-len\t"abc")\n', "\n3\r\n> ")
        self.type("(* 111 5) (forev\t1)\n", "555")
        self.child.send_signal(signal.SIGINT)
        self.expect("\n> ")
        self.type("(function? forever′)\n", "#true\r\n> ")
        self.type("(exit)\n", "\n")
        self.assertEqual(self.child.wait(), 0)

        self.start()
        self.type("\x10\x10", "(function? forever′)")
