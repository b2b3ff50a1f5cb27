"""The assignment that generated students answer, in the CSC104 language.

In an answer, $a, $b and $c stand for names that each student chooses. Every wrong answer fails at
least one of its exercise's tests.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Exercise:
    header: str
    purpose: str
    right: list[str]
    wrong: list[str]
    tests: list[tuple[str, str]]
    endless: str = ""


EXERCISES = [
    Exercise(
        "(celsius $a)", "Convert a temperature from Fahrenheit.",
        ["(* (- $a 32) 5/9)", "(/ (* 5 (- $a 32)) 9)"],
        ["(- (* $a 5/9) 32)", "(* (- $a 32) 9/5)"],
        [("(celsius 32)", "0"), ("(celsius 212)", "100"), ("(celsius 0)", "-160/9")]),
    Exercise(
        "(leap-year? $a)", "Does the year have 366 days?",
        ["(and (zero? (remainder $a 4))\n"
         "       (or (positive? (remainder $a 100)) (zero? (remainder $a 400))))",
         "(if (= (remainder $a 100) 0) (= (remainder $a 400) 0)\n"
         "      else (= (remainder $a 4) 0))"],
        ["(zero? (remainder $a 4))", "(and (zero? (remainder $a 4)) (> (remainder $a 100) 0))"],
        [("(leap-year? 2024)", "#true"), ("(leap-year? 2023)", "#false"),
         ("(leap-year? 1900)", "#false"), ("(leap-year? 2000)", "#true")]),
    Exercise(
        "(total $a)", "Add up a list of numbers.",
        ["(combine + $a)", "(if (empty? $a) 0\n      else (+ (first $a) (total (rest $a))))"],
        ["(if (empty? $a) 1\n      else (+ (first $a) (total (rest $a))))",
         "(+ (first $a) (total (rest $a)))"],
        [("(total (list))", "0"), ("(total (list 3 1 4 1 5))", "14"),
         ("(total (list 1/2 1/3))", "5/6")]),
    Exercise(
        "(average $a)", "The mean of a list that is not empty.",
        ["(/ (combine + $a) (length $a))",
         "(with (define $b (combine + $a))\n        (/ $b (length $a)))"],
        ["(/ (combine + $a) 2)", "(quotient (combine + $a) (length $a))"],
        [("(average (list 4))", "4"), ("(average (list 1 2))", "3/2"),
         ("(average (list 70 85 90 64))", "309/4")]),
    Exercise(
        "(factorial $a)", "Multiply the numbers from one up.",
        ["(if (zero? $a) 1\n      else (* $a (factorial (dec $a))))",
         "(if (< $a 2) 1 else (* (factorial (- $a 1)) $a))"],
        ["(if (zero? $a) 0\n      else (* $a (factorial (dec $a))))",
         "(if (zero? $a) 1 else (+ $a (factorial (dec $a))))"],
        [("(factorial 0)", "1"), ("(factorial 5)", "120"), ("(factorial 12)", "479001600"),
         ("(factorial 22)", "1124000727777607680000")]),
    Exercise(
        "(greatest-divisor $a $b)", "Euclid's algorithm.",
        ["(if (zero? $b) $a\n      else (greatest-divisor $b (remainder $a $b)))"],
        ["(if (zero? $b) $b\n      else (greatest-divisor $b (remainder $a $b)))"],
        [("(greatest-divisor 12 18)", "6"), ("(greatest-divisor 7 0)", "7"),
         ("(greatest-divisor 1071 462)", "21")],
        endless="(if (zero? $b) $a\n      else (greatest-divisor (remainder $a $b) $b))"),
    Exercise(
        "(digit-sum $a)", "Add the digits of a natural number.",
        ["(if (< $a 10) $a\n      else (+ (remainder $a 10) (digit-sum (quotient $a 10))))",
         "(if (zero? $a) 0\n      else (+ (digit-sum (quotient $a 10)) (remainder $a 10)))"],
        ["(if (< $a 10) 0\n      else (+ (remainder $a 10) (digit-sum (quotient $a 10))))"],
        [("(digit-sum 0)", "0"), ("(digit-sum 104)", "5"), ("(digit-sum 987654321)", "45")]),
    Exercise(
        "(count-down $a)", "List the numbers down to one.",
        ["(if (zero? $a) (list)\n      else (prepend $a (count-down (dec $a))))",
         "(if (positive? $a) (join (list $a) (count-down (- $a 1)))\n      else (list))"],
        ["(if (zero? $a) (list 0)\n      else (prepend $a (count-down (dec $a))))"],
        [("(count-down 0)", "(list)"), ("(count-down 4)", "(list 4 3 2 1)"),
         ("(length (count-down 30))", "30")]),
    Exercise(
        "(squares $a)", "Square each number.",
        ["(map ((fun $b) (* $b $b)) $a)",
         "(with (define ($c $b) (* $b $b))\n        (map $c $a))"],
        ["(map ((fun $b) (* 2 $b)) $a)"],
        [("(squares (list))", "(list)"), ("(squares (list 2))", "(list 4)"),
         ("(squares (list -3 1/2 10))", "(list 9 1/4 100)")]),
    Exercise(
        "(longer-than $a $b)", "Keep the texts that are longer than a given length.",
        ["(select ((fun $c) (> (text-length $c) $a)) $b)",
         "(select ((fun $c) (not (<= (text-length $c) $a))) $b)"],
        ["(select ((fun $c) (>= (text-length $c) $a)) $b)", "(select (> (text-length $b) $a) $b)"],
        [("(longer-than 3 (list))", "(list)"),
         ('(longer-than 3 (list "cat" "gerbil" "newt"))', '(list "gerbil" "newt")'),
         ('(longer-than 0 (list "" "a"))', '(list "a")')]),
    Exercise(
        "(initials $a)", "Join the first letters, in upper case.",
        ["(upper-case (combine text-join (map ((fun $b) (sub-text $b 0 1)) $a)))",
         '(if (empty? $a) ""\n'
         "      else (text-join (upper-case (sub-text (first $a) 0 1)) (initials (rest $a))))"],
        ["(combine text-join (map ((fun $b) (sub-text $b 0 1)) $a))"],
        [("(initials (list))", '""'), ('(initials (list "virtual" "machine"))', '"VM"'),
         ('(initials (list "as" "soon" "as" "possible"))', '"ASAP"')]),
    Exercise(
        "(occurrences $a $b)", "Count how often a value is in a list.",
        ["(length (select ((fun $c) (same? $c $a)) $b))",
         "(if (empty? $b) 0\n"
         "      else (+ (if (same? $a (first $b)) 1 else 0) (occurrences $a (rest $b))))"],
        ["(length (select ((fun $c) (not (same? $c $a))) $b))"],
        [("(occurrences 1 (list))", "0"), ("(occurrences 2 (list 2 7 2 8 2))", "3"),
         ('(occurrences "b" (list "a" "b" "c"))', "1"),
         ("(occurrences (list 1) (list 1 (list 1)))", "1")]),
    Exercise(
        "(insert $a $b)", "Put a number in its place in a sorted list.",
        ["(if (or (empty? $b) (<= $a (first $b))) (prepend $a $b)\n"
         "      else (prepend (first $b) (insert $a (rest $b))))",
         "(join (select ((fun $c) (< $c $a)) $b)\n        (list $a)\n"
         "        (select ((fun $c) (>= $c $a)) $b))"],
        ["(if (or (empty? $b) (<= $a (first $b))) (prepend $a $b)\n"
         "      else (insert $a (rest $b)))"],
        [("(insert 5 (list))", "(list 5)"), ("(insert 1 (list 2 3))", "(list 1 2 3)"),
         ("(insert 4 (list 1 3 5 7))", "(list 1 3 4 5 7)"),
         ("(insert 9 (list 1 9))", "(list 1 9 9)")]),
    Exercise(
        "(flatten $a)", "List the leaves of nested lists.",
        ["(if (list? $a) (combine join (map flatten $a))\n      else (list $a))"],
        ["(if (list? $a) (map flatten $a)\n      else (list $a))", "(combine join $a)"],
        [("(flatten (list))", "(list)"), ("(flatten (list 1 (list 2 3)))", "(list 1 2 3)"),
         ("(flatten (list (list (list 1) 2) (list) (list 3 (list 4))))", "(list 1 2 3 4)")]),
    Exercise(
        "(hailstones $a)", "Count the turns of halving, or tripling and adding one, to reach one.",
        ["(if (= $a 1) 0\n"
         "      else (inc (hailstones (if (even? $a) (/ $a 2) else (inc (* 3 $a))))))",
         "(with (define $b (if (odd? $a) (+ (* 3 $a) 1) else (quotient $a 2)))\n"
         "        (if (= $a 1) 0 else (+ 1 (hailstones $b))))"],
        ["(if (= $a 1) 1\n"
         "      else (inc (hailstones (if (even? $a) (/ $a 2) else (inc (* 3 $a))))))"],
        [("(hailstones 1)", "0"), ("(hailstones 6)", "8"), ("(hailstones 7)", "16"),
         ("(hailstones 27)", "111")]),
]

PICTURE_EXERCISES = [
    Exercise(
        "(house $a)", "A roof above a square.",
        ["(above (triangle $a) (square $a))", "(flip (above (square $a) (flip (triangle $a))))"],
        ["(above (square $a) (triangle $a))"],
        [("(width (house 30))", "30"), ("(house 20)", "(above (triangle 20) (square 20))")]),
    Exercise(
        "(pinwheel $a)", "Four quarter turns of a picture.",
        ["(above (beside $a (clockwise $a))\n         (beside (anti-clockwise $a) (turn $a 180)))",
         "(beside (above $a (turn $a 270))\n          (above (turn $a 90) (flip (mirror $a))))"],
        ["(above (beside $a $a) (beside $a $a))"],
        [("(height (pinwheel (star 12)))", "24"),
         ("(pinwheel (star 16))",
          "(with (define top (beside (star 16) (clockwise (star 16))))"
          " (above top (turn top 180)))")]),
    Exercise(
        "(sierpinski $a)", "A triangle of triangles.",
        ["(if (zero? $a) (solid-triangle 4)\n"
         "      else (with (define $b (sierpinski (dec $a))) (above $b (beside $b $b))))"],
        ["(if (zero? $a) (solid-triangle 4)\n"
         "      else (with (define $b (sierpinski (dec $a))) (above (beside $b $b) $b)))"],
        [("(width (sierpinski 5))", "128"),
         ("(sierpinski 1)",
          "(above (solid-triangle 4) (beside (solid-triangle 4) (solid-triangle 4)))")]),
]
