"""A class in Intermediate Student with Lambda, whose exercises are on structures and pictures."""

import random
from pathlib import Path

HEADER = """#lang htdp/isl+
(require 2htdp/image)
"""
# The first body of each function is right, and the second has a slip.
FUNCTIONS = {
    "(move b)": ["(make-ball (+ (ball-x b) (ball-dx b)) (ball-y b) (ball-dx b))",
                 "(make-ball (ball-x b) (+ (ball-y b) (ball-dx b)) (ball-dx b))"],
    "(on-screen balls)": ["(filter (lambda (b) (<= 0 (ball-x b) 200)) balls)",
                          "(filter (lambda (b) (< 0 (ball-x b) 200)) balls)"],
    "(draw balls)": [
        '(foldr (lambda (b s) (place-image (circle 5 "solid" "red") (ball-x b) (ball-y b) s))'
        " (empty-scene 200 100) balls)",
        '(foldr (lambda (b s) (place-image (circle 5 "solid" "red") (ball-y b) (ball-x b) s))'
        " (empty-scene 200 100) balls)"],
    "(tower n)": [
        '(cond [(zero? n) empty-image] [else (above (tower (- n 1)) (square n "solid" "blue"))])',
        '(cond [(zero? n) empty-image] [else (above (square n "solid" "blue") (tower (- n 1)))])'],
    "(total xs)": ["(cond [(empty? xs) 0] [else (+ (first xs) (total (rest xs)))])",
                   "(cond [(empty? xs) 1] [else (+ (first xs) (total (rest xs)))])"],
}
CHECKS = "".join(f"""
(check-expect (ball-x (move (make-ball {n} 5 2))) {n + 2})
(check-expect (length (on-screen (list (make-ball {n - 2} 5 2) (make-ball 300 0 0))))
              {int(n >= 2)})
(check-expect (draw (list (make-ball {10 * n} 45 1)))
              (place-image (circle 5 "solid" "red") {10 * n} 45 (empty-scene 200 100)))
(check-expect (tower {n}) (above (tower {n - 1}) (square {n} "solid" "blue")))
(check-expect (total (build-list {n} add1)) {n * (n + 1) // 2})
""" for n in range(1, 5))


def submission(student: int) -> str:
    chance = random.Random(student)
    definitions = [f"(define {header}\n  {bodies[chance.random() < 0.1]})\n"
                   for header, bodies in FUNCTIONS.items()]
    chance.shuffle(definitions)
    return (f"{HEADER}; By student {student}\n(define-struct ball (x y dx))\n"
            + "".join(definitions))


def write_class(folder: Path, size: int) -> None:
    """Writes suite.rkt and the submissions, and each with the checks added under `checked`."""
    for name in "submissions", "checked":
        (folder / name).mkdir(parents=True)
    (folder / "suite.rkt").write_text(HEADER + CHECKS)
    for student in range(size):
        (folder / "submissions" / f"s{student:06}.rkt").write_text(submission(student))
        (folder / "checked" / f"s{student:06}.rkt").write_text(submission(student) + CHECKS)
