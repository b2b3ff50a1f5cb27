"""The base of tests of limits. Every run has a cap on its memory and its processor time."""

import os
import unittest

from product import ProductTest, capped

SANITIZED = os.environ.get("PUPIL_BUILD_TYPE") == "Sanitized"
# AddressSanitizer reserves terabytes of addresses, so it has to keep to the cap itself.
CAPS = capped(CPU=240) if SANITIZED else capped(CPU=30, AS=8 << 30)
ENVIRONMENT = {**os.environ, "ASAN_OPTIONS": "hard_rss_limit_mb=8192"}

large = unittest.skipIf(SANITIZED, "its input is too large for a sanitized build")


class BoundedTest(ProductTest):
    def pupil(self, *words, **options):
        return super().pupil(*words, preexec_fn=CAPS, env=ENVIRONMENT, **options)

    def accepts(self, program, printed, *flags, name="a.rkt"):
        done = self.pupil("run", self.write(name, program), *flags)
        self.assertEqual(done.stdout.strip()[:2000], str(printed))

    def refuses(self, program, message, *flags, name="a.rkt", status=1):
        done = self.pupil("run", self.write(name, program), *flags, status=status)
        self.assertRegex(done.stderr, message)
        self.assertLess(len(done.stderr), 100_000)
