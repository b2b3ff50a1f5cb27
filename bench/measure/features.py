"""What a trace costs, and that stepping, macros and continuations cost nothing where unused."""

import json
import sys

from measure.bench import BENCH_FOLDER, Bench, output_of
from measure.report import milliseconds
from measure.starting import compiled

STEPS = 1000
NOISE = 1.05
TOTAL = "(define (total n) (if (zero? n) 0 else (+ n (total (dec n)))))\n"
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
    empty_module = bench.write("start.rkt", "#lang racket/base\n")
    output_of(["raco", "make", empty_module])
    times = bench.sprint({
        **{f"`pupil step --format {view}`": [*step, "--format", view]
           for view in ["text", "jsonl", "html"]},
        "Racket's start": ["racket", empty_module],
    }, runs=5)
    *views, racket = times.values()
    bench.report.at_most("1,000 steps, slowest view: time ÷ Racket's start", max(views) / racket, 1)
    bench.report.add_table("A trace of 1,000 steps", ["Command", "ms"],
                           [[name, milliseconds(seconds)] for name, seconds in times.items()])


def measure_unused(bench: Bench) -> None:
    source = BENCH_FOLDER / "programs" / "fibonacci.scm"
    plain = bench.write("plain.scm", source.read_text())
    files = {
        "stripped": compiled(bench, plain, strip=True),
        "traceable": compiled(bench, plain, strip=False),
        "plain": plain,
        "macro": bench.write("macro.scm", MACRO_AND_CONTINUATION + source.read_text()),
    }
    times = bench.race({name: [bench.pupil, "run", path] for name, path in files.items()})
    bench.report.at_most("Calls in bytecode that can be stepped: time ÷ time when stripped",
                         times["traceable"] / times["stripped"], NOISE)
    bench.report.at_most("Calls after a macro and a continuation: time ÷ time without",
                         times["macro"] / times["plain"], NOISE)
