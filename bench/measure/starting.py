"""Start-up against Lua's, and loading bytecode against compiling source."""

import re
from pathlib import Path

from classes.assignment import EXERCISES
from classes.generator import NAMES, definition
from measure.bench import Bench, output_of
from measure.report import milliseconds

COPIES = 100


def solutions(copies: int) -> str:
    """The assignment's answers without comments, with each copy's functions named apart."""
    text = "".join(definition(each, each.right[-1], NAMES[5:]) for each in EXERCISES)
    functions = "|".join(re.escape(each.header[1:].split()[0]) for each in EXERCISES)
    pattern = re.compile(rf"(?<=[ (])({functions})(?=[ )])")
    return text + "".join(pattern.sub(rf"\1-{copy}", text) for copy in range(1, copies))


def compiled(bench: Bench, source: Path, strip: bool) -> Path:
    result = source.with_suffix(".stripped.pupc" if strip else ".pupc")
    output_of([bench.pupil, "compile", source, "-o", result, *(["--strip"] if strip else [])])
    return result


def measure_start_up(bench: Bench) -> None:
    times = bench.sprint({
        "`pupil run`": [bench.pupil, "run", bench.write("sum.rkt", "(+ 1 2)\n")],
        "`lua5.4`": ["lua5.4", bench.write("sum.lua", "print(1 + 2)\n")],
    }, runs=500)
    ours, lua = times.values()
    bench.report.at_most("Start-up: time ÷ `lua5.4`'s", ours / lua, 1.5)
    bench.report.add_table("Start-up: printing 1 + 2", ["Command", "ms"],
                           [[name, milliseconds(seconds)] for name, seconds in times.items()])


def measure_bytecode(bench: Bench) -> None:
    source = bench.write("solutions.rkt", solutions(COPIES))
    files = {"Source": source, "Bytecode": compiled(bench, source, strip=False),
             "Stripped bytecode": compiled(bench, source, strip=True)}
    start_up = bench.start_up_seconds()
    totals = bench.sprint({name: [bench.pupil, "run", path] for name, path in files.items()}, 200)
    times = {name: seconds - start_up for name, seconds in totals.items()}
    sizes = {name: path.stat().st_size for name, path in files.items()}

    report = bench.report
    report.at_least("Bytecode: loading speed ÷ source's", times["Source"] / times["Bytecode"], 3)
    report.at_most("Stripped bytecode: size ÷ source's without comments",
                   sizes["Stripped bytecode"] / sizes["Source"], 1)
    report.add_table(f"Loading {COPIES * len(EXERCISES):,} definitions, without start-up",
                     ["File", "ms", "Bytes"],
                     [[name, milliseconds(times[name]), f"{sizes[name]:,}"] for name in files])
