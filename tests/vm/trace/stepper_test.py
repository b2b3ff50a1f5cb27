"""The steps of the HtDP languages, against those recorded from Racket's own stepper.

Both traces are put in one notation, and must then be equal, but for the differences that
docs/stepping.md lists.
"""

import json
import re
from itertools import groupby

from product import ProductTest
from stepper.programs import DEFINITIONS
from stepper.record import recorded

SPELLINGS = {"#true": "true", "#false": "false", "#t": "true", "#f": "false"}
# Pupil has its own steps for these, so only the ends of their traces are compared.
OWN_RULES = re.compile(r"\((let|map|filter|foldr|foldl|build-list|apply) |`")
# The student languages reword these before a student sees them.
REWORDED = re.compile("contract violation|expected argument of type")


def read(text):
    tokens = iter(re.findall(r"""[][()'`]|,@?|"[^"]*"|[^][()\s]+""", text))

    def datum(token):
        if token in ("'", "`", ",", ",@"):
            return ("quote" if token == "'" else token, datum(next(tokens)))
        if token in "([":
            return tuple(map(datum, iter(lambda: next(tokens).replace("]", ")"), ")")))
        return token

    return datum(next(tokens))


def functions():
    """The name of each defined function, by the lambda that Racket shows for it in isl+."""
    return {plain(("lambda", form[1][1:], form[2]), {}): form[1][0]
            for form in read(f"({DEFINITIONS})")
            if form[0] == "define" and isinstance(form[1], tuple)}


def plain(term, names):
    if isinstance(term, str):
        return SPELLINGS.get(term, re.sub(r"^#i|_\d+$", "", term))
    if term == ("quote", ()):
        return "empty"
    if term[0] == "quote":
        return term
    if term[0] == "local":
        return plain(term[2], names)
    parts = tuple(plain(part, names) for part in term)
    # Without DrRacket, Racket's stepper shows a finished structure by its bare fields.
    if parts[0] in ("ball", "posn"):
        return (f"make-{parts[0]}", *parts[1:3])
    return names.get(parts, parts)


class StepperTest(ProductTest):
    def traces(self, level, expressions, status):
        self.write("a.rkt", f"#lang htdp/{level}\n{DEFINITIONS}" + "\n".join(expressions))
        self.pupil("compile", "a.rkt")
        done = self.pupil("step", "a.pupc", "--format", "jsonl", status=status)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def test_the_traces_are_those_of_rackets_stepper(self):
        names = functions()

        def in_one_notation(steps):
            terms = (plain(read(step), names) for step in steps if "⌢" not in step)
            return [term for term, _ in groupby(terms)]

        answers = recorded()
        self.assertGreater(len(answers), 200)
        for (level, fails), group in groupby(answers, lambda answer: (answer[0], bool(answer[3]))):
            cases = list(group)
            traces = self.traces(level, [case[1] for case in cases], int(fails))
            for (_, expression, steps, error), trace in zip(cases, traces, strict=True):
                with self.subTest(level=level, expression=expression):
                    ours = in_one_notation(step["text"] for step in trace["steps"])
                    theirs = in_one_notation(steps or [expression])
                    ends = slice(-1 if OWN_RULES.search(expression) else 0, None)
                    self.assertEqual(ours[ends], theirs[ends])
                    if error and REWORDED.search(error):
                        self.assertEqual(trace["error"].split(":")[0], error.split(":")[0])
                    else:
                        self.assertEqual(trace["error"], error)
