"""The marks are the same however the work is divided or interrupted."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path

from course import EXAMPLE_CLASS, EXAMPLES, RIGHT, SUITE, WRONG, CourseTest
from product import PUPIL

FIXTURES = Path(__file__).parent / "fixtures"
ENDLESS = "(define (double n) (double n))\n"


def scheduled(**variables):
    return {name: str(value) for name, value in variables.items()}


def slurm(task, first, last, step, count):
    return scheduled(SLURM_ARRAY_TASK_ID=task, SLURM_ARRAY_TASK_MIN=first,
                     SLURM_ARRAY_TASK_MAX=last, SLURM_ARRAY_TASK_STEP=step,
                     SLURM_ARRAY_TASK_COUNT=count)


class ShardsTest(CourseTest):
    def setUp(self):
        super().setUp()
        self.write_class({f"s{n}/a1.rkt": WRONG if n % 3 else RIGHT for n in range(7)})

    def shard(self, name, *words, out="shards"):
        self.grade("class", "--shard", name, "--out", out, *words)
        return f"{out}/shard-{name.replace('/', '-of-')}.jsonl"

    def refusal(self, *files):
        done = self.pupil("merge", *files, "--out", "merged", status=2)
        self.assertEqual((done.stdout, self.files_in("merged")), ("", {}))
        return done.stderr

    def test_every_file_is_the_same_for_any_workers_and_shards(self):
        printed = self.pupil("grade", *EXAMPLE_CLASS, "--jobs", 1, "--out", "one").stdout
        self.assertEqual(self.pupil("grade", *EXAMPLE_CLASS, "--jobs", 5, "--out", "five").stdout,
                         printed)
        for index in range(3):
            self.pupil("grade", *EXAMPLE_CLASS, "--shard", f"{index}/3", "--out", "shards")
        self.assertEqual(self.pupil("merge", "shards", "--out", "merged").stdout, printed)
        self.assertEqual(self.files_in("five"), self.files_in("one"))
        self.assertEqual(self.files_in("merged"), self.files_in("one"))
        self.assertEqual(self.pupil("grade", *EXAMPLE_CLASS, "--format", "jsonl").stdout,
                         self.read("one/results.jsonl"))

    def test_the_gnu_parallel_example_merges_to_the_unsharded_result(self):
        self.command(EXAMPLES / "parallel/grade.sh", "suite.rkt", "class", "my results", 9,
                     env={**os.environ, "PUPIL": str(PUPIL), "HOME": str(self.folder)})
        self.assertEqual(self.read("my results/results.jsonl"),
                         self.grade("class", "--format", "jsonl").stdout)

    def test_printed_shards_merge_in_any_order_and_may_repeat(self):
        whole = self.grade("class", "--format", "csv").stdout
        for words in [[], ["--format", "jsonl"]]:
            parts = [self.grade("class", "--shard", f"{n}/3", *words).stdout for n in [2, 0, 1, 2]]
            files = [self.write(f"part{n}", part) for n, part in enumerate(parts)]
            for given in [files, [self.write("joined", "".join(parts))]]:
                merged = self.pupil("merge", *given, "--format", "csv")
                self.assertEqual(merged.stdout, whole)
                self.assertEqual("plain JSON Lines" in merged.stderr, bool(words))

    def test_missing_shards_are_named(self):
        self.assertIn("missing shard 0 of 2", self.refusal(self.shard("1/2")))
        self.assertIn("missing shards 0,2-4,6,7 of 8",
                      self.refusal(self.shard("1/8"), self.shard("5/8")))

    def test_mismatched_shards_are_refused(self):
        first = self.shard("0/2", out="first")
        self.assertIn("numbers of shards", self.refusal(first, self.shard("1/3")))
        for words in [["--seed", 5], ["--fuel", 5000], ["--memory", "64M"]]:
            self.assertIn("limits or seed", self.refusal(first, self.shard("1/2", *words)))
        self.write("class/s0/a1.rkt", WRONG)
        self.assertIn("different results for s0",
                      self.refusal(first, self.shard("0/2"), self.shard("1/2")))
        self.write("class/t/a1.rkt", RIGHT)
        self.assertIn("lists of submissions", self.refusal(first, self.shard("1/2")))
        self.write("suite.rkt", SUITE.replace("6", "7"))
        self.assertIn("different suite", self.refusal(first, self.shard("1/2")))

    def test_damaged_files_are_refused(self):
        text = self.read(self.shard("0/1"))
        for damaged, reason in [
                (text[:-20], "bad:8: this is not a line"),
                ("".join(text.splitlines(True)[:-2]), "lacks 2 submissions"),
                (text.replace('"score":1,"max_score":3', '"score":3,"max_score":3'), "not the sum"),
                (text.replace('"pupil_shard":1', '"pupil_shard":2'), "later version"),
                (text.replace('"points":[1,1]', '"points":[1,0]'), "points"),
                ("[" * 100_000, "not a JSON object"), ("id,score\n", "not a JSON"),
                ("", "no results")]:
            self.assertIn(reason, self.refusal(self.write("bad", damaged)))

    def test_version_1_shard_files_still_merge(self):
        self.assertEqual(
            self.pupil("merge", FIXTURES, "--format", "csv", "--out", "merged").stdout,
            "id,score,max_score,zero,three,secret\n"
            "ada,3.5,3.5,1,2,0.5\nbo,1,3.5,1,0,0\ncy,0,3.5,0,0,0\n")
        for part in ["Add it to itself.", "<mark>(* 3 3)</mark>", "Hidden test 1"]:
            self.assertIn(part, self.read("merged/feedback/bo.html"))

    def test_schedulers_choose_the_shard(self):
        for text, environment, expected in [
                ("auto", slurm(0, 0, 3, 1, 4), [0, 4]), ("auto", slurm(4, 1, 4, 1, 4), [3, 4]),
                ("auto", slurm(20, 10, 30, 10, 3), [1, 3]),
                ("auto/8", slurm(5, 2, 5, 3, 2), [5, 8]),
                ("auto/3", scheduled(JOB_COMPLETION_INDEX=2), [2, 3]),
                ("1/2", slurm(0, 0, 3, 1, 4), [1, 2])]:
            printed = self.grade("class", "--shard", text, env=environment).stdout
            head = json.loads(printed.splitlines()[0])
            self.assertEqual([head["shard"], head["shards"]], expected)

    def test_bad_shards_are_refused(self):
        for text, environment, reason in [
                ("2/2", {}, "count from 0"), ("0/0", {}, "from 1 to"), ("1", {}, "I/N"),
                ("1/2/3", {}, "I/N"), ("auto", {}, "SLURM_ARRAY_TASK_ID"),
                ("auto", slurm(2, 1, 7, 1, 3), "unevenly"),
                ("auto", scheduled(JOB_COMPLETION_INDEX=2), "auto/N")]:
            refusal = self.grade("class", "--shard", text, env=environment, status=2)
            self.assertIn(reason, refusal.stderr)

    def interrupt(self, *words, signal_number=signal.SIGKILL):
        """Stops a run with --out while it is held up by s5, after five submissions."""
        self.write("class/s5/a1.rkt", ENDLESS)
        with subprocess.Popen([PUPIL, "grade", "suite.rkt", "class", "--out", "out", *words],
                              cwd=self.folder, stdout=subprocess.DEVNULL) as run:
            while run.poll() is None and not (self.folder / "out/feedback/s4.html").exists():
                time.sleep(0.01)
            run.send_signal(signal_number)
        self.assertEqual(run.returncode, -signal_number)
        self.assertFalse((self.folder / "out/gradebook.csv").exists())
        self.write("class/s5/a1.rkt", RIGHT)

    def check_resumes(self, done, *words):
        resumed = self.grade("class", "--out", "out", *words)
        self.assertEqual(resumed.stdout, self.grade("class", "--out", "whole", *words).stdout)
        self.assertEqual(self.files_in("out"), self.files_in("whole"))
        self.assertIn(f"{done} of 7 submissions already graded" if done else "Wrote",
                      resumed.stderr.splitlines()[0])

    ALL_THE_TIME = ["--fuel", "1000000000000000", "--timeout", "600"]

    def test_a_killed_run_resumes(self):
        self.interrupt(*self.ALL_THE_TIME)
        self.check_resumes(5, *self.ALL_THE_TIME)

    def test_a_changed_submission_and_a_torn_record_are_graded_again(self):
        self.interrupt(*self.ALL_THE_TIME, signal_number=signal.SIGTERM)
        journal, = self.folder.glob("out/*.journal")
        journal.write_bytes(journal.read_bytes()[:-3])
        self.write("class/s1/a1.rkt", RIGHT)
        self.check_resumes(3, *self.ALL_THE_TIME)

    def test_nothing_is_reused_under_other_limits(self):
        self.interrupt(*self.ALL_THE_TIME)
        self.check_resumes(0)
