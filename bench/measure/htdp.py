"""An HtDP class with pictures against one warm Racket process, and one file against `raco test`."""

import csv
import io
import sys

from classes.htdp import write_class
from measure.bench import PEER_FOLDER, Bench, Command, output_of
from measure.report import milliseconds

CLASS_SIZE = 2000
RACKET_SAMPLE = 20


def measure(bench: Bench) -> None:
    size, sample = bench.size(CLASS_SIZE), bench.size(RACKET_SAMPLE)
    folder = bench.scratch / "htdp"
    write_class(folder, size)
    grade: Command = [bench.pupil, "grade", folder / "suite.rkt", folder / "submissions",
                      "--jobs", "1", "--format", "csv"]
    scores = [int(row["score"]) for row in csv.DictReader(io.StringIO(output_of(grade)))]
    files = sorted((folder / "checked").iterdir())[:sample]
    total, seconds = output_of(["racket", PEER_FOLDER / "htdp-grader.rkt", *files]).split()
    if int(total) != sum(scores[:sample]):
        sys.exit(f"Racket gave {total} marks in all, and Pupil {sum(scores[:sample])}")
    ours, theirs = bench.race({"": grade})[""] / size, float(seconds) / sample

    flawless = folder / "checked" / f"s{scores.index(max(scores)):06}.rkt"
    run = bench.sprint({"": [bench.pupil, "run", flawless]})[""]
    raco = bench.race({"": ["raco", "test", flawless]})[""]
    bench.report.at_least("HtDP class with pictures: speed ÷ warm Racket's", theirs / ours, 300)
    bench.report.at_least("One HtDP file: speed ÷ `raco test`'s", raco / run, 100)
    bench.report.add_table(
        "HtDP, with pictures", ["Work", "Pupil, ms", "Racket, ms"],
        [[f"One submission of {size:,}", milliseconds(ours), milliseconds(theirs)],
         ["One file, as a whole process", milliseconds(run), milliseconds(raco)]])
