"""Which files a running program reaches."""

import json
import os

from product import ROOT, ProductTest

HEADER = "#lang racket\n(require 2htdp/batch-io 2htdp/image)\n"
PHOTOGRAPH = (ROOT / "tests/image/files/halves.jpg").read_bytes()


class RunTest(ProductTest):
    def run_program(self, body, *words, **options):
        return self.pupil("run", self.write("work/a.rkt", HEADER + body), *words, **options)

    def test_a_program_reads_in_and_below_its_own_folder(self):
        self.write("work/data/b.txt", "deep\n")
        self.write("work/a.txt", "near\n")
        done = self.run_program('(read-file "data/../a.txt") (read-file "./data/b.txt")')
        self.assertEqual(done.stdout, '"near"\n"deep"\n')

    def test_it_reads_nothing_above_it(self):
        self.write("above.txt", "kept away")
        for name in ["../above.txt", "data/../../above.txt", self.folder / "above.txt"]:
            with self.subTest(name):
                done = self.run_program(f'(read-file "{name}")', status=1)
                self.assertIn("outside the program's folder", done.stderr)

    def test_links_folders_and_pipes_are_no_files(self):
        self.write("above/a.txt", "kept away")
        self.write("work/inner/b.txt", "")
        (self.folder / "work/link.txt").symlink_to("../above/a.txt")
        (self.folder / "work/linked").symlink_to("../above")
        os.mkfifo(self.folder / "work/pipe")
        done = self.run_program('(map file-exists? \'("link.txt" "linked/a.txt" "inner" "pipe"))')
        self.assertEqual(done.stdout, "'(#f #f #f #f)\n")

    def test_what_is_written_is_read_back_and_never_reaches_the_disk(self):
        self.write("work/a.txt", "old")
        done = self.run_program('(write-file "a.txt" "new") (write-file "b.txt" "more")'
                                '(read-file "./a.txt")')
        self.assertEqual(done.stdout, '"a.txt"\n"b.txt"\n"new"\n')
        self.assertEqual(self.names(), ["work", "work/a.rkt", "work/a.txt"])
        self.assertEqual((self.folder / "work/a.txt").read_text(), "old")

    def test_reading_costs_fuel(self):
        self.write("work/big.txt", "word " * 100_000)
        done = self.run_program('(length (read-words "big.txt"))', "--fuel", "100000", status=1)
        self.assertIn("fuel", done.stderr)

    def test_the_network_is_refused_as_a_gap(self):
        for name in ["bitmap/url", "read-xexpr/web", "url-exists?"]:
            with self.subTest(name):
                done = self.run_program(f'({name} "an address")', status=1)
                self.assertIn("needs the network, which Pupil lacks", done.stderr)

    def test_bytecode_holds_the_files_that_are_named_literally(self):
        self.write("work/a.txt", "held")
        self.write("work/unnamed.txt", "left out")
        self.write("work/art/b.jpg", PHOTOGRAPH)
        source = self.run_program('(define NAME "a.txt") (read-file NAME) (bitmap "art/b.jpg")')
        for options in [[], ["--strip"]]:
            self.pupil("compile", "work/a.rkt", "-o", "a.pupc", *options)
            self.assertEqual(self.pupil("run", "a.pupc").stdout, source.stdout)
            self.assertNotIn(b"left out", (self.folder / "a.pupc").read_bytes())

    def test_bytecode_holds_no_file_if_the_program_reads_none(self):
        self.write("work/a.txt", "private")
        self.run_program('(text "a.txt" 12 "red")')
        self.pupil("compile", "work/a.rkt", "-o", "a.pupc", "--strip")
        self.assertNotIn(b"private", (self.folder / "a.pupc").read_bytes())


class GradingTest(ProductTest):
    def test_a_submission_reads_support_files_then_its_own_and_no_others(self):
        self.write("words.txt", "the instructor's")
        self.write("answers.txt", "not listed")
        self.write("suite.rkt", """#lang racket
            (require rackunit)
            (suite "Files" (support "words.txt"))
            (check-equal? (contents "words.txt") "the instructor's")
            (check-equal? (contents "own.txt") "mine")
            (check-equal? (contents "answers.txt") #f)
            (check-equal? (begin (note "changed") (contents "log.txt")) "changed")
            (check-equal? (contents "log.txt") "loaded")""")
        for student in ["with", "without"]:
            self.write(f"class/{student}/a.rkt", HEADER + """
                (define (contents name) (and (file-exists? name) (read-file name)))
                (define (note text) (write-file "log.txt" text))
                (note "loaded")""")
        self.write("class/with/own.txt", "mine")
        self.write("class/with/words.txt", "the student's")
        lines = self.pupil("grade", "suite.rkt", "class", "--format", "jsonl").stdout.splitlines()
        self.assertEqual({result["id"]: result["score"] for result in map(json.loads, lines)
                          if "id" in result}, {"with": 5, "without": 4})
