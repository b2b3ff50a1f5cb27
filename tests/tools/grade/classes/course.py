"""A small assignment, and ways to hand it in and grade it."""

import csv
import io
import json
import tarfile
import warnings
import zipfile

from product import ROOT, ProductTest

EXAMPLES = ROOT / "docs" / "examples"
EXAMPLE_CLASS = [EXAMPLES / "class" / "suite.rkt", EXAMPLES / "class" / "submissions"]

SUITE = """(suite "Doubling" (file "a1.rkt"))
(test "zero" (same! (double 0) 0))
(test "three" (points 2) (hint "Add it to itself.") (same! (double 3) 6))
"""
RIGHT = "(define (double n) (* 2 n))\n"  # Earns 3.
WRONG = "(define (double n) (* n n))\n"  # Earns 1.


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def flagged(results):
    return [key for key, result in results.items() if result.get("needs_review")]


class CourseTest(ProductTest):
    def setUp(self):
        super().setUp()
        self.write("suite.rkt", SUITE)

    def write_class(self, files, folder="class"):
        for name, content in files.items():
            self.write(f"{folder}/{name}", content)
        return folder

    def write_zip(self, entries, name="class.zip"):
        """`entries` is a dict, or a list of pairs whose names may repeat or be ZipInfo."""
        with warnings.catch_warnings(), \
                zipfile.ZipFile(self.folder / name, "w", zipfile.ZIP_DEFLATED) as archive:
            warnings.simplefilter("ignore")
            for path, content in entries.items() if isinstance(entries, dict) else entries:
                archive.writestr(path, content)
        return name

    def write_tar(self, files, name="class.tar.gz"):
        compression = {"gz": "gz", "tgz": "gz", "bz2": "bz2", "xz": "xz"}.get(name.split(".")[-1])
        with tarfile.open(self.folder / name, f"w:{compression or ''}") as archive:
            for path, content in files.items():
                data = content if isinstance(content, bytes) else content.encode()
                member = tarfile.TarInfo(path)
                member.size = len(data)
                archive.addfile(member, io.BytesIO(data))
        return name

    def bytes_of(self, name):
        """Takes a file away, and gives what was in it."""
        data = (self.folder / name).read_bytes()
        (self.folder / name).unlink()
        return data

    def read(self, name):
        return (self.folder / name).read_text()

    def files_in(self, name):
        folder = self.folder / name
        return {str(path.relative_to(folder)): path.read_bytes()
                for path in folder.rglob("*") if path.is_file()}

    def grade(self, *words, **options):
        return self.pupil("grade", "suite.rkt", *words, **options)

    def results(self, *words, **options):
        lines = self.grade(*words, "--format", "jsonl", **options).stdout.splitlines()
        results = {result["id"]: result for result in map(json.loads, lines)}
        self.assertEqual(len(results), len(lines))
        return results

    def scores(self, *words):
        return {name: result["score"] for name, result in self.results(*words).items()}

    def assert_ungraded(self, result, *reasons):
        self.assertEqual([test["status"] for test in result["tests"]], ["missing", "missing"])
        for reason in reasons:
            self.assertIn(reason, result["problems"][0]["message"])
