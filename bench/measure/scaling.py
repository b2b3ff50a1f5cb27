"""Time and memory at ten times the size, for each stage that a large program passes through."""

from collections.abc import Callable

from measure.bench import Bench
from measure.report import figure, milliseconds

# Linear growth gives 10 and quadratic growth 100. The slack is for data that outgrows the caches.
PROPORTIONAL = 15


def reading(size: int) -> str:
    items = " ".join(f'(item-{n} {n} "text {n}")' for n in range(size))
    return f"(length '({items}))\n"


def expanding(size: int) -> str:
    macro = ("(define-syntax either\n"
             "  (syntax-rules () ((_ a) a) ((_ a b ...) (let ((t a)) (if t t (either b ...))))))\n")
    return macro + "".join(f"(define v{n} (either #f #f {n}))\n" for n in range(size))


def compiling(size: int) -> str:
    return "".join(f"(define (f{n} x) (if (< x {n}) (list x) (f{n // 2} (- x 1))))\n"
                   for n in range(size))


def printing(size: int) -> str:
    return f'(map (lambda (n) (list n (/ n 3) "text")) (iota {size}))\n'


def comparing(size: int) -> str:
    return (f"(define (rows) (map (lambda (n) (list n (list n))) (iota {size})))\n"
            "(define a (rows))\n(define b (rows))\n"
            "(do ((turn 0 (+ turn 1))) ((= turn 10)) (display (equal? a b)))\n")


STAGES: list[tuple[str, Callable[[int], str], int]] = [
    ("Reading a list", reading, 10_000),
    ("Expanding macro uses", expanding, 1_000),
    ("Compiling definitions", compiling, 1_000),
    ("Printing a list", printing, 50_000),
    ("Comparing lists", comparing, 50_000),
]


def measure(bench: Bench) -> None:
    start_up = bench.start_up_seconds()
    rows = []
    growth = []
    for title, program, usual in STAGES:
        commands = {
            f"{size:,}": [str(bench.pupil), "run", str(bench.write(f"{size}.scm", program(size)))]
            for size in [usual, usual * 10]}
        small, large = (seconds - start_up for seconds in bench.sprint(commands, runs=7).values())
        low, high = map(bench.peak_mebibytes, commands.values())
        growth += [large / small, high / low]
        rows.append([title, " → ".join(commands), f"{milliseconds(small)} → {milliseconds(large)}",
                     figure(large / small), f"{figure(low)} → {figure(high)}", figure(high / low)])
    bench.report.at_most("Ten times the size: worst growth of time or memory", max(growth),
                         PROPORTIONAL)
    bench.report.add_table("Ten times the size, without start-up time",
                           ["Work", "Size", "ms", "Growth", "Peak MiB", "Growth"], rows)
