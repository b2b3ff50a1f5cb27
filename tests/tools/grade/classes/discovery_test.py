"""Finding the submissions in a folder or a download, and the right file in each."""

import os
import stat
import zipfile

from course import RIGHT, SUITE, WRONG, CourseTest, flagged

TWICE = "(require (only-in racket/base provide))\n(provide twice)\n(define (twice n) (+ n n))"
GRADESCOPE_METADATA = """---
submission_11:
  :submitters:
  - :name: Ada Example
    :sid: '00123'
    :email: ada@example.org
  - :name: Bo Sample
    :sid:
    :email: bo@example.org
  :created_at: 2025-01-02 03:04:05.000000000 Z
  :history:
  - :id: 9
    :submitters:
    - :name: Nobody
submission_12:
  :submitters:
  - :name: Cy Instance
    :sid: '7'
submission_13:
  :submitters:
  - :name: Di Specimen
"""


class DiscoveryTest(CourseTest):
    def in_every_wrapping(self, files):
        """Grades the files as a folder, as a zip and as a zip of the folder, which must agree."""
        results = self.results(self.write_class(files))
        self.assertEqual(self.results(self.write_zip(files)), results)
        wrapped = {f"export/{name}": content for name, content in files.items()}
        wrapped["__MACOSX/export/._a1.rkt"] = "\0"
        self.assertEqual(self.results(self.write_zip(wrapped)), results)
        return results

    def assert_marks(self, results, expected):
        self.assertEqual({key: (result.get("name"), result["score"])
                          for key, result in results.items()}, expected)

    def test_the_file_is_found_under_the_names_that_students_give_it(self):
        names = ["a1.rkt", "A1.RKT", "a1-2.rkt", "a1 (1).rkt", "a1 - Copy.rkt", "a1.rkt.txt",
                 "work/week 3/a1.rkt", "a1.rkt.rkt", "Copy of a1.rkt", "a1-1.rkt.txt",
                 "a1-3f2a9c1e-77aa-4b0c-9d55-0a1b2c3d4e5f.rkt"]
        litter = ["a1.rkt~", "#a1.rkt#", "a1.bak", "._a1.rkt", "__MACOSX/a1.rkt", ".git/a1.rkt",
                  "a10.rkt", "a1-draft.rkt", "work/week 3/old/a1.rkt"]
        files = {f"s{n}/{name}": WRONG for n in range(len(names)) for name in litter}
        files.update({f"s{n}/{name}": RIGHT for n, name in enumerate(names)})
        results = self.in_every_wrapping(files)
        self.assertEqual([(result["score"], result["problems"]) for result in results.values()],
                         [(3, [])] * len(names))

    def test_a_submission_with_nothing_to_grade_has_a_row_that_says_why(self):
        results = self.in_every_wrapping({
            "backup/a1.rkt~": RIGHT, "loose.docx": "PK", "other/notes.txt": RIGHT,
            "pdf/a1.pdf": "%PDF-1.4", "twins/x/a1.rkt": RIGHT, "twins/y/a1.rkt": WRONG,
            "copies/a1-1.rkt": RIGHT, "copies/a1-2.rkt": WRONG, "right/a1.rkt": RIGHT})
        self.assert_ungraded(results["backup"], "a1.rkt is missing", "backup")
        self.assert_ungraded(results["loose"], "Word")
        self.assert_ungraded(results["other"], "a1.rkt is missing", "notes.txt")
        self.assert_ungraded(results["pdf"], "a1.pdf (a PDF)")
        self.assert_ungraded(results["twins"], "2 candidates", "x/a1.rkt, y/a1.rkt")
        self.assert_ungraded(results["copies"], "2 candidates")
        self.assertEqual(flagged(results), ["copies", "twins"])

    def test_an_empty_folder_has_a_row(self):
        (self.folder / "class/empty").mkdir(parents=True)
        self.assert_ungraded(self.results("class")["empty"], "is empty")
        self.assert_ungraded(self.results(self.write_zip({"empty/": ""}))["empty"], "is empty")

    def test_the_exact_name_wins_and_the_other_file_is_mentioned(self):
        result = self.results(self.write_class({"s/a1.rkt": RIGHT, "s/a1-2.rkt": WRONG}))["s"]
        self.assertEqual(result["score"], 3)
        self.assertIn("a1-2.rkt", result["problems"][0]["message"])

    def test_loose_files_are_named_by_their_stems(self):
        self.write_class({"b.rkt": WRONG, "a-1.rkt": RIGHT, "a.scm": RIGHT, "c.rkt": RIGHT,
                          "b.rkt~": RIGHT, "roster.csv": ""})
        self.pupil("compile", "class/c.rkt", "-o", "class/c.pupc")
        self.pupil("compile", "class/b.rkt", "-o", "class/d.pupc")
        self.assertEqual(list(self.scores("class").items()),
                         [("a", 3), ("a-1", 3), ("b", 1), ("c", 3), ("d", 1)])
        self.assertIn("skipped roster.csv", self.grade("class").stderr)

    def test_a_suite_that_names_no_file_takes_the_only_program(self):
        self.write("suite.rkt", SUITE.replace('(file "a1.rkt")', ""))
        results = self.results(self.write_class(
            {"one/mine.rkt": RIGHT, "two/a.rkt": RIGHT, "two/b.rkt": WRONG}))
        self.assertEqual(results["one"]["score"], 3)
        self.assert_ungraded(results["two"], "2 candidates")

    def test_canvas(self):
        results = self.in_every_wrapping({
            "exampleada_LATE_4217_990311_a1-2.rkt": RIGHT, "exampleada_LATE_4217_990312_x.png": "",
            "samplebo_88_7_a1.rkt": WRONG, "samplebo_88_12_a1-1.rkt": RIGHT,
            "team_7_301_55_a1.rkt": WRONG, "núñezzoë_5_6_A1.rkt": RIGHT,
            "instancecy_99_text.html": "<p>", "LATE_anon_x7Kq2_41_a1.rkt": RIGHT})
        self.assert_marks(results, {
            "4217": ("exampleada", 3), "88": ("samplebo", 3), "301": ("team_7", 1),
            "5": ("núñezzoë", 3), "99": ("instancecy", 0), "x7Kq2": (None, 3)})
        self.assertIn("uploaded last", results["88"]["problems"][0]["message"])

    def test_names_that_only_look_like_canvas_are_not_folded_together(self):
        self.write_class({"lab_2025_1_ada.rkt": RIGHT, "lab_2025_2_bo.rkt": WRONG})
        self.assertEqual(self.scores("class"), {"lab_2025_1_ada": 3, "lab_2025_2_bo": 1})

    def test_moodle(self):
        self.assert_marks(self.in_every_wrapping({
            "Ada Example_101_assignsubmission_file/src/a1.rkt": RIGHT,
            "Ada Example_101_assignsubmission_onlinetext/onlinetext.html": "",
            "Bo Sample_102_assignsubmission_file_/a1.rkt": WRONG,
            "Participant_103_assignsubmission_file_a1.rkt": RIGHT,
            "Di Specimen_104_assignsubmission_onlinetext/onlinetext.html": "",
            "Default group_assignsubmission_file/a1.rkt": RIGHT,
        }), {"101": ("Ada Example", 3), "102": ("Bo Sample", 1), "103": ("Participant", 3),
             "104": ("Di Specimen", 0), "Default group": ("Default group", 3)})

    def test_gradescope(self):
        self.assert_marks(self.in_every_wrapping({
            "submission_metadata.yml": GRADESCOPE_METADATA,
            "submission_11/a1.rkt": RIGHT, "submission_12/a1.rkt": WRONG,
        }), {"11": ("Ada Example (00123), Bo Sample (bo@example.org)", 3),
             "12": ("Cy Instance (7)", 1), "13": ("Di Specimen", 0)})

    def test_broken_gradescope_metadata_costs_only_the_names(self):
        self.write_class({"submission_metadata.yml": "a: [", "submission_1/a1.rkt": RIGHT})
        self.assertEqual(self.scores("class"), {"1": 3})
        self.assertIn("not valid YAML", self.grade("class").stderr)

    def test_a_class_of_one_is_not_taken_for_a_wrapper(self):
        self.write_class({"ada/src/a1.rkt": RIGHT, "ada/docs/notes.txt": ""})
        self.assertEqual(self.scores("class"), {"ada": 3})

    def test_single_takes_a_folder_or_a_zip(self):
        files = {"a1.rkt": '(require "lib/Twice.rkt")\n(define (double n) (twice n))',
                 "lib/twice.rkt": TWICE}
        self.assertEqual(self.scores(self.write_class(files, "ada") + "/", "--single"), {"ada": 3})
        self.assertEqual(self.scores(self.write_zip(files, "bo.zip"), "--single"), {"bo": 3})

    def test_a_students_own_zip_is_searched(self):
        def zipped(files):
            return (self.folder / self.write_zip(files, "inner.zip")).read_bytes()
        results = self.in_every_wrapping({
            "ada/work.zip": zipped({"w/a1.rkt": '(require "b.rkt")\n(define (double n) (twice n))',
                                    "w/b.rkt": TWICE}),
            "bo.zip": zipped({"a1.rkt": WRONG}), "cy/work.zip": "PK",
            "di/work.zip": zipped({"more.zip": zipped({"a1.rkt": RIGHT})})})
        self.assertEqual([results[name]["score"] for name in ["ada", "bo"]], [3, 1])
        self.assert_ungraded(results["cy"], "work.zip", "damaged")
        self.assert_ungraded(results["di"], "work.zip", "more.zip (an archive)")
        self.assertEqual(flagged(results), ["cy", "di"])

    def test_ids_that_clash_are_told_apart(self):
        self.write_class({"ada/a1.rkt": RIGHT, "bo/a1.rkt": WRONG})
        self.assertEqual(self.scores("class/bo/a1.rkt", "class/ada/a1.rkt", "class/bo/a1.rkt"),
                         {"ada/a1.rkt": 3, "bo/a1.rkt": 1})
        zips = [self.write_zip({"s/a1.rkt": text}, name)
                for name, text in [("1.zip", RIGHT), ("2.zip", WRONG)]]
        self.assertEqual(self.scores(*zips), {"1.zip/s": 3, "2.zip/s": 1})
        twice = self.write_zip({"s/a1.rkt": RIGHT, "s.rkt": WRONG})
        self.assertEqual(self.scores(twice), {"s": 3, "s.rkt": 1})

    def test_the_suite_and_the_results_are_not_submissions(self):
        self.write("ada.rkt", RIGHT)
        for _ in range(2):
            self.assertEqual(self.scores(".", "--out", "results"), {"ada": 3})
        self.assertIn("another folder", self.grade(".", "--out", ".", status=2).stderr)

    def test_links_are_not_followed(self):
        self.write_class({"ada/a1.rkt": RIGHT, "cy/a1.rkt": '(require "../ada/a1.rkt")',
                          "di/a1.rkt": '(require "up/a1.rkt")', "bo/x": "", "fifo/x": ""})
        for link, target in [("bo/a1.rkt", "../ada/a1.rkt"), ("di/up", "../ada"), ("ed", "ada"),
                             ("flo.rkt", "ada/a1.rkt")]:
            (self.folder / "class" / link).symlink_to(target)
        os.mkfifo(self.folder / "class/fifo/a1.rkt")
        results = self.results("class")
        for name in ["bo", "ed", "flo"]:
            self.assert_ungraded(results[name], "link")
        self.assertEqual([results[name]["score"] for name in ["cy", "di", "fifo"]], [0, 0, 0])

    def test_zip_entries_cannot_reach_outside(self):
        link = zipfile.ZipInfo("bo/a1.rkt")
        link.external_attr = (stat.S_IFLNK | 0o777) << 16
        self.write_zip([("ada\\a1.rkt", RIGHT), (link, "../ada/a1.rkt"), ("../up/a1.rkt", RIGHT),
                        (f"{self.folder}/absolute/a1.rkt", RIGHT),
                        ("cy/a1.rkt", RIGHT), ("cy/a1.rkt", WRONG)])
        results = self.results("class.zip")
        self.assertEqual((list(results), results["ada"]["score"]), (["ada", "bo", "cy"], 3))
        self.assert_ungraded(results["bo"], "link")
        self.assert_ungraded(results["cy"], "2 candidates")
        self.assertEqual(self.grade("class.zip").stderr.count("leads outside"), 2)
        self.assertEqual(self.names(), ["class.zip", "suite.rkt"])

    def test_names_in_code_page_437_are_decoded(self):
        archive = self.folder / self.write_zip({"zo?/a1.rkt": RIGHT})
        archive.write_bytes(archive.read_bytes().replace(b"zo?", "zoë".encode("cp437")))
        self.assertEqual(self.scores("class.zip"), {"zoë": 3})

    def declare_size(self, size):
        """Makes a zip whose directory gives `size` for the file of the student called big."""
        with zipfile.ZipFile(self.folder / "class.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("ada/a1.rkt", RIGHT)
            archive.writestr("big/a1.rkt", RIGHT + " " * 100_000)
            archive.getinfo("big/a1.rkt").file_size = size
        return "class.zip"

    def test_an_archive_is_refused_just_past_the_limit(self):
        room = 2**30 - len(RIGHT)
        self.assert_ungraded(self.results(self.declare_size(room))["big"], "limit of 128 MiB")
        refusal = self.grade(self.declare_size(room + 1), status=2)
        self.assertIn("inflates past the limit of 1024 MiB", refusal.stderr)

    def test_an_entry_that_understates_its_size_is_not_inflated(self):
        results = self.results(self.declare_size(len(RIGHT)))
        self.assert_ungraded(results["big"], "damaged")
        self.assertEqual(results["ada"]["score"], 3)

    def test_what_is_no_class_is_refused(self):
        whole = (self.folder / self.write_zip({"ada/a1.rkt": RIGHT})).read_bytes()
        (self.folder / "empty").mkdir()
        for path, reason in [(self.write("cut.zip", whole[:-30]), "damaged"),
                             ("empty", "no submissions"), ("absent", "No such file")]:
            refusal = self.grade(path, status=2)
            self.assertRegex(refusal.stderr, f"{path}.*{reason}|{reason}.*{path}")
            self.assertEqual(refusal.stdout, "")
