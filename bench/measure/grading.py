"""Grading generated classes: against Racket and Chez, on two workers, and at ten times the size."""

import csv
import io
import sys

from classes.generator import Variant, write_class
from measure.bench import PEER_FOLDER, Bench, Command, output_of
from measure.report import figure, milliseconds

CLASS_SIZE = 5000
SANDBOX_SAMPLE = 100  # The whole class would take Racket minutes.
WITH_PAGES = "Pupil, with `--out`"
UNTIDY = "Pupil, with `--out` and endless loops in 2% of submissions"
VARIANT_TITLES = {
    Variant.ENDLESS: "Pupil, endless loops in 2% of submissions",
    Variant.PICTURES: "Pupil, three more exercises with pictures",
    Variant.WXME: "Pupil, files in DrRacket's editor format",
}


class GeneratedClass:
    def __init__(self, bench: Bench, size: int, variant: Variant) -> None:
        self.bench = bench
        self.size = size
        self.folder = bench.scratch / f"{variant.value}-{size}"
        self.flawless = write_class(self.folder, size, variant)

    def command(self, jobs: int = 1, result_format: str = "csv") -> Command:
        return [self.bench.pupil, "grade", self.folder / "suite.rkt", self.folder / "submissions",
                "--jobs", str(jobs), "--format", result_format]

    def command_with_pages(self) -> Command:
        return [*self.command(), "--out", self.folder / "results"]

    def checked_scores(self) -> list[int]:
        rows = list(csv.DictReader(io.StringIO(output_of(self.command(jobs=2)))))
        full_marks = sum(row["score"] == row["max_score"] for row in rows)
        if (len(rows), full_marks) != (self.size, self.flawless):
            sys.exit(f"{self.folder.name}: {full_marks} of {len(rows)} got full marks, "
                     f"but {self.flawless} of {self.size} deserve them")
        return [int(row["score"]) for row in rows]


def peer_seconds_each(bench: Bench, grader: Command, scores: list[int], rounds: int) -> float:
    """Times a peer on the same students, and requires the same marks in total."""
    folder = GeneratedClass(bench, len(scores), Variant.SCHEME).folder
    results = [output_of([*grader, folder]).split() for _ in range(rounds)]
    if int(results[0][0]) != sum(scores):
        sys.exit(f"{grader[0]} gave {results[0][0]} marks in all, and Pupil {sum(scores)}")
    return min(float(seconds) for _, seconds in results) / len(scores)


def measure(bench: Bench) -> None:
    size = bench.size(CLASS_SIZE)
    plain = GeneratedClass(bench, size, Variant.PLAIN)
    scores = plain.checked_scores()
    commands = {"Pupil": plain.command(), "Pupil, two workers": plain.command(jobs=2),
                WITH_PAGES: plain.command_with_pages()}
    for variant, title in VARIANT_TITLES.items():
        varied = GeneratedClass(bench, size, variant)
        varied.checked_scores()
        commands[title] = varied.command()
        if variant is Variant.ENDLESS:
            commands[UNTIDY] = varied.command_with_pages()
    each = {title: seconds / size for title, seconds in bench.race(commands).items()}
    chez = peer_seconds_each(bench, ["chezscheme", "--script", PEER_FOLDER / "chez-grader.ss"],
                             scores, bench.rounds)
    racket = peer_seconds_each(bench, ["racket", PEER_FOLDER / "sandbox-grader.rkt"],
                               scores[:bench.size(SANDBOX_SAMPLE)], rounds=1)
    each |= {"Chez, `interpret` without limits": chez, "Racket, `racket/sandbox`": racket}

    report = bench.report
    report.at_least("Class: speed ÷ `racket/sandbox`'s", racket / each["Pupil"], 1000)
    report.at_least("The same with `--out`", racket / each[WITH_PAGES], 120)
    report.at_least("The same with `--out` and endless loops", racket / each[UNTIDY], 25)
    report.at_least("Class: speed ÷ Chez `interpret`'s", chez / each["Pupil"], 2)
    report.at_least("Class: speed of two workers ÷ one's",
                    each["Pupil"] / each["Pupil, two workers"], 1.8)
    report.add_table(f"A class of {size:,}, with one worker unless stated",
                     ["Grader", "ms a submission", "Submissions a second"],
                     [[title, milliseconds(seconds), figure(1 / seconds)]
                      for title, seconds in each.items()])


def measure_growth(bench: Bench) -> None:
    sizes = [bench.size(10_000), bench.size(100_000)]
    commands = {f"{size:,}": GeneratedClass(bench, size, Variant.PLAIN).command(1, "jsonl")
                for size in sizes}
    times = bench.race(commands)
    peaks = {size: bench.peak_mebibytes(command) for size, command in commands.items()}
    small, large = commands
    bench.report.at_most(f"Class: time for {large} ÷ time for {small}",
                         times[large] / times[small], 11)
    bench.report.at_most(f"Class of {large}: MiB in the largest process", peaks[large], 100)
    bench.report.add_table("Larger classes, as JSON Lines from one worker",
                           ["Submissions", "Seconds", "Peak MiB"],
                           [[size, figure(times[size]), figure(peaks[size])] for size in commands])
