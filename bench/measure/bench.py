"""What every section measures with: the program, a scratch folder, clocks and the report."""

import json
import shlex
import subprocess
import sys
import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from measure.report import Report

BENCH_FOLDER = Path(__file__).resolve().parent.parent
PEER_FOLDER = BENCH_FOLDER / "peers"
Command = Sequence[str | Path]


def output_of(command: Command) -> str:
    """Runs a command. No figure may come from a run that failed, so a failure ends everything."""
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{shell_words(command)} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def shell_words(command: Command) -> str:
    return shlex.join(map(str, command))


def seconds_of(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def seconds_reported_by(command: Command) -> float:
    """The time of a command that clocks its own work and prints the seconds last."""
    return float(output_of(command).split()[-1])


@dataclass
class Bench:
    pupil: Path
    scratch: Path
    rounds: int
    quick: bool
    report: Report = field(default_factory=Report)

    def size(self, full: int) -> int:
        return full // 20 if self.quick else full

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text)
        return path

    def race(self, commands: Mapping[str, Command],
             self_timed: Collection[str] = ()) -> dict[str, float]:
        """The best wall time of each command. They take turns, so that drift touches all alike."""
        times = [[seconds_reported_by(command) if name in self_timed else seconds_of(command)
                  for name, command in commands.items()] for _ in range(self.rounds)]
        return dict(zip(commands, map(min, zip(*times))))

    def sprint(self, commands: Mapping[str, Command], runs: int = 30) -> dict[str, float]:
        """Median wall times, for commands so brief that starting them from Python would show."""
        results = self.scratch / "hyperfine.json"
        output_of(["hyperfine", "--shell=none", "--warmup=2", f"--runs={max(2, self.size(runs))}",
                   "--export-json", results, *map(shell_words, commands.values())])
        medians = [result["median"] for result in json.loads(results.read_text())["results"]]
        return dict(zip(commands, medians))

    def peak_mebibytes(self, command: Command) -> float:
        """The peak resident memory of the largest process that the command makes."""
        result = self.scratch / "memory.txt"
        seconds_of(["time", "--format=%M", "--output", result, *command])
        return int(result.read_text()) / 1024

    def start_up_seconds(self) -> float:
        return self.sprint({"": [self.pupil, "run", self.write("empty.rkt", "")]}, runs=100)[""]
