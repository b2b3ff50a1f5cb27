"""Writes classes. A student's answers depend on the student's number alone, so every variant and
size of a class has the same students."""

import random
import re
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from classes import wxme
from classes.assignment import EXERCISES, PICTURE_EXERCISES, Exercise

WRONG_SHARE = 0.1
STUDENTS_PER_ENDLESS_LOOP = 50
NAMES = "n k m x y it arg item items value values a-list input given part other each-one".split()
HEADER = """\
;; The first three lines of this file were inserted by DrRacket. They record metadata
;; about the language level of this file in a form that our tools can easily process.
#reader(lib "2019-fall-reader.rkt" "csc104")((modname a1) \
(compthink-settings #hash((prefix-types? . #f))))
"""

# Students' own assertions become datum comments: a grader reads them and does not run them.
SCHEME_NAMES = {
    "select": "filter", "combine": "apply", "join": "append", "prepend": "cons", "first": "car",
    "rest": "cdr", "empty?": "null?", "same?": "equal?", "inc": "add1", "dec": "sub1",
    "text-join": "string-append", "text-length": "string-length", "sub-text": "substring",
    "upper-case": "string-upcase", "with": "let ()", "else": "", "#true": "#t", "#false": "#f",
}


class Variant(Enum):
    PLAIN = "plain"
    ENDLESS = "endless"
    PICTURES = "pictures"
    WXME = "wxme"
    SCHEME = "scheme"  # The plain class in portable Scheme, for the peers.

    @property
    def exercises(self) -> list[Exercise]:
        return EXERCISES + PICTURE_EXERCISES if self is Variant.PICTURES else EXERCISES


@dataclass(frozen=True)
class Submission:
    text: str
    flawless: bool


def definition(exercise: Exercise, body: str, names: list[str]) -> str:
    text = f"(define {exercise.header}\n  {body})\n"
    return text.replace("$a", names[0]).replace("$b", names[1]).replace("$c", names[2])


def make_submission(student: int, variant: Variant) -> Submission:
    chance = random.Random(student)
    loops = variant is Variant.ENDLESS and student % STUDENTS_PER_ENDLESS_LOOP == 0
    parts = [f"; Assignment 1, by student {student}\n"]
    flawless = not loops
    for exercise in variant.exercises:
        is_wrong = chance.random() < WRONG_SHARE
        flawless = flawless and not is_wrong
        body = chance.choice(exercise.wrong if is_wrong else exercise.right)
        parts.append(f"\n; {exercise.purpose}\n")
        if chance.random() < 0.5:
            parts.append("(same! {} {})\n".format(*chance.choice(exercise.tests)))
        if loops and exercise.endless:
            body = exercise.endless
        parts.append(definition(exercise, body, chance.sample(NAMES, 3)))
    return Submission("".join(parts), flawless)


def to_scheme(text: str) -> str:
    """Translates the few CSC104 forms and names that the assignment uses."""
    text = re.sub(r"\(\(fun ([^)]*)\)", r"(lambda (\1)", text).replace("(same! ", "#;(same! ")
    return re.sub(r'; .*|"[^"]*"|[^\s()]+', lambda word: SCHEME_NAMES.get(word[0], word[0]), text)


def make_suite(variant: Variant) -> str:
    tests = [test for exercise in variant.exercises for test in exercise.tests]
    if variant is Variant.SCHEME:
        thunks = "".join(f"\n  (lambda () (equal? {call} {value}))" for call, value in tests)
        return to_scheme(f"(list{thunks})\n")
    lines = [f'(test "test {number}" (same! {call} {value}))\n'
             for number, (call, value) in enumerate(tests, start=1)]
    return '#lang csc104\n(suite "Assignment 1")\n' + "".join(lines)


def write_class(folder: Path, size: int, variant: Variant) -> int:
    """Returns how many of the submissions deserve full marks."""
    (folder / "submissions").mkdir(parents=True)
    (folder / "suite.rkt").write_text(make_suite(variant))
    flawless = 0
    for student in range(1, size + 1):
        submission = make_submission(student, variant)
        flawless += submission.flawless
        text = to_scheme(submission.text) if variant is Variant.SCHEME else HEADER + submission.text
        if variant is Variant.WXME:
            text = wxme.encode(text)
        (folder / "submissions" / f"s{student:06}.rkt").write_text(text)
    return flawless
