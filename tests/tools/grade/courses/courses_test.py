"""Grades whole assignments with the rackunit files that came with them.

Each folder has a solution and its tests, as a course would write them for Racket. The counts are
those that `raco test` reports in Racket 8.7, where a file that defines nothing does not compile.
"""

import json
from pathlib import Path

from product import ProductTest

FOLDER = Path(__file__).resolve().parent


class Courses(ProductTest):
    def check(self, solution, slip, tests, failures):
        """`slip` is a piece of the solution and what a student wrote instead."""
        path = FOLDER / solution
        right = path.read_text()
        self.assertEqual(right.count(slip[0]), 1)
        for student, text in [("right", right), ("wrong", right.replace(*slip)),
                              ("empty", "#lang racket\n")]:
            self.write(f"class/{student}/{path.name}", text)
        done = self.pupil("grade", path.with_name("tests.rkt"), "class", "--format", "jsonl")
        results = {result["id"]: result for result in map(json.loads, done.stdout.splitlines())}
        for student, score in [("right", tests), ("wrong", tests - failures), ("empty", 0)]:
            result = results[student]
            self.assertEqual((result["score"], result["max_score"]), (score, tests), result)
        self.assertEqual(results["right"]["problems"] + results["wrong"]["problems"], [])

    def test_an_interpreter_on_structures_whose_scope_is_dynamic(self):
        self.check("closures/interp.rkt", ("[inner saved]", "[inner env]"), 13, 4)

    def test_an_interpreter_on_match_that_returns_from_a_continuation(self):
        self.check("continuations/cps.rkt", ("(apply-k saved v)", "(apply-k k v)"), 16, 2)

    def test_backtracking_that_misses_the_last_choice(self):
        self.check("backtracking/choice.rkt", ("(<= low high)", "(< low high)"), 14, 5)

    def test_streams_with_a_promise_that_forgets(self):
        self.check("streams/hw4.rkt", ("(set-mcar! p #t)", "(set-mcar! p #f)"), 13, 1)

    def test_word_counts_that_split_at_an_apostrophe(self):
        self.check("words/words.rkt", ("(?:'[[:alpha:]]+)?", ""), 14, 1)
