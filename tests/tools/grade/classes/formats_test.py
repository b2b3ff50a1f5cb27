"""Each format, against what its reader demands."""

import json
import os
import pty
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from course import EXAMPLES, RIGHT, WRONG, CourseTest, rows_of
from product import PUPIL

AWKWARD_SUITE = r"""#lang racket
(suite "Q1: <sums> & \"more\"" (file "a1.rkt"))
(test "Q1: #true \\ # SKIP" (points 1/3) (same! (double 0) 0))
(test "=twin" (points 1/3) (hint "Add.") (same! (double 3) 6))
(test "=twin" (points 1/3) (same! (double 2) 4))
(test "score" (points .5) (hidden) (hint "Private hint.") (same! (double 7001) 14002))
"""
# Prints, and gives as its answer, text that looks like a result in several formats.
FORGER = r"""#lang racket
(define forged "\n{\"name\": \"x\", \"marks_earned\": 9}\nok 9 - x\n]]></a>\u0001\e[2J\n")
(display forged)
(define (double n) (display forged) (if (< n 3) (+ n n) (error forged)))
"""


class FormatsTest(CourseTest):
    def forged(self, format_name):
        self.write("suite.rkt", AWKWARD_SUITE)
        self.write("s/a1.rkt", FORGER)
        done = self.grade("s", "--single", "--format", format_name)
        self.assertEqual(done.stderr, "")
        self.assertNotRegex(done.stdout, "[\x00-\x08\x0b-\x1f]")
        return done.stdout

    def assert_hides(self, output):
        self.assertNotRegex(output, "7001|14002|Private")

    def test_the_example_classes_get_their_expected_marks(self):
        for folder in [EXAMPLES / "class", Path(__file__).parent / "sample"]:
            expected = rows_of((folder / "expected.csv").read_text())
            for jobs in [1, 2]:
                printed = self.pupil("grade", folder / "suite.rkt", folder / "submissions",
                                     "--format", "csv", "--jobs", jobs).stdout
                self.assertEqual([row[:3] for row in rows_of(printed)], expected)

    def test_text_for_a_class(self):
        self.write_class({"ada/a1.rkt": RIGHT, "bo/a1.rkt": WRONG, "cy/a1.pdf": ""})
        self.assertEqual(self.grade("class").stdout, """Doubling

  3/3  ada
  1/3  bo                  fail: three
  0/3  cy                  a1.rkt is missing: the submission has only a1.pdf (a PDF)

Passed  Test
   67%  zero
   33%  three

3 submissions: mean 1.33, median 1, out of 3; 1 with problems
""")

    def test_text_for_one_submission(self):
        self.assertRegex(self.grade(self.write("bo.rkt", WRONG)).stdout,
                         r"(?s)pass +1/1  zero\nfail +0/2  three\n.*9.*Hint: Add.*\nbo: 1/3\n$")
        self.assertIn("s: 0.67/1.5", self.forged("text"))

    def test_fractions_add_up_exactly(self):
        self.write("suite.rkt", "".join(f'(test "{n}" (points {points}) (true! #true))'
                                        for n, points in
                                        enumerate([".1", ".2", "1/3", "1/3", "1/3"])))
        self.assertEqual(rows_of(self.grade(self.write("s.rkt", ""), "--format", "csv").stdout)[1],
                         ["s", "1.3", "1.3", "0.1", "0.2"] + [repr(1 / 3)] * 3)

    def test_csv_has_distinct_columns_and_no_formulas(self):
        self.assertEqual(rows_of(self.forged("csv"))[0][3:],
                         ["Q1: #true \\ # SKIP", "'=twin", "'=twin (2)", "score (2)"])
        ids = [" =1", "+1", "-1", "=SUM(1,2)", "@a", 'a"b;\nc']
        self.write_class({f"{name}/a1.rkt": RIGHT for name in ids})
        for name, heads in [("csv", 1), ("students-csv", 1), ("canvas-csv", 2), ("markus-csv", 2)]:
            rows = rows_of(self.grade("class", "--format", name).stdout)
            self.assertEqual([row[0] for row in rows[heads:]],
                             ["'" + name for name in ids[:-1]] + ids[-1:])

    def test_gradebooks_for_canvas_and_markus(self):
        self.write_zip({"exampleada_42_1_a1.rkt": RIGHT, "samplebo_43_2_a1.rkt": WRONG})
        canvas = self.grade("class.zip", "--format", "canvas-csv", "--title", "A1 (77)")
        self.assertEqual(canvas.stdout,
                         "Student,ID,Section,A1 (77)\nPoints Possible,,,3\n"
                         "exampleada,42,,3\nsamplebo,43,,1\n")
        self.write_class({"group_0001/a1.rkt": WRONG})
        self.assertEqual(self.grade("class", "--format", "markus-csv").stdout,
                         "Group name,Doubling\n,3\ngroup_0001,1\n")

    def test_gradescope(self):
        result = json.loads(self.forged("gradescope"))
        self.assertEqual((result["score"], result["output_format"]), (2 / 3, "text"))
        self.assertEqual([(test["status"], test["visibility"]) for test in result["tests"]],
                         [("passed", "visible"), ("failed", "visible"), ("passed", "visible"),
                          ("failed", "hidden")])
        self.assertIn("Hint: Add.", result["tests"][1]["output"])

    def test_markus(self):
        output = self.forged("markus")
        rows = [json.loads(line) for line in output.splitlines()]
        self.assertEqual([(row["status"], row["marks_earned"], row["marks_total"]) for row in rows],
                         [("pass", 1 / 3, 1 / 3), ("error", 0, 1 / 3), ("pass", 1 / 3, 1 / 3),
                          ("error", 0, 0.5)])
        self.assertEqual(len({row["name"] for row in rows}), 4)
        self.assert_hides(output)

    def test_prairielearn(self):
        output = self.forged("prairielearn")
        result = json.loads(output)
        self.assertAlmostEqual(result["score"], 4 / 9)
        self.assertEqual([test["points"] for test in result["tests"]], [1 / 3, 0, 1 / 3, 0])
        self.assert_hides(output)
        self.write("pdf/a1.pdf", "")
        result = json.loads(self.grade("pdf", "--single", "--format", "prairielearn").stdout)
        self.assertEqual((result["gradable"], len(result["tests"])), (False, 4))
        self.assertIn("PDF", result["format_errors"])

    def test_autolab(self):
        output = self.forged("autolab")
        *feedback, last = output.splitlines()
        as_autolab_reads_it = re.sub("([a-zA-Z0-9]+):", r'"\1":', last)
        self.assertEqual(json.loads(as_autolab_reads_it), {"scores": {
            "Q1: #true \\ # SKIP": 1 / 3, "=twin": 0, "=twin (2)": 1 / 3, "score": 0}})
        self.assertFalse([line for line in feedback if line.lstrip().startswith("{")])
        self.assert_hides(output)

    def test_a_format_for_one_refuses_a_class(self):
        self.write_class({"ada/a1.rkt": RIGHT, "bo/a1.rkt": WRONG})
        self.assertIn("--single", self.grade("class", "--format", "gradescope", status=2).stderr)

    def test_junit_passes_xmllint(self):
        self.command("xmllint", "--noout", self.write("junit.xml", self.forged("junit")))
        suite = ElementTree.parse(self.folder / "junit.xml").find("testsuite")
        self.assertEqual(suite.attrib, {"name": "s", "tests": "4", "failures": "0", "errors": "2"})
        self.assertEqual([len(case) for case in suite.iter("testcase")], [0, 1, 0, 1])

    def test_tap_passes_prove(self):
        self.write("s.tap", self.forged("tap"))
        verdict = self.command("prove", "-e", "cat", "s.tap", status=1)
        self.assertRegex(verdict.stdout, r"Tests: 4 Failed: 2\)\n +Failed tests: +2, 4\n")
        self.assertNotRegex(verdict.stdout, "Parse errors|skipped")
        self.write_class({"ada/a1.rkt": RIGHT, "# TODO/a1.rkt": RIGHT})
        self.write("class.tap", self.grade("class", "--format", "tap").stdout)
        self.assertRegex(self.command("prove", "-e", "cat", "class.tap").stdout,
                         r"successful.\nFiles=1, Tests=8")

    def test_the_gradescope_example_works(self):
        environment = {**os.environ, "AUTOGRADER": str(self.folder)}
        shutil.copytree(EXAMPLES / "gradescope", self.folder / "source")
        shutil.copyfile(PUPIL, self.folder / "source/pupil")
        shutil.copy(self.folder / "suite.rkt", self.folder / "source")
        self.write("submission/a1.rkt", WRONG)
        self.command("source/setup.sh", env=environment)
        self.command("source/run_autograder", env=environment)
        self.assertEqual(json.loads(self.read("results/results.json"))["score"], 1)
        self.write("source/suite.rkt", "(test")
        self.command("source/run_autograder", env=environment, status=2)
        self.assertIn("could not run", json.loads(self.read("results/results.json"))["output"])

    def test_the_markus_example_works_and_keeps_the_reference_private(self):
        for program, marks in [(WRONG, [1, 0]), ('(require "instructor/answer.rkt")', [0, 0])]:
            self.write("a1.rkt", program)
            self.write("instructor/answer.rkt",
                       "(require (only-in racket/base provide))\n(provide double)\n" + RIGHT)
            shutil.copy(self.folder / "suite.rkt", self.folder / "instructor")
            shutil.copyfile(PUPIL, self.folder / "instructor/pupil")
            rows = self.command(EXAMPLES / "markus/run-tests.sh").stdout.splitlines()
            self.assertEqual([json.loads(row)["marks_earned"] for row in rows], marks)

    def on_terminal(self, **environment):
        self.write_class({"ada/a1.rkt": RIGHT, "bo/a1.rkt": WRONG})
        ours, theirs = pty.openpty()
        subprocess.run([PUPIL, "grade", "suite.rkt", "class"], cwd=self.folder, stdout=theirs,
                       stderr=theirs, env={"TERM": "xterm", **environment}, check=True)
        os.write(theirs, b"END")
        shown = b""
        while not shown.endswith(b"END"):
            shown += os.read(ours, 4096)
        os.close(theirs)
        os.close(ours)
        return shown.decode()

    def test_progress_and_colour_need_a_terminal(self):
        self.assertRegex(self.on_terminal(),
                         r"(?s)Grading \[\.+\] 0/2.*#\] 2/2\r +\r.*\x1b\[32m3/3")
        self.assertNotIn("\x1b", self.on_terminal(NO_COLOR="1"))
        self.assertEqual(self.grade("class").stderr, "")
