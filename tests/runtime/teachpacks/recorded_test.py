"""Holds Pupil to the answers that `compare --record` has kept, so that no test needs Racket."""

import oracle
from product import ProductTest


class RecordedTest(ProductTest):
    def test_calls_sizes_equality_and_pixels_are_rackets(self):
        batch = oracle.cases(*oracle.RECORDED_BATCH)
        output = self.pupil("run", self.write("cases.rkt", oracle.program(batch))).stdout
        wrong = oracle.disagreements(batch, oracle.recorded_answers(), oracle.answers(output))
        self.assertEqual([case for _, case, _, _ in wrong], oracle.known_differences())
