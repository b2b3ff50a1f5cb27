"""Each platform's download, the wrappers around them, and choices among a student's files."""

import shutil

from course import EXAMPLES, RIGHT, SUITE, WRONG, CourseTest, flagged, rows_of
from product import PUPIL

RECEIPT = "Name: {}\r\nLab_1\r\n\r\nSubmission Field:\r\n{}\r\n\r\nComments:\r\nNone\r\n"
PROVIDE = "(require (only-in racket/base provide))\n(provide double)\n"
PAGE = ("<html><head><title>A1 (define)</title></head><body><h1>A1: Ada</h1><div><p>; mine</p>"
        "<p>(define (double n)<br>&nbsp; (* &#50; n))<br>(&lt; 1 2)</p></div></body></html>")


class LayoutsTest(CourseTest):
    def check(self, files, expected, *options, flags=()):
        shutil.rmtree(self.folder / "class", ignore_errors=True)
        results = self.results(self.write_class(files), *options)
        self.assertEqual({key: result["score"] for key, result in results.items()}, expected)
        self.assertEqual(flagged(results), list(flags))
        return results

    def test_canvas_quiz(self):
        results = self.check({"example_ada4217_question_555_9001_a1.rkt": WRONG,
                              "example_ada4217_question_556_9004_notes.pdf": "",
                              "o-sample_bo4218_question_555_9002_a1.rkt": RIGHT},
                             {"4217": 1, "4218": 3})
        self.assertEqual(results["4218"]["name"], "o-sample_bo")

    def test_canvas_ids_among_other_numbers(self):
        self.check({"team_1_4217_9001_a1.rkt": RIGHT, "team_1_4217_9002_report.pdf": "",
                    "team_2_4218_9003_a1.rkt": WRONG, "team_3_4219_text.html": "",
                    "samplebo_4220_9004_team_1_4217_9001_a1.rkt": WRONG,
                    "testcy_4221_9005_2026_a1.rkt": RIGHT, "testcy_4221_9006_x.png": "",
                    "di_4222_9007_Di_101_assignsubmission_file_a1.rkt": RIGHT},
                   {"4217": 3, "4218": 1, "4219": 0, "4220": 1, "4221": 3, "4222": 3})

    def test_a_canvas_name_with_two_readings_is_flagged(self):
        self.check({"ada_4217_9001_a1.rkt": RIGHT, "class_2026_4218_9002_a1.rkt": RIGHT},
                   {"2026": 3, "4217": 3}, flags=["2026"])

    def test_one_id_with_several_names_is_not_canvas(self):
        self.check({"ada_2026_1_a1.rkt": WRONG, "bo_2026_2_a1.rkt": RIGHT},
                   {"ada_2026_1_a1": 1, "bo_2026_2_a1": 3})

    def test_an_ambiguous_layout_is_refused_until_it_is_named(self):
        files = {"lab_1_1_ada.rkt": RIGHT, "lab_1_2_ada-1.rkt": RIGHT, "lab_2_3_cy.rkt": WRONG,
                 "lab_2_4_di.rkt": WRONG}
        self.assertIn("--layout plain", self.grade(self.write_class(files), status=2).stderr)
        self.assertEqual(len(self.scores("class", "--layout", "plain")), 4)
        self.assertEqual(self.scores("class", "--layout", "canvas"), {"1": 3, "2": 0})
        self.assertIn("fits --layout moodle",
                      self.grade("class", "--layout", "moodle", status=2).stderr)

    def test_two_downloads(self):
        self.write_class({"ada_4217_9001_a1.rkt": WRONG, "bo_4218_9002_a1.rkt": RIGHT}, "both/1")
        self.write_class({"ada_LATE_4217_9100_a1-1.rkt": RIGHT, "bo_4218_9002_a1.rkt": RIGHT},
                         "both/2")
        for paths in [["both/1", "both/2"], ["both/2", "both/1"], ["both"]]:
            results = self.results(*paths)
            self.assertEqual({key: (result["score"], result.get("late"), len(result["problems"]))
                              for key, result in results.items()},
                             {"4217": (3, True, 1), "4218": (3, None, 0)})

    def test_two_downloads_that_have_no_order(self):
        ada, bo = "Ada_1_assignsubmission_file/a1.rkt", "Bo_2_assignsubmission_file/a1.rkt"
        results = self.results(self.write_zip({ada: WRONG, bo: WRONG}, "1.zip"),
                               self.write_zip({ada: RIGHT, bo: WRONG}, "2.zip"))
        self.assertEqual(([result["score"] for result in results.values()], flagged(results)),
                         ([3, 1], ["1"]))

    def test_moodle_names_that_start_with_a_dot(self):
        self.check({". Mononym_101_assignsubmission_file/a1.rkt": RIGHT,
                    "._102_assignsubmission_file_a1.rkt": WRONG,
                    "._. Mononym_101_assignsubmission_file": "\0"}, {"101": 3, "102": 1})

    def test_typed_text_is_graded(self):
        self.check({"ada_4217_text.html": PAGE, "bo_4218_link.html": "<a>"}, {"4217": 3, "4218": 0})
        self.check({"Ada_101_assignsubmission_onlinetext/onlinetext.html": PAGE,
                    "Bo_102_assignsubmission_onlinetext/onlinetext.html": PAGE,
                    "Bo_102_assignsubmission_file/a1.rkt": WRONG}, {"101": 3, "102": 1})

    def test_brightspace(self):
        results = self.check({
            "101-777 - Ada Example - Sep 9, 2026 926 PM/a1.rkt": RIGHT,
            "101-777 - Ada Example - Sep 10, 2026 1205 AM/a1.rkt": WRONG,
            "101-777 - Ada Example - Sep 10, 2026 105 PM/notes.pdf": "",
            "102-777 - Bo - Sample - 30 août 2026 2126 - a1 - Copy.rkt": WRONG,
            "102-777 - Bo - Sample - 1 sept. 2026 0805 - a1.rkt": RIGHT,
            "103-777 - Cy - 9-10-2026 926/a1.rkt": RIGHT,
            "103-777 - Cy - 10-9-2026 926/a1.rkt": WRONG, "index.html": ""},
            {"101": 1, "102": 3, "103": 0}, flags=["103"])
        self.assertEqual(results["101"]["submitted"], "2026-09-10T00:05:00")
        self.assertEqual(results["102"]["name"], "Bo - Sample")
        self.assertIn("skipped index.html", self.grade("class").stderr)

    def test_blackboard(self):
        first, second = "_attempt_2026-09-09-21-26-03", "_attempt_2026-09-10-01-00-00"
        results = self.check({
            f"Lab_1_a_da{first}.txt": RECEIPT.format("Ada (Addy) Example (a_da)", "None"),
            f"Lab_1_a_da{first}_a1.rkt": RIGHT, f"Lab_1_a_da{second}_a1.rkt": WRONG,
            f"Lab_1_a_bo{first}_a1.rkt": RIGHT,
            f"Lab_1_a_cy{first}.txt": RECEIPT.format("Cy Test (a_cy)", RIGHT),
            f"Lab_1_a_di{first}.txt": RECEIPT.format("Di Test (a_di)", "None")},
            {"a_da": 1, "a_bo": 3, "a_cy": 3, "a_di": 0})
        self.assertEqual(results["a_da"]["name"], "Ada (Addy) Example")

    def test_autolab(self):
        self.check({"a_1_da@example.edu_9_a1.rkt": RIGHT, "a_1_da@example.edu_10_a1.rkt": WRONG,
                    "bo@example.edu_1_hand.tar": self.bytes_of(self.write_tar({"a1.rkt": RIGHT}))},
                   {"a_1_da@example.edu": 1, "bo@example.edu": 3})
        self.check({"a@x.edu_1_a1.rkt": RIGHT, "a@x.edu_2_a1_new.rkt": WRONG,
                    "b@x.edu_1_a1.rkt": RIGHT, "b@x.edu_2_mine.rkt": WRONG},
                   {"a@x.edu": 1, "b@x.edu": 3}, flags=["b@x.edu"])

    def test_wrappers(self):
        both = {"ada": 3, "bo": 1}
        self.check({"all/ada/a1.rkt": RIGHT, "all/bo/a1.rkt": WRONG, "starter.rkt": "",
                    "grades.csv": ""}, both)
        self.assertRegex(self.grade("class").stderr, "(?s)skipped grades.csv.*skipped starter.rkt")
        inner = self.bytes_of(self.write_zip({"ada/a1.rkt": RIGHT, "bo/a1.rkt": WRONG}))
        self.assertEqual(self.scores(self.write_zip({"inner.zip": inner, "README": ""})), both)
        self.check({"L01/ada/a1.rkt": RIGHT, "L02/bo/a1.rkt": WRONG}, both)
        self.check({"Section A/ada.rkt": RIGHT, "Section B/bo.rkt": WRONG}, both)
        self.check({"ada/src/a1.rkt": RIGHT, "bo/mine/a1.rkt": WRONG}, both)
        self.check({"ada/x/a1.rkt": RIGHT, "ada/y/a1.rkt": RIGHT, "bo/x/a1.rkt": WRONG,
                    "bo/y/a1.rkt": WRONG}, both)

    def test_folders_that_may_be_sections_or_students(self):
        files = {"day/ada/a1.rkt": RIGHT, "day/bo/a1.rkt": RIGHT, "night/cy/a1.rkt": WRONG}
        self.assertIn("--layout sections", self.grade(self.write_class(files), status=2).stderr)
        self.check(files, {"ada": 3, "bo": 3, "cy": 1}, "--layout", "sections")
        self.check(files, {"day": 3, "night": 1}, "--layout", "plain")

    def test_the_only_program_is_graded_whatever_its_name(self):
        results = self.check({"ada/homework.rkt": RIGHT, "bo/a1_bo.rkt": RIGHT, "bo/util.rkt": "",
                              "cy/x.rkt": RIGHT, "cy/y.rkt": "", "di/a1.txt": RIGHT},
                             {"ada": 3, "bo": 3, "cy": 0, "di": 0}, flags=["cy", "di"])
        self.assertIn("homework.rkt was graded", results["ada"]["problems"][0]["message"])

    def test_a_choice_is_flagged_only_if_another_program_would_earn_more(self):
        results = self.check({
            "ada/a1.rkt": WRONG, "ada/final.rkt": RIGHT, "bo/a1.rkt": WRONG, "bo/helper.rkt": "",
            "bo/a1 (1).rkt": WRONG + ";", "cy/a1.rkt": WRONG, "cy/new/a1.rkt": RIGHT,
            "di/a1.rkt": WRONG, "di/all.zip": self.bytes_of(self.write_zip({"a1.rkt": RIGHT}))},
            {"ada": 1, "bo": 1, "cy": 1, "di": 1}, flags=["ada", "cy", "di"])
        self.assertEqual(results["ada"]["review"],
                         ["choice: final.rkt would earn 3, but a1.rkt was graded"])

    def test_canvas_csv_has_only_canvas_ids_in_its_id_column(self):
        def rows(files):
            self.grade(self.write_zip(files), "--out", "out")
            text = self.grade("class.zip", "--format", "canvas-csv").stdout
            self.assertEqual(self.pupil("merge", "out", "--format", "canvas-csv",
                                        "--title", "Doubling").stdout, text)
            return rows_of(text)
        self.assertEqual(rows({"ada_4217_9001_a1.rkt": RIGHT})[2], ["ada", "4217", "", "3"])
        self.assertEqual(rows({"Ada E_101_assignsubmission_file/a1.rkt": RIGHT}), [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Doubling"],
            ["Points Possible", "", "", "", "", "3"], ["Ada E", "", "", "", "", "3"]])
        self.assertEqual(rows({"anon_4xk9Q_1_a1.rkt": RIGHT})[2][:2], ["4xk9Q", ""])
        self.assertEqual(rows({"A1_7ada_attempt_2026-09-09-21-26-03_a1.rkt": RIGHT})[2][1:4],
                         ["", "", "7ada"])
        team = "submission_1:\n  :submitters:\n" + "".join(
            f"  - :name: {name}\n    :sid: '{sid}'\n" for name, sid in [("A", "01"), ("B", 2)])
        self.assertEqual([row[:3] for row in rows({"submission_metadata.yml": team,
                                                   "submission_1/a1.rkt": RIGHT})[2:]],
                         [["A", "", "01"], ["B", "", "2"]])

    def test_a_title_that_canvas_ignores_is_pointed_out(self):
        self.write_class({"ada_4217_9001_a1.rkt": RIGHT})
        for title, is_ignored in [("Final Grade Calculator", True), ("Final Project", False)]:
            done = self.grade("class", "--format", "canvas-csv", "--title", title)
            self.assertEqual("Canvas ignores" in done.stderr, is_ignored)

    def test_a_single_submission_cannot_see_the_suites_files(self):
        suite = SUITE.replace('(file "a1.rkt")', '(file "a1.rkt") (reference "model.rkt")')
        for place in ["instructor/", ""]:
            work = self.write_class({f"{place}suite.rkt": suite,
                                     f"{place}model.rkt": PROVIDE + RIGHT}, "work")
            words = ["grade", f"work/{place}suite.rkt", work, "--single", "--format", "csv"]
            self.assertIn("work,0,", self.pupil(*words).stdout)
            self.write("work/a1.rkt", f'(require "{place}model.rkt")')
            self.assertIn("work,0,", self.pupil(*words).stdout)
            shutil.rmtree(self.folder / work)

    def test_the_markus_example_changes_nothing(self):
        self.write_class({"instructor/suite.rkt": SUITE, "a1.rkt": RIGHT}, "work")
        (self.folder / "work/instructor/pupil").symlink_to(PUPIL)
        before = self.names()
        done = self.command(EXAMPLES / "markus/run-tests.sh", cwd=self.folder / "work")
        self.assertEqual((done.stdout.count('"status":"pass"'), self.names()), (2, before))
