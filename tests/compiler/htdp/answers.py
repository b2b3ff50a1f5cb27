#!/usr/bin/env python3
"""Racket's answers to the calls of calls.py and the programs of programs.txt.

Run this file, with Racket installed, to record those that are not recorded yet.
"""

import json
import lzma
import os
import re
import subprocess
from pathlib import Path

from calls import calls_in

HERE = Path(__file__).resolve().parent
RECORD = HERE / "answers.json.xz"
LEVELS = ["bsl", "bsl+", "isl", "isl+", "asl"]


def programs():
    """Each level and program. A line such as `@ bsl isl` gives the levels of those below it."""
    levels = []
    for line in (HERE / "programs.txt").read_text().splitlines():
        if line.startswith("@ "):
            levels = line.split()[1:]
        elif line and not line.startswith(";"):
            yield from ((level, line) for level in levels)


def recorded():
    """The answers, by the line that oracle.rkt was given."""
    return json.loads(lzma.decompress(RECORD.read_bytes())) if RECORD.exists() else {}


def summary_of(output):
    """What a program printed, up to the details of its report, which Racket draws in boxes."""
    start = re.split(r"(?<=Check failures:)|(?<=Signature violations:)", output)[0]
    return "\n".join(line.strip() for line in start.splitlines() if line.strip())


def record():
    questions = [f"{level}=\t{call}" for level in LEVELS for call in calls_in(level)]
    questions += [f"{level}\t{program}" for level, program in programs()]
    answers = recorded()
    new = [question for question in questions if question not in answers]
    # Racket's interpreter is quicker than its compiler for code that runs once.
    done = subprocess.run(["racket", HERE / "oracle.rkt"], input="".join(f"{q}\n" for q in new),
                          env={**os.environ, "PLT_CS_COMPILE_LIMIT": "1"}, text=True,
                          stdout=subprocess.PIPE, check=True)
    for question, line in zip(new, done.stdout.splitlines(), strict=True):
        answer = json.loads(line)
        answers[question] = answer if "=\t" in question else summary_of(answer)
    kept = {question: answers[question] for question in questions}
    RECORD.write_bytes(lzma.compress(json.dumps(kept, indent=0).encode()))


if __name__ == "__main__":
    record()
