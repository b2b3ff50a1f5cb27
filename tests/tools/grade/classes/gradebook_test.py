"""Rosters, adjustments and late penalties. docs/gradebook.md has the walks that go with them."""

import json
import os

from course import EXAMPLES, RIGHT, SUITE, WRONG, CourseTest, flagged, rows_of

CANVAS = {"exampleada_4217_9001_a1.rkt": RIGHT, "núñezzoë_LATE_4218_9002_a1.rkt": RIGHT}
CANVAS_EXPORT = ("Student,ID,SIS User ID,SIS Login ID,Section,Old (1),Doubling (2),Final Score\r\n"
                 ",,,,,,Manual Posting,\r\n    Points Possible,,,,,5,3,(read only)\r\n"
                 '"Example, Ada",4217,007,ada,L1,=1+1,{},9\r\n'
                 '"Núñez, Zoë",4218,008,zoe,L1,4,{},9\r\n'
                 '"Test, Cy",4219,009,cy,L1,4,{},9\r\n"Test, Di",4220,010,di,L1,4,EX,9\r\n')
HEAD = "id,test,score,note\n"


class GradebookTest(CourseTest):
    def setUp(self):
        super().setUp()
        self.write_class({"007/a1.rkt": RIGHT, "bo/a1.rkt": WRONG})

    def filled(self, download, roster, *options):
        """Gives the bytes of the file to import."""
        self.grade(download, "--roster", self.write("roster.csv", roster), "--format", "roster",
                   "--out", "out", *options)
        return (self.folder / "out/import.csv").read_bytes()

    def adjusted(self, text, *options):
        return self.results("class", "--adjust", self.write("adjust.csv", text), *options)


