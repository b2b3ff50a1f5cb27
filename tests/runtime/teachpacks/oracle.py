"""What the differential check runs, and how it judges Pupil's answers against Racket's.

Both run one program, which prints a line that starts with `@` for each case.
"""

import gzip
import re
from pathlib import Path

import random_pictures

FOLDER = Path(__file__).resolve().parent
RECORDED = FOLDER / "racket.txt.gz"
# The seed, and how many pictures are measured, pairs compared, and pictures drawn.
RECORDED_BATCH = (1, 400, 400, 60)

# A picture's pixels agree if their mean difference is at most this, out of 255. Components are
# multiplied by the alpha, and a pixel's difference is that of its worst component.
TOLERANCE = 8

PRELUDE = """#lang racket
(require 2htdp/image 2htdp/universe 2htdp/batch-io lang/posn)
(define I (square 10 "solid" "red"))
(define T (text "ag" 12 "red"))
(define P (list (make-posn 0 0) (make-posn 10 0) (make-posn 5 8)))
(define (hundredths n) (and n (inexact->exact (round (+ 1/1000 (* 100 n))))))
(define (summary v)
  (if (image? v)
      (list (image-width v) (image-height v) (image-baseline v)
            (hundredths (pinhole-x v)) (hundredths (pinhole-y v)))
      v))
(define (packed c)
  (foldl (lambda (part all) (+ (* 256 all) (quotient (* part (color-alpha c)) 255)))
         (color-alpha c) (list (color-red c) (color-green c) (color-blue c))))
(define (pixels picture) (map packed (image->color-list picture)))
(define (probe thunk)
  (printf "\\n@~v\\n" (with-handlers ([exn:fail? exn-message]) (summary (thunk)))))
"""


def parts_of(call):
    parts, depth = [""], 0
    for token in re.findall(r'"(?:\\.|[^"\\])*"|.', call[1:-1]):
        depth += (token == "(") - (token == ")")
        if token == " " and depth == 0:
            parts.append("")
        else:
            parts[-1] += token
    return parts


def calls():
    for line in (FOLDER / "calls.txt").read_text().splitlines():
        if line.startswith("("):
            parts = parts_of(line)
            for index in range(1, len(parts)):
                yield "({})".format(" ".join([*parts[:index], "#\\z", *parts[index + 1:]]))
        if not line.startswith(";"):
            yield line.removeprefix("=")


def cases(seed, measured, compared, drawn):
    pictures = random_pictures.pictures(seed, measured)
    return ([("calls", call) for call in calls()]
            + [("sizes", picture) for picture in pictures]
            + [("equality", pair) for pair in random_pictures.pairs(seed, compared)]
            + [("pixels", f"(pixels {picture})") for picture in pictures[:drawn]])


def program(batch):
    return PRELUDE + "".join(f"(probe (lambda () {case}))\n" for _, case in batch)


def answers(output):
    return [line[1:] for line in output.splitlines() if line.startswith("@")]


def recorded_answers():
    return gzip.decompress(RECORDED.read_bytes()).decode().splitlines()


def mean_difference(expected, actual):
    left, right = (answer.strip("'()").split() for answer in (expected, actual))
    if len(left) != len(right) or not expected.startswith("'(") or not actual.startswith("'("):
        return 255
    total = sum(max(abs(a - b) for a, b in zip(int(one).to_bytes(4, "big"),
                                               int(other).to_bytes(4, "big")))
                for one, other in zip(left, right) if one != other)
    return total / len(left)


def agrees(kind, expected, actual):
    return expected == actual or (kind == "pixels"
                                  and mean_difference(expected, actual) <= TOLERANCE)


def disagreements(batch, expected, actual):
    return [(kind, case, left, right)
            for (kind, case), left, right in zip(batch, expected, actual, strict=True)
            if not agrees(kind, left, right)]


def known_differences():
    lines = (FOLDER / "differences.txt").read_text().splitlines()
    return [line for line in lines if not line.startswith(";")]
