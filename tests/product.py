"""The base of tests that run the program as a user does, each in an empty folder of its own."""

import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PUPIL = Path(os.environ.get("PUPIL", ROOT / "build" / "pupil")).resolve()


def capped(**caps):
    """Makes a function that sets resource limits in a child: capped(CPU=10, FSIZE=100)."""
    def apply():
        for name, value in caps.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (value, value))
    return apply


class ProductTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="pupil-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def names(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*"))

    def command(self, *words, status=0, **options):
        """Runs a command, and requires its exit status."""
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "cwd": self.folder,
                   "timeout": 600, **options}
        done = subprocess.run([str(word) for word in words], stderr=subprocess.PIPE,
                              encoding="utf-8", errors="replace", **options)
        self.assertEqual(done.returncode, status,
                         f"{words}\n{(done.stdout or '')[:2000]}\n{done.stderr[:2000]}")
        return done

    def pupil(self, *words, **options):
        return self.command(PUPIL, *words, **options)