class RosterTest(GradebookTest):
    def test_absent_students_get_rows_and_strangers_get_flags(self):
        self.write("roster.csv", "id,name\n007,Zoë Núñez\n7,=cmd\nzz,Last One\n")
        results = self.results("class", "--roster", "roster.csv", "--out", "out")
        self.assertEqual([(key, one.get("name"), one["score"], one.get("absent"))
                          for key, one in results.items()],
                         [("007", "Zoë Núñez", 3, None), ("7", "=cmd", 0, True),
                          ("bo", None, 1, None), ("zz", "Last One", 0, True)])
        self.assert_ungraded(results["7"], "no submission")
        self.assertEqual(flagged(results), ["bo"])
        self.assertEqual(rows_of(self.read("out/students.csv"))[2][:2], ["7", "'=cmd"])
        self.assertIn("no submission", self.read("out/feedback/zz.html"))

    def test_a_plain_roster_as_people_save_it(self):
        for roster, filled in [
                ("id,name\n007,A\nbo,B", "id,name,Doubling\n007,A,3\nbo,B,1"),
                ("\ufeffCS 1;\r\n\r\nName; ID ;Mark\r\n;;\r\nA;007;\r\n\"B;\r\nb\";BO\r\n",
                 "\ufeffCS 1;\r\n\r\nName; ID ;Mark\r\n;;\r\nA;007;3\r\n\"B;\r\nb\";BO;1\r\n"),
                ("```\nid,name\n007.0,A\nTotal,\n```",
                 "```\nid,name,Doubling\n007.0,A,3\nTotal,\n```"),
                ('sep=,\rid,name,doubling\r="007",Jo "J" Doe,9\r',
                 'sep=,\rid,name,doubling\r="007",Jo "J" Doe,3\r')]:
            self.assertEqual(self.filled("class", roster).decode(), filled)
        for encoding in ["cp1252", "utf-16", "utf-16-be"]:
            self.assertEqual(self.filled("class", "id\tname\n007\tŒil Zoë\n".encode(encoding),
                                         "--title", "=É").decode(encoding),
                             "id\tname\t'=É\n007\tŒil Zoë\t3\n")
            self.assertIn("Œil Zoë", self.read("out/students.csv"))

    def test_a_roster_that_cannot_be_trusted_is_refused(self):
        for roster, cause in [("a,b\n1,2", "no header"), ("id,name\n", "no students"),
                              ("id,name\n1,A\n\n1,B", "roster.csv:4: line 2"),
                              ("id,name\n1.2E+11,A", "rounded the id"),
                              ("id,name\n,A", "roster.csv:2: A has no id"),
                              ('id,name\n1,"A\n2,B\n3,"C"\n', "roster.csv:2: a quotation mark"),
                              ("id,name\n1,Doe, Jo", "roster.csv:2: this row has more cells"),
                              ("id,name,ID\n1,A,2", "two columns"), ("PK\3\4", "save it as CSV")]:
            self.assertIn(cause, self.grade("class", "--roster", self.write("roster.csv", roster),
                                            status=2).stderr)
        self.assertIn("needs --roster", self.grade("class", "--format", "roster", status=2).stderr)

    def test_canvas(self):
        export, expected = CANVAS_EXPORT.format("", "1", ""), CANVAS_EXPORT.format(3, 3, 0).encode()
        self.assertEqual(self.filled(self.write_zip(CANVAS), export), expected)
        by_login = self.write_zip({"007.rkt": RIGHT, "ZOE/a1.rkt": RIGHT})
        self.assertEqual(self.filled(by_login, export, "--title", "doubling"), expected)
        # Moodle's numbers are not Canvas's.
        by_name = self.write_zip({"Ada Example_4219_assignsubmission_file/a1.rkt": RIGHT,
                                  "Zoe\u0308 Núñez_4217_assignsubmission_file/a1.rkt": RIGHT})
        self.assertEqual(self.filled(by_name, export), expected)
        refusal = self.grade(by_name, "--roster", "roster.csv", "--format", "roster",
                             "--title", "A9", status=2)
        self.assertTrue(refusal.stderr.endswith("--title:\n  Old\n  Doubling\n"), refusal.stderr)

    def test_a_worksheet_in_german(self):
        worksheet = ('ID,"Vollständiger Name",E-Mail-Adresse,Status,Bewertung,Bestwertung,'
                     '"Zuletzt geändert (Abgabe)","Zuletzt geändert (Bewertung)"\n'
                     'Teilnehmer/in101,"Ada E",a@example.org,Zur Bewertung abgegeben,{},"3,00",'
                     '"Dienstag, 3. März 2026, 21:26",-\n')
        download = self.write_zip({"Ada E_101_assignsubmission_file/a1.rkt": RIGHT})
        self.assertEqual(self.filled(download, worksheet.format(""), "--late-penalty", "25%",
                                     "--due", "2026-03-03 21:00").decode(),
                         worksheet.format('"2,25"'))

    def test_a_moodle_team_is_not_the_participant_with_its_number(self):
        worksheet = "Identifier,Full name,Grade,Last modified (grade)\nParticipant 7,Ada E,,-\n"
        download = self.write_zip({"Team Blue_7_assignsubmission_file/a1.rkt": RIGHT})
        self.assertEqual(self.filled(download, worksheet).decode(), worksheet)
        self.assertEqual([row[0] for row in rows_of(self.read("out/review.csv"))[1:]],
                         ["7", "7 (roster)"])

    def test_brightspace_and_two_people_of_one_name(self):
        export = ("OrgDefinedId,Username,Last Name,First Name,"
                  "Doubling Points Grade <Numeric MaxPoints:3>,End-of-Line Indicator\n"
                  "#0101,#ada,Example,Ada,{},#\n#102,#jo1,Doe,Jo,{},#\n#101,#jo2,Doe,Jo,{},#\n")
        download = self.write_zip({"102-7 - Ada Example - Sep 9, 2026 926 PM/a1.rkt": RIGHT,
                                   "55-7 - Jo Doe - Sep 9, 2026 926 PM/a1.rkt": WRONG})
        blank = export.format("", "", "")
        self.assertEqual(self.filled(download, blank).decode(), export.format(3, "", ""))
        self.assertIn("it matches 2 people", self.read("out/review.csv"))
        self.write("adjust.csv", HEAD + "102 (roster),,1,\n101,,0,\n55,,1,")
        self.assertEqual(self.filled(download, blank, "--adjust", "adjust.csv").decode(),
                         export.format(3, 1, 0))
        self.assertEqual(len(rows_of(self.read("out/review.csv"))), 1)

    def test_blackboard(self):
        export = ('"Last Name"\t"First Name"\t"Username"\t"Doubling [Total Pts: 10 Score] |77"\n'
                  '"Núñez"\t"Zoë"\t"zoe"\t"{}"\n')
        download = self.write_zip({"A1_zoe_attempt_2026-09-09-21-26-03_a1.rkt": RIGHT})
        self.assertEqual(self.filled(download, export.format("Needs Grading").encode("utf-16")),
                         export.format(3).encode("utf-16"))
        self.assertIn("out of 10", self.grade(download, "--roster", "roster.csv",
                                              "--format", "roster").stderr)

    def test_two_submissions_from_one_person(self):
        roster = "id,name,email,score\n007,Ada,bo,{}\n"
        self.assertEqual(self.filled("class", roster.format("")).decode(), roster.format(""))
        self.write("adjust.csv", HEAD + "bo,,2,")
        self.assertEqual(self.filled("class", roster.format(""), "--adjust", "adjust.csv").decode(),
                         roster.format(2))


