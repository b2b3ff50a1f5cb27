"""What a trace costs, and that stepping, macros and continuations cost nothing where unused."""

import json
import sys

from measure.bench import BENCH_FOLDER, Bench, output_of
from measure.report import milliseconds

STEPS = 1000
NOISE = 1.05
TOTAL = "(define (total n) (if (zero? n) 0 else (+ n (total (dec n)))))\n"
FIBONACCI = """
(define (fibonacci n) (if (< n 2) n else (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))
(fibonacci 37)
"""
MACRO_AND_CONTINUATION = """
(define-syntax with-exit (syntax-rules () ((_ exit body) (call/cc (lambda (exit) body)))))
(with-exit leave (dynamic-wind list (lambda () (leave 1)) list))
"""


def measure_trace(bench: Bench) -> None:
    # The term grows to hundreds of nested additions, so each step is costly to lay out.
    step = [str(bench.pupil), "step", str(bench.write("total.rkt", TOTAL)), "(total 1000)"]
    steps = json.loads(output_of([*step, "--format", "jsonl"]))["steps"]
    if len(steps) < STEPS:
        sys.exit(f"the trace has only {len(steps)} steps")
    times = bench.sprint({
        **{f"`pupil step --format {view}`": [*step, "--format", view]
           for view in ["text", "jsonl", "html"]},
        "Racket's start": ["racket", bench.write("start.rkt", "#lang racket/base\n")],
    }, runs=5)
    *views, racket = times.values()
    bench.report.at_most("1,000 steps, slowest view: time ÷ Racket's start", max(views) / racket, 1)
    bench.report.add_table("A trace of 1,000 steps", ["Command", "ms"],
                           [[name, milliseconds(seconds)] for name, seconds in times.items()])


def measure_unused(bench: Bench) -> None:
    scheme = (BENCH_FOLDER / "programs" / "fibonacci.scm").read_text()
    cases = [("a trace", ".rkt", FIBONACCI, "(steps (fibonacci 2))"),
             ("a macro and a continuation", ".scm", scheme, MACRO_AND_CONTINUATION)]
    for feature, suffix, program, use in cases:
        times = bench.race({
            "without": [bench.pupil, "run", bench.write("without" + suffix, program)],
            "with": [bench.pupil, "run", bench.write("with" + suffix, use + program)]})
        bench.report.at_most(f"Calls after {feature}: time ÷ time without",
                             times["with"] / times["without"], NOISE)
