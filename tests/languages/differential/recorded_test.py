"""Holds Pupil to what `compare` has recorded, so that the tests need neither Racket nor Guile."""

import os

import batches
from product import ProductTest


class RecordedTest(ProductTest):
    def test_random_programs_print_what_racket_did_however_they_are_compiled(self):
        for generator, recorded in batches.GENERATORS.items():
            with self.subTest(generator.__name__):
                programs = generator.programs(batches.RECORDED_SEED, batches.RECORDED_COUNT)
                self.write("scheme/random.rkt", batches.random_batch(generator, programs))
                self.write("scheme/random.out", recorded.read_text())
                self.command(os.environ["LANGUAGE_TESTS"], self.folder / "scheme/random.rkt")

    def test_programs_that_fail_in_racket_fail_with_a_position(self):
        for program in batches.failing_programs():
            with self.subTest(program):
                done = self.pupil("run", self.write("a.rkt", "#lang racket\n" + program), status=1)
                self.assertIn("a.rkt:2:", done.stderr)
