"""One slip in a right submission costs only its own function, or else is flagged."""

import random
import re

from marking import CSC104, MarkingTest

RACKET = "#lang racket\n"
SUBMISSIONS = 500

# Each exercise is its test, its answer, and the template that the starter code had for it.
CSC104_EXERCISES = [
    ('(same! (shout "hi") "hi!")',
     '; Adds a "!" (once).\n(same! (shout "a") "a!")\n(define (shout t)\n  (text-join t "!"))',
     "(define (shout t) ⋯)"),
    ("(same! (total (list 1 2)) 3)",
     "(define (total xs)\n  (if (empty? xs) 0\n      else (+ (first xs) (total (rest xs)))))",
     "(define (total xs)\n  (if ⋯ ⋯ else ⋯))"),
    ('(same! (bracket "x") "(x; )")',
     '(define (bracket t)\n  (with (define open "(")\n        (define close "; )")\n'
     '        (text-join open t close)))',
     '(define (bracket t) "")'),
    ("(same! (squares 3) (list 0 1 4))",
     "(define (squares n)\n  (map ((fun i) (* i i)) (range n)))\n(same! (squares 1) (list 0))",
     "(define (squares n) (list))"),
    ('(same! greeting "hello")', '(define greeting "hello")', "(define greeting ⋯)"),
]
RACKET_EXERCISES = [
    ('(same! (shout "hi") "hi!")',
     ';; Adds a "!" (once).\n(define (shout t)\n  (string-append t "!"))\n'
     '(check-equal? (shout "a") "a!")',
     "(define (shout t) ...)"),
    ("(same! (total '(1 2)) 3)",
     "(define (total xs)\n  (define (loop xs sum)\n    (cond [(null? xs) sum]\n"
     "          [else (loop (cdr xs) (+ sum (car xs)))]))\n\n  (loop xs 0))",
     "(define (total xs) 0)"),
    ('(same! (bracket "x") "(x; )")',
     '#| Uses ( and ). |#\n(define (bracket t)\n  (let ([open (string #\\()]\n'
     '        [close "; )"])\n    (string-append open t close)))',
     '(define (bracket t)\n  (error "not implemented"))'),
    ("(same! (squares 3) '(0 1 4))",
     "(define squares\n  (lambda (n)\n    (define (loop i)\n"
     "      (if (= i n) '() (cons (* i i) (loop (+ i 1)))))\n    (loop 0)))\n"
     "(module+ test\n  (check-equal? (squares 1) '(0)))",
     "(define (squares n) 'todo)"),
    ("(same! (label 1) '(value 1))", "(define (label x) `(value ,x))",
     "(define (label x) (... x))"),
]


def indented(text):
    return re.sub(r"(?m)^(?=.)", "  ", text)


def with_slip(chance, answer, template):
    """Gives the changed answer, and whether it should still earn its mark."""
    kind = chance.choice(["drop", "drop", "add", "add", "template", "indent"])
    if kind == "template":
        return "\n".join(chance.sample([answer, template], 2)), True
    if kind == "indent":
        return chance.choice([indented(answer), re.sub(r"(?m)^ +", "", answer)]), True
    if kind == "drop":
        place = chance.choice([at for at, mark in enumerate(answer) if mark in "()[]\"'"])
        return answer[:place] + answer[place + 1:], False
    place = chance.randrange(len(answer) + 1)
    return answer[:place] + chance.choice("()[]\"'") + answer[place:], False


class SlipsTest(MarkingTest):
    def check_slips(self, header, exercises):
        self.write("suite.rkt", header + "\n".join(test for test, _, _ in exercises))
        chance = random.Random(1)
        slips = {}
        for number in range(SUBMISSIONS):
            order = chance.sample(range(len(exercises)), len(exercises))
            place = chance.randrange(len(order))
            parts = [exercises[index][1] for index in order]
            parts[place], is_harmless = with_slip(chance, *exercises[order[place]][1:])
            # An editor indents whatever follows a bracket that is still open.
            if chance.random() < 0.5 and parts[place].count("(") > parts[place].count(")"):
                parts[place + 1:] = map(indented, parts[place + 1:])
            text = header + chance.choice(["\n", "\n\n"]).join(parts) + "\n"
            self.write(f"class/s{number}.rkt", text)
            slips[f"s{number}"] = (text, None if is_harmless else order[place])

        results = self.grade("class")
        flagged = [name for name, result in results.items() if "review" in result]
        for name, (text, slipped) in slips.items():
            lost = {index for index, test in enumerate(results[name]["tests"])
                    if test["status"] != "pass"}
            if name not in flagged:
                self.assertLessEqual(lost, {slipped}, f"\n{text}\n{results[name]['problems']}")
        self.assertLessEqual(len(flagged), SUBMISSIONS // 50,
                             [results[name]["review"][0] for name in flagged])

    def test_csc104(self):
        self.check_slips(CSC104, CSC104_EXERCISES)

    def test_racket(self):
        self.check_slips(RACKET + "(require rackunit)\n", RACKET_EXERCISES)


class OrdinaryClassTest(MarkingTest):
    SUITE = RACKET + """(test "fact" (same! (fact 5) 120))
        (test "digits" (same! (digits 12345) 5))
        (test "sorted" (same! (sorted '(3 1 2 2)) '(1 2 2 3)))"""
    # For each function: a right answer, wrong ones, and last the endless ones.
    ANSWERS = {
        "(fact n)": ["(if (= n 0) 1 (* n (fact (- n 1))))", "(* n n)", "(* n (fcat (- n 1)))",
                     "(if (= n 0) 1 (* n (fact n)))", "(let loop ([i n]) (loop (- i 1)))"],
        "(digits n)": ["(if (< n 10) 1 (+ 1 (digits (quotient n 10))))", "(car n)", "(digits)",
                       "(if (< n 0) 1 (digits (quotient n 10)))"],
        "(sorted xs)": ["(sort xs <)", "(reverse xs)", "(sort xs)",
                        "(if (null? xs) xs (append (sorted (filter (λ (x) (< x (car xs))) xs))"
                        " (sorted (filter (λ (x) (>= x (car xs))) xs))))"],
    }

    def test_wrong_and_endless_answers_are_never_flagged(self):
        self.write("suite.rkt", self.SUITE)
        for number in range(5):
            self.write(f"class/s{number}.rkt", RACKET + "\n".join(
                f"(define {header} {bodies[number % len(bodies)]})"
                for header, bodies in self.ANSWERS.items()))
        results = self.grade("class").values()
        self.assertEqual([result.get("review") for result in results], [None] * 5)
        self.assertEqual([result["score"] for result in results], [3, 0, 0, 0, 2])
        self.assertEqual(sum(test["status"] in ("timeout", "memory")
                             for result in results for test in result["tests"]), 4)
