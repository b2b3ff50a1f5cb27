"""Steps as text: in a pipe, on a terminal, and within a run."""

import os
import pty
import subprocess

from product import PUPIL, ProductTest


class TextTest(ProductTest):
    def test_step_forms_in_a_run(self):
        self.write("a.rkt", "1 (step (+ (* 2 3) (- 9 4))) (steps (inc (flip 3))) 2")
        self.assertEqual(self.pupil("run", "a.rkt").stdout, """\
1
● Steps ●

○ (+ (* 2 3) (- 9 4))

• (+ 6 5)

• 11
● Steps ●

○ (inc (flip 3))

• (inc ⌢)

flip : needed an image for the first argument, but received 3
2
""")

    def test_layout_and_underlining_in_a_pipe(self):
        long = '"' + "a" * 45 + '"'
        self.write("a.rkt", f"(if #false 1 #true (text-join {long} (text-join {long})) else 3)")
        self.assertEqual(self.pupil("step", "a.rkt", "--max-steps", 2).stdout, f"""\
● Steps ●

○ (if #false 1
  ~~~~~~~~~~~~
      #true (text-join {long}
      ~~~~~~~~~~~~~~~~~{"~" * 47}
                       (text-join {long}))
                       ~~~~~~~~~~~{"~" * 47}~~
      else 3)
      ~~~~~~~

• (text-join {long}
             (text-join {long}))
             ~~~~~~~~~~~{"~" * 47}~

Stopped at the limit of 2 steps.
""")

    def test_the_first_steps_arrive_while_a_hidden_call_is_still_running(self):
        self.write("a.rkt", "(define (f n) (f n)) (+ 1 (f (inc 1)))")
        words = [PUPIL, "step", "a.rkt", "--hide", "f", "--fuel", str(10**15)]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE,
                              encoding="utf-8") as child:
            try:
                self.assertIn("• (+ 1 (f 2))\n", child.stdout)
                self.assertIsNone(child.poll())
            finally:
                child.kill()

    def test_a_run_that_is_out_of_fuel_or_time_stops(self):
        self.write("a.rkt", "(define (f n) (f n)) (steps (hide f) (inc (f 1))) 12345")
        done = self.pupil("run", "a.rkt", "--fuel", 1000, status=1)
        self.assertNotIn("12345", done.stdout)
        self.assertIn("ran out of fuel", done.stderr)

    def on_terminal(self, source, typed, **environment):
        """What a run shows, if `typed` is all that the keyboard gives."""
        self.write("a.rkt", source)
        ours, theirs = pty.openpty()
        inherited = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
        with subprocess.Popen([PUPIL, "run", "a.rkt"], cwd=self.folder, stdin=theirs, stdout=theirs,
                              stderr=theirs, env={**inherited, "TERM": "xterm", **environment}):
            os.close(theirs)
            os.write(ours, typed)
            shown = b""
            try:
                while chunk := os.read(ours, 4096):
                    shown += chunk
            except OSError:
                pass  # The program has closed the terminal.
        os.close(ours)
        return shown.decode()

    def test_a_terminal_underlines(self):
        source = "(steps (inc (inc 1)))"
        self.assertIn("○ (inc \x1b[4m(inc 1)\x1b[0m)", self.on_terminal(source, b""))
        plain = self.on_terminal(source, b"", NO_COLOR="1")
        self.assertIn("○ (inc (inc 1))\r\n       ~~~~~~~\r\n", plain)
        self.assertNotIn("\x1b", plain)

    def test_step_waits_for_enter_on_a_terminal(self):
        source = "(step (inc (inc (inc 10)))) 99"
        stopped = self.on_terminal(source, b"\nq\n", NO_COLOR="1")
        self.assertIn("(inc (inc 11))", stopped)
        self.assertNotIn("(inc 12)", stopped)
        self.assertIn("99", stopped)
        self.assertIn("• 13", self.on_terminal(source, b"a\n", NO_COLOR="1"))
