"""Pictures against a warm 2htdp/image. NAME.peer.rkt does NAME.rkt's work and times itself."""

from measure.bench import BENCH_FOLDER, Bench, output_of
from measure.report import figure, milliseconds


def measure(bench: Bench) -> None:
    rows = []
    ratios = []
    for peer in sorted((BENCH_FOLDER / "pictures").glob("*.peer.rkt")):
        name = peer.name.removesuffix(".peer.rkt")
        ours = bench.race({name: [bench.pupil, "run", peer.with_name(f"{name}.rkt")]})[name]
        theirs = float(output_of(["racket", peer])) / 1000
        ratios.append(theirs / ours)
        rows.append([name, milliseconds(ours), milliseconds(theirs), figure(theirs / ours)])
    bench.report.at_least("Pictures: speed ÷ warm `2htdp/image`'s, worst program", min(ratios), 10)
    bench.report.add_table("Pictures",
                           ["Program", "Pupil, ms", "`2htdp/image`, ms", "Times as fast"], rows)
