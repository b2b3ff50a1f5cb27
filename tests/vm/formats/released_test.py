"""Bytecode files that released versions wrote must go on working. Each folder is a format version.

Never compile these again: the sources are only there to be read.
"""

import json
from pathlib import Path

from product import ProductTest

HERE = Path(__file__).resolve().parent


class ReleasedBytecodeTest(ProductTest):
    def test_every_file_prints_what_it_did(self):
        files = sorted(HERE.glob("*/*.pupc"))
        self.assertGreaterEqual(len(files), 4)
        for file in files:
            with self.subTest(file=file.name):
                expected = file.with_name(file.name.split(".")[0] + ".out").read_text()
                self.assertEqual(self.pupil("run", file).stdout, expected)

    def test_an_unstripped_file_steps(self):
        trace = self.pupil("step", HERE / "1/csc104.pupc", "(double 4)", "--format", "jsonl").stdout
        self.assertEqual([step["text"] for step in json.loads(trace)["steps"]],
                         ["(double 4)", "(* 2 4)", "8"])

    def test_a_file_is_graded(self):
        suite = self.write("suite.rkt", "(same! (double 21) 42) (same! (double 1) 3)")
        marks = self.pupil("grade", suite, HERE / "1/csc104.stripped.pupc", "--format", "jsonl")
        self.assertEqual([test["status"] for test in json.loads(marks.stdout)["tests"]],
                         ["pass", "fail"])
