"""Runs the examples in the README and the manual, a page at a time, from top to bottom.

- A fence opened with `file=NAME` is saved under that name.
- In a `console` fence, each `$ command` must print the lines below it. A line `...` stands for any
  lines, and `...` within a line for any text.
- A `racket` or `scheme` fence that holds `; =>` or `; error:` is a language test.
"""

import os
import re
import shutil
import subprocess

from product import PUPIL, ROOT, ProductTest

PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/**/*.md")])
FENCE = re.compile(r"^```(\S*)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
SUFFIXES = {"racket": ".rkt", "scheme": ".scm"}


def tidy(text):
    return "".join(line.rstrip() + "\n" for line in text.rstrip().splitlines())


def pattern_for(expected):
    return "".join(r"(?:.*\n)*?" if line.strip() == "..." else
                   ".*".join(map(re.escape, line.split("..."))) + "\n"
                   for line in tidy(expected).splitlines())


class ExamplesTest(ProductTest):
    def check_session(self, session):
        environment = {**os.environ, "PATH": f"{self.folder / 'build'}:{os.environ['PATH']}"}
        for command, expected in COMMAND.findall(session):
            printed = tidy(subprocess.run(
                ["bash", "-c", command], cwd=self.folder, env=environment, encoding="utf-8",
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                timeout=600).stdout)
            if not re.fullmatch(pattern_for(expected), printed):
                self.assertEqual(tidy(expected), printed, command)

    def check_page(self, page):
        self.setUp()
        shutil.copytree(ROOT / "docs", self.folder / "docs")
        (self.folder / "build").mkdir()
        (self.folder / "build" / "pupil").symlink_to(PUPIL)
        for kind, name, text in FENCE.findall(page.read_text()):
            if name:
                self.write(name, text)
            if kind == "console":
                self.check_session(text)
            elif kind in SUFFIXES and re.search("; =>|; error:", text):
                example = name or self.write("example" + SUFFIXES[kind], text)
                self.command(PUPIL.with_name("language_tests"), example)

    def test_examples(self):
        for page in PAGES:
            with self.subTest(page.name):
                self.check_page(page)

    def test_links_lead_to_files(self):
        for page in PAGES:
            prose = re.sub("`[^`\n]*`", "", FENCE.sub("", page.read_text()))
            for target in re.findall(r"\]\(([^)#:]+)[#)]", prose):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())
