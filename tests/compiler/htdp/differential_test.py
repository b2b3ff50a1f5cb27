"""Compares the student languages with Racket's recorded answers (see answers.py)."""

import re
import subprocess

from answers import HERE, LEVELS, programs, recorded, summary_of
from calls import calls_in
from product import PUPIL, ProductTest

ANSWERS = recorded()
# Calls and programs on which Pupil is known to say something else.
KNOWN = [re.compile(line) for line in (HERE / "differences.txt").read_text().splitlines()
         if line and not line.startswith(";")]


def is_known(text):
    return any(pattern.fullmatch(text) for pattern in KNOWN)


def message_for(answer):
    return answer.removeprefix("error: ") if answer.startswith("error: ") else f"=> {answer}"


def quoted(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


class DifferentialTest(ProductTest):
    def run_text(self, level, text):
        self.write("work.rkt", f"#lang htdp/{level}\n{text}\n")
        return subprocess.run([PUPIL, "run", "work.rkt"], cwd=self.folder, capture_output=True,
                              stdin=subprocess.DEVNULL, encoding="utf-8", check=False)

    def wrong_calls(self, level):
        """Makes each call in a `check-error`, whose message is then its value or its error."""
        calls = calls_in(level)
        answers = [ANSWERS[f"{level}=\t{call}"] for call in calls]
        checks = [f'(check-error (error (format "=> ~e" {call})) '
                  f'{quoted(message_for(answer))})'
                  for call, answer in zip(calls, answers)]
        done = self.run_text(level, "\n".join(checks))
        self.assertEqual(done.stderr, "")
        self.assertIn(f" {len(calls)} tests", done.stdout)
        failures = done.stdout.partition("Check failures:\n")[2]
        for report, line in re.findall(r"(?s)(.*?)\nin work.rkt, line (\d+),[^\n]*\n", failures):
            call, answer = calls[int(line) - 2], answers[int(line) - 2]
            # A known difference is one of wording, or else a gap that Pupil admits.
            is_same_kind = answer.startswith("error: ") != ('": => ' in report)
            if not (is_known(call) and (is_same_kind or "Pupil lacks" in report)):
                yield f"{level} {call}\n{report}"

    def test_every_function_gives_rackets_values_and_messages(self):
        wrong = [failure for level in LEVELS for failure in self.wrong_calls(level)]
        self.assertEqual(len(wrong), 0, "\n".join(wrong))

    def test_every_form_gives_rackets_output_and_errors(self):
        wrong = []
        for level, program in programs():
            done = self.run_text(level, program)
            message = re.match(r"(?s)(?:work.rkt:\d+:\d+: )(.*?)\n *\d+ \|", done.stderr)
            found = summary_of(done.stdout + (f"error: {message[1]}" if message else done.stderr))
            answer = ANSWERS[f"{level}\t{program}"]
            if found != answer and not is_known(program):
                wrong.append(f"{level} {program}\n  Racket: {answer}\n  Pupil:  {found}")
        self.assertEqual(len(wrong), 0, "\n".join(wrong))
