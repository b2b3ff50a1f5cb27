"""Installed outside the checkout, in any of the three ways, Pupil grades and draws by itself."""

import os
import unittest

from product import PUPIL, ROOT, ProductTest

BUILD = PUPIL.parent
EXAMPLE = "docs/examples/class"


class PackagesTest(ProductTest):
    def grade_example(self, program, root):
        return self.command(program, "grade", root / EXAMPLE / "suite.rkt",
                            root / EXAMPLE / "submissions", "--format", "csv", env={}).stdout

    def check_installation(self, prefix, linking="static(ally|-pie) linked"):
        program = prefix / "bin/pupil"
        manual = prefix / "share/doc/pupil"
        self.assertRegex(self.command("file", program).stdout, linking)
        self.assertEqual(self.grade_example(program, manual), self.grade_example(PUPIL, ROOT))

        self.write("text.rkt", '(text->image "Pupil" 24)\n'
                               '(false! (same? (text->image "b") (text->image "d")))\n')
        self.command(program, "run", "text.rkt", "--images", "drawn", env={})
        [picture] = self.folder.glob("drawn/*")
        self.assertTrue(picture.read_bytes().startswith(b"\x89PNG"))

        page = self.command("groff", "-man", "-Tutf8", "-P-cbou", "-ww",
                            prefix / "share/man/man1/pupil.1")
        self.assertIn("--shard I/N", page.stdout)
        self.assertIn("Independent JPEG Group", " ".join(page.stdout.split()))
        self.assertEqual(page.stderr, "")
        self.assertTrue((prefix / "share/bash-completion/completions/pupil").is_file())
        for licence in ["libgmp", "libagg", "libfreetype", "fonts-dejavu-core", "LGPL-3",
                        "libarchive", "libunistring", "libcsv", "libgif", "nettle", "libc6"]:
            self.assertTrue((manual / "licences" / licence).is_file(), licence)

    def package(self, generator, pattern):
        self.command("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator,
                     "-B", self.folder)
        [package] = self.folder.glob(pattern)
        return package

    def test_cmake_install(self):
        self.command("cmake", "--install", BUILD, "--prefix", self.folder / "a préfix")
        self.check_installation(self.folder / "a préfix")

    def test_debian_package(self):
        package = self.package("DEB", "pupil_*.deb")
        self.assertIn("libgmp", self.command("dpkg-deb", "--field", package, "Depends").stdout)
        self.command("dpkg-deb", "--extract", package, "root")
        self.check_installation(self.folder / "root/usr", "dynamically linked")

    def test_tarball(self):
        package = self.package("TGZ", "pupil-*.tar.gz")
        self.command("tar", "--extract", "--file", package)
        prefix = self.folder / package.name.removesuffix(".tar.gz")
        self.check_installation(prefix)
        self.assertRegex((prefix / "lib/pupil/SOURCES").read_text(), r"(?m)^gmp=\d")
        self.command(prefix / "lib/pupil/relink", "relinked")
        self.assertEqual(self.grade_example(self.folder / "relinked", ROOT),
                         self.grade_example(PUPIL, ROOT))

    @unittest.skipUnless(os.environ.get("PUPIL_TEST_CLONE"), "it builds everything a second time")
    def test_clone(self):
        self.command("git", "clone", ROOT.as_uri(), "clone")
        self.command("clone/tools/demo", timeout=3600)
        self.command("cmake", "--install", "clone/build", "--prefix", self.folder / "prefix")
        self.command("rm", "-rf", "clone")
        self.check_installation(self.folder / "prefix")

    def test_completion(self):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_pupil "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"')
        for words, offered in [("d", "disasm design"), ("grade --j", "--jobs"),
                               ("run --lang d", "dan-scheme"), ("step --format h", "html"),
                               ("run a", "")]:
            done = self.command("bash", "-c", script, ROOT / "tools/package/completion.bash", PUPIL,
                                *words.split())
            self.assertEqual(done.stdout.strip(), offered)
