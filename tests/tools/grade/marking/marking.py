"""The base of tests that grade small submissions against small suites."""

import json

from product import ProductTest

CSC104 = "#lang csc104\n"
DAN_SCHEME = "#lang dan-scheme\n"
SCHEME = "#lang r5rs\n"


def statuses(result):
    return " ".join(test["status"] for test in result["tests"])


def messages(result):
    return [test["message"] for test in result["tests"]]


def problems(result):
    return [problem["message"] for problem in result["problems"]]


class MarkingTest(ProductTest):
    def grade(self, *words):
        """Grades against suite.rkt, and gives each result by its id."""
        lines = self.pupil("grade", "suite.rkt", *words, "--format", "jsonl").stdout.splitlines()
        return {result["id"]: result for result in map(json.loads, lines)}

    def mark(self, suite, submission, *options):
        self.write("suite.rkt", suite)
        return self.grade(self.write("work/a1.rkt", submission), *options)["a1"]

    def expect(self, suite, cases, *options):
        """Each case is a submission and its statuses. Gives the results in the same order."""
        self.write("suite.rkt", suite)
        names = [self.write(f"class/s{index}.rkt", submission)
                 for index, (submission, _) in enumerate(cases)]
        by_id = self.grade(*names, *options)
        results = [by_id[f"s{index}"] for index in range(len(cases))]
        for (submission, expected), result in zip(cases, results):
            self.assertEqual(statuses(result), expected, f"{submission[:500]}\n{result}")
        return results

    def refusal(self, suite, *options):
        """What is said of a suite with which nobody may be marked."""
        self.write("suite.rkt", suite)
        self.write("work/a1.rkt", "")
        done = self.pupil("grade", "suite.rkt", "work/a1.rkt", *options, status=2)
        self.assertEqual(done.stdout, "")
        return done.stderr
