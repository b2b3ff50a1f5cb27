"""Asks Racket's stepper about the programs, and keeps its answers for stepper_test.py.

From tests/vm/trace: python3 -m stepper.record
"""

import json
import lzma
import subprocess
from pathlib import Path

from stepper.programs import DEFINITIONS, FAILING, WRITTEN, expressions

HERE = Path(__file__).resolve().parent
ANSWERS = HERE / "answers.json.xz"
# The steps of this expression part one trace from the next, and the last is '"NEXT"'.
DIVIDER = '(string-upcase "next")'


def questions():
    return [(level, DEFINITIONS + "".join(f"{DIVIDER} {each}\n" for each in expressions(level)))
            for level in WRITTEN] + FAILING


def keep(answers):
    """Stores [level, expression, steps, error] for each expression."""
    traces = []
    for level, answer in zip(WRITTEN, answers):
        assert answer["error"] is None, answer["error"]
        parts = "\n".join(answer["steps"]).split(f'\n{DIVIDER}\n"NEXT"')[1:]
        traces += [[level, expression, part.splitlines()[1:], None]
                   for expression, part in zip(expressions(level), parts, strict=True)]
    traces += [[*question, answer["steps"], answer["error"]]
               for question, answer in zip(FAILING, answers[len(WRITTEN):], strict=True)]
    ANSWERS.write_bytes(lzma.compress(json.dumps(traces).encode()))


def recorded():
    return json.loads(lzma.decompress(ANSWERS.read_bytes()))


if __name__ == "__main__":
    asked = subprocess.run(["racket", HERE / "oracle.rkt"], check=True, stdout=subprocess.PIPE,
                           input="\n".join(map(json.dumps, questions())), text=True)
    keep([json.loads(line) for line in asked.stdout.splitlines()])
