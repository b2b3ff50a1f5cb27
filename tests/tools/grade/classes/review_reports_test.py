"""Where a flag shows: in every format, on the pages, and through shards."""

import json

from course import RIGHT, WRONG, CourseTest, rows_of

UNSUPPORTED = "#lang typed/racket\n(define (double [n : Integer]) (* 2 n))\n"


class ReviewReportsTest(CourseTest):
    def setUp(self):
        super().setUp()
        self.write_class({"ada/a1.rkt": RIGHT, "bo/a1.rkt": WRONG, "=zed/a1.rkt": UNSUPPORTED,
                          "zoe/a1.rkt": UNSUPPORTED})

    def test_only_a_flagged_line_has_the_keys(self):
        results = self.results("class")
        self.assertIs(results["zoe"]["needs_review"], True)
        self.assertRegex(results["zoe"]["review"][0], "^unsupported: .*typed/racket")
        for name in ["ada", "bo"]:
            self.assertFalse({"needs_review", "review"} & set(results[name]))

    def test_every_format_counts_the_flags_on_standard_error(self):
        for name in ["text", "csv", "jsonl", "junit", "tap", "canvas-csv", "markus-csv",
                     "students-csv", "review-csv", "shard"]:
            self.assertIn("2 submissions need review", self.grade("class", "--format", name).stderr)
        self.assertEqual(self.grade("class/ada/a1.rkt", "class/bo/a1.rkt").stderr, "")

    def test_flagged_students_head_the_summary_and_the_page(self):
        text = self.grade("class", "--out", "out").stdout
        for report in [text, self.read("out/index.html")]:
            self.assertLess(report.index("Needs review"), report.index("zoe"))
            self.assertLess(report.index("zoe"), report.index("ada", report.index("Needs review")))
        self.assertIn("staff should look", self.read("out/feedback/zoe.html"))
        self.assertNotIn("staff should look", self.read("out/feedback/bo.html"))

    def test_the_review_file_has_blanks_to_fill_and_no_formula(self):
        self.grade("class", "--out", "out")
        head, *rows = rows_of(self.read("out/review.csv"))
        self.assertEqual(head[:4], ["id", "test", "score", "note"])
        self.assertEqual([row[:4] for row in rows], [["'=zed", "", "", ""], ["zoe", "", "", ""]])
        self.assertIn("typed/racket", rows[1][head.index("reasons")])

    def test_an_autograder_tells_the_student(self):
        for name in ["gradescope", "markus", "prairielearn", "autolab"]:
            done = self.grade("class/zoe", "--single", "--format", name)
            self.assertIn("the course staff should look", done.stdout)
            self.assertIn("1 submission needs review", done.stderr)
            self.assertNotIn("staff", self.grade("class/bo", "--single", "--format", name).stdout)
        report = json.loads(self.grade("class/zoe", "--single", "--format", "gradescope").stdout)
        self.assertIs(report["extra_data"]["needs_review"], True)

    def test_flags_survive_sharding_and_merging(self):
        whole = self.grade("class", "--format", "jsonl").stdout
        for shard in ["0/2", "1/2"]:
            self.grade("class", "--shard", shard, "--out", "shards")
        merged = self.pupil("merge", "shards", "--format", "jsonl")
        self.assertEqual(merged.stdout, whole)
        self.assertIn("2 submissions need review", merged.stderr)
