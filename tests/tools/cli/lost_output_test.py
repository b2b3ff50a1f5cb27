"""A full disk, a closed pipe or an unwritable folder gives a message, and no half-written file."""

import os
import unittest

from product import ProductTest, capped

ENDLESS_PRINTING = '(let loop () (display "and on") (loop))'
PRINTERS = ["run a.rkt", "disasm a.rkt", "profile a.rkt", "step a.rkt (double(+))",
            "design a.rkt", "grade suite.rkt a.rkt", "--help"]


class LostOutputTest(ProductTest):
    def setUp(self):
        super().setUp()
        self.write("a.rkt", "(define (double n) (* 2 n))\n(same! (double 2) 4)\n(star 100)\n")
        self.write("suite.rkt", "(same! (double 3) 6)\n")
        self.write("endless.scm", ENDLESS_PRINTING)

    def writers(self, target):
        return [["compile", "a.rkt", "-o", target], ["run", "a.rkt", "--html", target],
                ["profile", "a.rkt", "--folded", target]]

    def folder_writers(self, target):
        return [["run", "a.rkt", "--images", target],
                ["grade", "suite.rkt", "a.rkt", "--out", target]]

    def test_standard_output_on_a_full_disk(self):
        for words in [*PRINTERS, "run endless.scm"]:
            with self.subTest(words), open("/dev/full", "w") as full:
                self.assertIn("cannot write to standard output: No space left",
                              self.pupil(*words.split(), stdout=full, status=2).stderr)

    def test_a_closed_standard_output_is_not_given_to_a_file(self):
        done = self.pupil("grade", "suite.rkt", "a.rkt", "--out", "out", status=2,
                          preexec_fn=lambda: os.close(1))
        self.assertIn("cannot write to standard output", done.stderr)
        self.assertEqual(len((self.folder / "out/gradebook.csv").read_text().splitlines()), 2)

    def test_a_replaced_file_keeps_its_mode_and_its_group(self):
        shared = self.folder / self.write("out/gradebook.csv", "")
        group = 4242 if os.geteuid() == 0 else [os.getegid(), *os.getgroups()][-1]
        os.chown(shared, -1, group)
        shared.chmod(0o660)
        self.pupil("grade", "suite.rkt", "a.rkt", "--out", "out", umask=0o022)
        self.assertEqual((shared.stat().st_mode & 0o777, shared.stat().st_gid), (0o660, group))

    @unittest.skipIf(os.environ.get("PUPIL_BUILD_TYPE") == "Sanitized", "ASan maps far more")
    def test_a_number_that_the_system_has_no_room_for(self):
        self.write("power.scm", '(display "kept") (expt 7 400000000)')
        done = self.pupil("run", "power.scm", status=1, preexec_fn=capped(DATA=128 << 20))
        self.assertEqual(done.stdout.strip(), "kept")
        self.assertIn("the system has no more to give", done.stderr)

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for words in [*PRINTERS, "run endless.scm"]:
            with self.subTest(words):
                self.assertIn("the pipe was closed",
                              self.pupil(*words.split(), stdout=writer, status=2).stderr)

    def test_a_write_that_fails_midway_keeps_the_old_file(self):
        self.write("old", "as it was")
        before = self.names()
        for words in self.writers("old"):
            with self.subTest(words):
                done = self.pupil(*words, status=2, preexec_fn=capped(FSIZE=10))
                self.assertIn("cannot write to old", done.stderr)
                self.assertEqual((self.folder / "old").read_text(), "as it was")
                self.assertEqual(self.names(), before)

    def test_a_write_that_fails_midway_leaves_no_picture(self):
        self.pupil("run", "a.rkt", "--images", "out", status=2, preexec_fn=capped(FSIZE=10))
        self.assertEqual(list(self.folder.glob("out/*")), [])

    def test_a_folder_that_cannot_be_written(self):
        # Not even root can make a file below an ordinary file, or in /proc.
        for target in ["a.rkt/out", "/proc/out"]:
            for words in self.writers(target) + self.folder_writers(target):
                with self.subTest(words):
                    self.assertIn(f"cannot write to {target}", self.pupil(*words, status=2).stderr)

    def test_replacing_a_file_keeps_its_link_and_its_privacy(self):
        private = self.folder / self.write("private", "")
        private.chmod(0o600)
        (self.folder / "link").symlink_to("private")
        self.pupil("compile", "a.rkt", "-o", "link")
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(private.stat().st_mode & 0o777, 0o600)
        self.assertIn("passed", self.pupil("run", "private").stdout)
