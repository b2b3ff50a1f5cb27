"""Whole programs against Guile, Chez Scheme, Racket, LuaJIT's interpreter and Lua.

The other Schemes compile each file beforehand. Pupil and the Luas start from source.
Chez and Racket time themselves, which leaves out their start-up: it is longer than some of the
programs and varies too much to be subtracted.
"""

import json
from pathlib import Path
from statistics import geometric_mean

from measure.bench import BENCH_FOLDER, PEER_FOLDER, Bench, Command, output_of
from measure.report import figure, milliseconds

PEERS = ["Guile", "luajit -joff", "Lua 5.4", "Chez", "Racket"]
INTERPRETED = "`--interpret`"
SELF_TIMED = ["Chez", "Racket"]
RACKET_HEADER = "#lang racket/base\n(require racket/promise)\n"
# Each of these is all of one kind of work, in which Pupil must not fall behind Chez.
SINGLE_KINDS = ["builtin-values", "escapes", "generators", "mixed-floats", "rest-arguments",
                "symbolic"]
Times = dict[str, dict[str, float]]


def prepare(bench: Bench, source: Path) -> dict[str, Command]:
    """Compiles a program for each peer, and gives the commands that run it."""
    for_guile = json.dumps(str(bench.scratch / f"{source.stem}.go"))
    for_chez = bench.scratch / f"{source.stem}.so"
    for_racket = bench.write(f"{source.stem}.rkt", RACKET_HEADER + source.read_text())
    quoted = json.dumps(str(source))
    output_of(["guile", "-c", "(use-modules (system base compile) (srfi srfi-11))"
               f"(compile-file {quoted} #:output-file {for_guile} #:env (current-module))"])
    compile_for_chez = f"(compile-file {quoted} {json.dumps(str(for_chez))})"
    output_of(["chezscheme", "--script", bench.write("compile.ss", compile_for_chez)])
    output_of(["raco", "make", for_racket])
    commands: dict[str, Command] = {
        "Pupil": [bench.pupil, "run", source],
        INTERPRETED: [bench.pupil, "run", source, "--interpret"],
        "Guile": ["guile", "-c", f"(load-compiled {for_guile})"],
        "Chez": ["chezscheme", "--script", PEER_FOLDER / "chez-timer.ss", for_chez],
        "Racket": ["racket", PEER_FOLDER / "racket-timer.rkt", for_racket],
    }
    lua = source.with_suffix(".lua")
    if lua.exists():
        commands |= {"luajit -joff": ["luajit", "-joff", lua], "Lua 5.4": ["lua5.4", lua]}
    return commands


def prepare_racket(bench: Bench, source: Path) -> dict[str, Command]:
    """The same for a program that needs Racket's libraries, which the other peers lack."""
    copy = bench.write(source.name, source.read_text())
    output_of(["raco", "make", copy])
    return {
        "Pupil": [bench.pupil, "run", source],
        INTERPRETED: [bench.pupil, "run", source, "--interpret"],
        "Racket": ["racket", PEER_FOLDER / "racket-timer.rkt", copy],
    }


def time_programs(bench: Bench) -> Times:
    sources = sorted((BENCH_FOLDER / "programs").glob("*.scm"))
    times = {source.stem: bench.race(prepare(bench, source), SELF_TIMED)
             for source in (sources[3:5] if bench.quick else sources)}
    for source in [] if bench.quick else sorted((BENCH_FOLDER / "programs").glob("*.rkt")):
        times[source.stem] = bench.race(prepare_racket(bench, source), ["Racket"])
    return times


def shares(times: Times, peer: str, ours: str = "Pupil") -> dict[str, float]:
    """Pupil's time as a share of a peer's, for each program that the peer has."""
    return {name: row[ours] / row[peer] for name, row in times.items() if peer in row}


def measure(bench: Bench) -> None:
    times = time_programs(bench)
    columns = [INTERPRETED, *PEERS]
    by_peer = {peer: shares(times, peer) for peer in columns}
    means = {peer: geometric_mean(by_peer[peer].values()) for peer in columns}
    native = [share for name, share in by_peer["Chez"].items() if name != "big-numbers"]

    report = bench.report
    report.at_most("Programs: time ÷ Guile's, geometric mean", means["Guile"], 0.5)
    report.at_most("Programs: time ÷ Guile's, worst program", max(by_peer["Guile"].values()), 1)
    report.at_most("Programs: time ÷ `luajit -joff`'s, geometric mean", means["luajit -joff"], 0.6)
    report.at_most(f"The same with {INTERPRETED}",
                   geometric_mean(shares(times, "luajit -joff", INTERPRETED).values()), 0.6)
    report.at_most("Programs without big numbers: time ÷ Chez's, geometric mean",
                   geometric_mean(native), 0.7)
    report.at_most("Programs: time ÷ Chez's, worst program", max(native), 1.5)
    if not bench.quick:
        report.at_most("Programs of one kind of work: time ÷ Chez's, worst of the six",
                       max(by_peer["Chez"][name] for name in SINGLE_KINDS), 1)

    rows = [[name, milliseconds(row["Pupil"]),
             *(figure(by_peer[peer][name]) if peer in row else "" for peer in columns)]
            for name, row in times.items()]
    rows.append(["**Geometric mean**", "", *(figure(means[peer]) for peer in columns)])
    report.add_table("Whole programs: Pupil's time as a share of each peer's",
                     ["Program", "Pupil, ms", *columns], rows)
    report.chart_ratios = {
        name: {peer: row[peer] / row["Pupil"] for peer in PEERS if peer in row}
        for name, row in times.items()}