class AdjustmentTest(GradebookTest):
    def test_a_test_and_a_total(self):
        results = self.adjusted(HEAD + "bo,three,1.5,<b>Close</b>\n007,,10,Bonus\nbo,,,Later",
                                "--out", "out")
        self.assertEqual([(one["score"], one["marked"]) for one in results.values()],
                         [(10, 3), (2.5, 1)])
        self.assertEqual(results["007"]["adjustment"], {"score": 10, "note": "Bonus"})
        self.assertEqual(rows_of(self.read("out/gradebook.csv"))[2], ["bo", "2.5", "3", "1", "1.5"])
        for page in ["feedback/bo.html", "index.html"]:
            self.assertIn("from 0 to 1.5: &lt;b&gt;Close", self.read(f"out/{page}"))
        self.assertEqual(self.pupil("merge", "out", "--format", "jsonl").stdout,
                         self.read("out/results.jsonl"))

    def test_as_people_save_it(self):
        for text in ['\ufeffID,Test,Score,Note\r\nbo, THREE ,"1,5",\r\n',
                     "Changes;;;\n\nnote;score;test;id\n;;;\nx;1,5;three;bo\n",
                     "id\ttest\tscore\nbo\tthree\t1.5E+00".encode("utf-16")]:
            self.assertEqual(self.adjusted(text)["bo"]["score"], 2.5)

    def test_an_error_names_the_line(self):
        for row, cause in [("7,,1,", 'id "7"'), ("bo,four,1,", '"four"'), ("bo,,-1,", '"-1"'),
                           ("bo,,2/3,", '"2/3"'), ("bo,,2,5", "one number"),
                           ("bo,zero,1,", "line 2")]:
            self.write("adjust.csv", f'{HEAD}bo,zero,0,"two\nlines"\n\n{row}\n')
            refusal = self.grade("class", "--adjust", "adjust.csv", "--out", "out", status=2)
            self.assertRegex(refusal.stderr, f"adjust.csv:5: .*{cause}")
        self.assertFalse((self.folder / "out").exists())

    def test_a_hidden_test_keeps_its_name_from_the_student(self):
        self.write("suite.rkt", SUITE.replace('"three"', '"secret" (hidden)'))
        self.adjusted(HEAD + "bo,secret,1,Half", "--out", "out")
        self.assertIn("hidden test 1 from 0 to 1: Half", self.read("out/feedback/bo.html"))
        self.assertNotIn("secret", self.read("out/feedback/bo.html"))

    def test_what_is_written_in_review_csv_is_never_lost(self):
        self.write("class/=x/work.rar", "")
        self.grade("class", "--out", "out")
        self.assertEqual(flagged(self.adjusted(self.read("out/review.csv"))), ["=x"])
        filled = self.read("out/review.csv").replace("'=x,,,", "'=x,,2,-1 for the RAR")
        self.write("out/review.csv", filled)
        for _ in range(2):
            result = self.results("class", "--out", "out", "--adjust", "out/review.csv")["=x"]
            self.assertEqual((result["adjustment"], result.get("needs_review")),
                             ({"score": 2, "note": "-1 for the RAR"}, None))
        filled = self.read("out/review.csv")
        self.assertIn("review-1.csv", self.grade("class", "--out", "out").stderr)
        self.assertEqual(self.read("out/review-1.csv"), filled)


