"""What the differential check runs, shared by the command and the test of its recorded results."""

from pathlib import Path

import random_control
import random_loops
import random_patterns
import random_programs

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[2]

# Each batch has its peer's output beside it, so the language tests check it too.
WRITTEN = sorted(path for path in (ROOT / "tests/languages/scheme/differential").iterdir()
                 if path.suffix != ".out")

RECORDED_SEED = 1
RECORDED_COUNT = 200
# Each generator of random programs, and the peer's output for the recorded seed.
GENERATORS = {
    random_programs: FOLDER / "random.out",
    random_control: FOLDER / "random-control.out",
    random_loops: FOLDER / "random-loops.out",
    random_patterns: FOLDER / "random-patterns.out",
}


def random_batch(generator, programs):
    return generator.PRELUDE + "".join(programs)


def failing_programs():
    lines = (FOLDER / "errors.txt").read_text().splitlines()
    return [line for line in lines if line and not line.startswith(";")]
