"""Runs Pupil beside its peers, prints Markdown tables of the ratios, and draws a chart."""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

from measure import chart, features, grading, htdp, pictures, programs, scaling, starting
from measure.bench import BENCH_FOLDER, Bench, output_of

ROOT = BENCH_FOLDER.parent
SECTIONS = {
    "programs": programs.measure,
    "class": grading.measure,
    "large-class": grading.measure_growth,
    "htdp": htdp.measure,
    "start-up": starting.measure_start_up,
    "bytecode": starting.measure_bytecode,
    "pictures": pictures.measure,
    "trace": features.measure_trace,
    "unused": features.measure_unused,
    "scaling": scaling.measure,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, epilog="example: bench/run class trace")
    parser.add_argument("sections", nargs="*", metavar="SECTION",
                        help=f"any of {', '.join(SECTIONS)}; by default, all")
    parser.add_argument("--pupil", type=Path, default=ROOT / "build" / "pupil",
                        help="the program to measure")
    parser.add_argument("--rounds", type=int, default=3, help="runs to take the best of")
    parser.add_argument("--chart", type=Path, default=ROOT / "build" / "performance.svg",
                        help="where to draw the chart of the whole programs")
    parser.add_argument("--quick", action="store_true",
                        help="one round of small sizes, only to see that everything runs")
    arguments = parser.parse_args()
    for section in arguments.sections:
        if section not in SECTIONS:
            parser.error(f"there is no section {section!r}")
    if not arguments.pupil.is_file():
        parser.error(f"{arguments.pupil} does not exist; tools/demo builds it")
    return arguments


def describe_machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    versions = output_of(["dpkg-query", "--show",
                          "--showformat=${Package} ${source:Upstream-Version}\n",
                          "racket", "chezscheme", "guile-3.0", "luajit", "lua5.4"])
    return (f"Measured on {os.cpu_count()} cores of {model[1] if model else os.uname().machine}, "
            f"beside Debian's {', '.join(versions.splitlines())}.\n")


def main() -> None:
    arguments = parse_arguments()
    print(output_of([ROOT / "tools" / "install-packages", "bench"]), end="", file=sys.stderr)
    with tempfile.TemporaryDirectory(prefix="pupil-bench-") as scratch:
        rounds = 1 if arguments.quick else arguments.rounds
        bench = Bench(arguments.pupil.resolve(), Path(scratch), rounds, arguments.quick)
        for section in dict.fromkeys(arguments.sections or SECTIONS):
            print(f"Measuring {section}", file=sys.stderr)
            SECTIONS[section](bench)
    print(describe_machine(), bench.report.markdown(), sep="\n", end="")
    if bench.report.chart_ratios:
        arguments.chart.parent.mkdir(parents=True, exist_ok=True)
        arguments.chart.write_text(chart.draw(bench.report.chart_ratios, programs.PEERS))
        print(f"The chart is in {arguments.chart}", file=sys.stderr)