class LatenessTest(GradebookTest):
    def late(self, files, *options, **environment):
        done = self.grade(self.write_zip(files), "--format", "jsonl", "--late-penalty", *options,
                          env={**os.environ, **environment})
        return [json.loads(line) for line in done.stdout.splitlines()], done.stderr

    def test_what_the_download_calls_late(self):
        [ada, zoe], _ = self.late(CANVAS, "25%", "--out", "out")
        self.assertEqual((ada["score"], zoe["score"], zoe["score_before_penalty"]), (3, 2.25, 3))
        self.assertIn("25% off, from 3 to 2.25", self.read("out/feedback/4218.html"))
        [_, zoe], _ = self.late(CANVAS, "10%/day")
        self.assertEqual((zoe["score"], zoe["review"][0][:5]), (2.7, "late:"))

    def test_a_test_is_adjusted_before_the_penalty_and_a_total_after(self):
        for row, score in [("4218,three,1,", 1), ("4218,,2,", 2)]:
            [_, zoe], _ = self.late(CANVAS, "50%", "--adjust", self.write("a.csv", HEAD + row))
            self.assertEqual(zoe["score"], score)

    def test_days_are_counted_as_they_begin(self):
        times = ["09-23-59-00", "09-23-59-01", "10-23-59-00", "10-23-59-01", "30-00-00-00"]
        results, _ = self.late({f"A1_s{n}_attempt_2026-09-{time}_a1.rkt": RIGHT
                                for n, time in enumerate(times)},
                               "10%/day", "--due", "2026-09-09 23:59")
        self.assertEqual([one["score"] for one in results], [3, 2.7, 2.7, 2.4, 0])

    def test_time_zones(self):
        files = {"submission_1/a1.rkt": RIGHT, "submission_metadata.yml":
                 "submission_1:\n  :created_at: 2026-09-10 02:00:00.123456000 Z\n"}
        for due, zone, score in [("2026-09-09T23:59-04:00", "UTC0", 3), ("2026-09-09", "EST5", 3),
                                 ("2026-09-09", "UTC0", 0), ("2026-09-10T01:59Z", "EST5", 0)]:
            self.assertEqual(self.late(files, "100%", "--due", due, TZ=zone)[0][0]["score"], score)

    def test_an_option_that_can_do_nothing_says_so(self):
        self.assertIn("no penalty was taken", self.late({"ada.rkt": RIGHT}, "25%")[1])
        self.assertIn("--due says nothing", self.late(CANVAS, "25%", "--due", "2026-09-09")[1])
        for options in [["--late-penalty", "0.25"], ["--late-penalty", "101%"],
                        ["--due", "2026-09-09"], ["--late-penalty", "5%", "--due", "03/04/2026"],
                        ["--late-penalty", "5%", "--due", "2026-09-09 23:59 EST"]]:
            self.grade("class", *options, status=2)


class MergeTest(GradebookTest):
    def test_sharded_and_merged_is_byte_for_byte_the_same(self):
        example = EXAMPLES / "gradebook"
        for download, roster, settled in [("canvas", "canvas-export.csv", "4219"),
                                          ("moodle", "moodle-worksheet.csv", "103")]:
            grade = ["grade", example / "suite.rkt", example / download]
            options = ["--roster", example / roster, "--late-penalty", "10%/day",
                       "--adjust", self.write("adjust.csv", f"{HEAD}{settled},half,5,Close")]
            self.pupil(*grade, *options, "--format", "roster", "--out", f"{download}/whole")
            for shard, its_options in enumerate([[], options, []]):
                self.pupil(*grade, *its_options, "--shard", f"{shard}/3", "--out", download)
            self.pupil("merge", download, *options, "--format", "roster",
                       "--out", f"{download}/merged")
            self.assertEqual(self.files_in(f"{download}/merged"),
                             self.files_in(f"{download}/whole"))
            again = self.pupil("merge", f"{download}/whole", *options, "--format", "jsonl")
            self.assertEqual(again.stdout, self.read(f"{download}/whole/results.jsonl"))
