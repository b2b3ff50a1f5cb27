"""Classes and submissions in every kind of archive, and archives that cannot be read."""

import struct
import unittest.mock
import zipfile
import zlib

from course import RIGHT, WRONG, CourseTest, flagged

CLASS = {"ada/a1.rkt": RIGHT, "zoë/a1.rkt": WRONG}
MARKS = {"ada": 3, "zoë": 1}


def in_code_page(name, code_page, extra=b""):
    class Legacy(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):
            return self.filename.encode(code_page), 0
    entry = Legacy(name)
    entry.extra = extra
    return entry


def unicode_path(name, stands_for):
    field = struct.pack("<BI", 1, zlib.crc32(stands_for)) + name.encode()
    return struct.pack("<HH", 0x7075, len(field)) + field


class Pipe:
    """A file that cannot seek, so that a zip's sizes follow its data."""

    def __init__(self, file):
        self.write, self.flush = file.write, file.flush


class ArchivesTest(CourseTest):
    def patch_directory(self, name, offset, value):
        """Sets a 16-bit field of the last entry in a zip's index."""
        data = bytearray((self.folder / name).read_bytes())
        struct.pack_into("<H", data, data.rindex(b"PK\1\2") + offset, value)
        return self.write(name, bytes(data))

    def test_tar_in_each_compression(self):
        for name in ["c.tar", "c.tar.gz", "c.tgz", "c.tar.bz2", "c.tar.xz"]:
            self.assertEqual(self.scores(self.write_tar(CLASS, name)), MARKS, name)

    def test_7z_and_zstd(self):
        self.write_class({"ada/a1.rkt": RIGHT, "bo/a1.rkt": WRONG})
        for name, option in [("c.7z", "--format=7zip"), ("c.tar.zst", "--zstd")]:
            self.command("cmake", "-E", "tar", "cf", name, option, "class")
            self.assertEqual(self.scores(name), {"ada": 3, "bo": 1}, name)

    def test_zip_in_each_compression_whether_streamed_or_not(self):
        for method in [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2,
                       zipfile.ZIP_LZMA]:
            for wrap in [lambda file: file, Pipe]:
                with open(self.folder / "c.zip", "wb") as file, \
                        zipfile.ZipFile(wrap(file), "w", method) as archive:
                    for name, text in {**CLASS, "empty/a1.rkt": ""}.items():
                        archive.writestr(name, text)
                results = self.results("c.zip")
                self.assertEqual([result["score"] for result in results.values()], [3, 0, 1])
                self.assertEqual(flagged(results), [], method)

    def test_zip64_sizes_on_small_entries(self):
        with unittest.mock.patch("zipfile.ZIP64_LIMIT", 0):
            own = self.bytes_of(self.write_zip({"a1.rkt": RIGHT}))
            self.write_zip({**CLASS, "cy.zip": own})
        self.assertIn(b"PK\6\6", own)
        self.assertEqual(self.scores("class.zip"), {**MARKS, "cy": 3})

    def test_the_count_of_entries_is_not_believed(self):
        data = bytearray(self.bytes_of(self.write_zip(CLASS)))
        struct.pack_into("<HH", data, len(data) - 14, 1, 1)
        self.assertEqual(self.scores(self.write("class.zip", bytes(data))), MARKS)

    def test_names_in_an_unknown_code_page_stay_apart(self):
        self.write_zip([(in_code_page(f"{name}/a1.rkt", "gbk"), text)
                        for name, text in [("张三", RIGHT), ("李四", WRONG), ("王五", RIGHT)]])
        self.assertEqual(sorted(self.scores("class.zip").values()), [1, 3, 3])

    def test_the_unicode_path_counts_while_it_matches_the_name(self):
        name = "João/a1.rkt"
        self.write_zip([
            (in_code_page(name, "cp850", unicode_path(name, name.encode("cp850"))), RIGHT),
            (in_code_page("bo/a1.rkt", "cp850", unicode_path("old/a1.rkt", b"old/a1.rkt")), WRONG)])
        self.assertEqual(self.scores("class.zip"), {"João": 3, "bo": 1})

    def test_a_class_that_cannot_be_read_is_refused(self):
        for offset, value, cause in [(10, 9, "Deflate64"), (10, 77, "compressed"),
                                     (8, 1, "password")]:
            self.patch_directory(self.write_zip(CLASS), offset, value)
            self.assertRegex(self.grade("class.zip", status=2).stderr, f"class.zip.*{cause}")
        whole = self.bytes_of(self.write_tar({**CLASS, "x": bytes(range(256)) * 99}, "c.tar"))
        for name, data in [("cut.tar", whole[:9000]), ("c.rar", b"Rar!\x1a\x07\x00")]:
            self.assertRegex(self.grade(self.write(name, data), status=2).stderr,
                             f"{name} is .*damaged")

    def test_a_damaged_entry_is_flagged(self):
        results = self.results(self.patch_directory(self.write_zip(CLASS), 16, 0))
        self.assertEqual((results["ada"]["score"], flagged(results)), (3, ["zoë"]))
        self.assert_ungraded(results["zoë"], "damaged")

    def test_students_own_archives(self):
        locked = self.bytes_of(self.patch_directory(self.write_zip({"a1.rkt": RIGHT}), 8, 1))
        results = self.results(self.write_class({
            "ada/a1.rkt": RIGHT, "bo.tgz": self.bytes_of(self.write_tar({"./w/a1.rkt": RIGHT})),
            "cy/work.tar": self.bytes_of(self.write_tar({"a1.rkt": WRONG}, "c.tar")),
            "cy/pictures.zip": self.bytes_of(self.write_zip({"cat.png": ""})),
            "di/work.zip": locked, "ed/work.rar": "Rar!"}))
        self.assertEqual([result["score"] for result in results.values()], [3, 3, 1, 0, 0])
        self.assertEqual(flagged(results), ["di", "ed"])
        self.assertRegex(results["di"]["review"][0], "^archive: .*password")
