"""Whatever the layout, the wrapping and the names, a download gives back exactly its students.

Each student's program answers with a number of its own, which the result quotes.
"""

import datetime
import random
import re
import shutil

from course import CourseTest

ROUNDS = 12
FIRST = ["Ada", "Zoë", "José María", "李", ".", "Anne-Marie", "D'Arcy", "Late", "Anon", "Ада", "May"]
LAST = ["Example", "Núñez", "van der Sample", "O'Test", "Smith - Jones", "明", "Question", "Jr."]
STRAYS = ["notes.pdf", "2026_09_notes.pdf", "x_4217_9001_report.docx", "a - b - c.png",
          "A1_ada_attempt_2026-01-01-00-00-00_x.pdf", "Bo_7_assignsubmission_file_x.pdf",
          "me@example.org_2_cv.pdf", "q4_question_1_2_x.pdf"]
OWN_NAMES = ["a1.rkt", "A1.rkt", "a1-3.rkt", "a1 (2).rkt", "a1.rkt.txt", "my_17_3_a1.rkt",
             "a1 - Copy.rkt", "a1-3f2a9c1e-77aa-4b0c-9d55-0a1b2c3d4e5f.rkt"]


class Student:
    def __init__(self, chance, number):
        self.number = number
        self.first, self.last = chance.choice(FIRST), chance.choice(LAST)
        self.name = f"{self.first} {self.last}"
        self.login = chance.choice(["a", "a_b", "007", "x_1_2_", "j.o-e"]) + str(number)
        self.is_late = chance.random() < 0.3
        self.team = f"team_{chance.randrange(1, 99)}" if chance.random() < 0.2 else None
        # Beside an earlier attempt's a1.rkt, an unrelated name would be a choice to flag.
        names = OWN_NAMES if self.is_late else [*OWN_NAMES, "homework.rkt"]
        self.files = {chance.choice(names): f"(define whose {number})"}
        self.files.update(dict.fromkeys(chance.sample(STRAYS, chance.randrange(3)), ""))
        self.time = datetime.datetime(2026, 1, 2) + datetime.timedelta(
            minutes=chance.randrange(500_000))

    def attempts(self):
        """The number, time and files of each attempt. A late student made an earlier one too."""
        if self.is_late:
            yield 9, self.time - datetime.timedelta(hours=13), {"a1.rkt": "(define whose 1)"}
        yield 10, self.time, self.files


def plain(student):
    return student.login, {f"{student.login}/{name}": text for name, text in student.files.items()}


def sections(student):
    key, files = plain(student)
    return key, {f"L0{student.number % 3}/{path}": text for path, text in files.items()}


def canvas(student):
    name = student.team or re.sub(r"\W", "", (student.last + student.first).lower())
    start = f"{name}{'_LATE' * student.is_late}_{student.number}_9{student.number}"
    return student.number, {f"{start}{n}_{name}": text
                            for n, (name, text) in enumerate(student.files.items())}


def canvas_quiz(student):
    name = re.sub(r"[^\w-]", "", f"{student.last} {student.first}".lower().replace(" ", "_"))
    return student.number, {f"{name}{student.number}_question_55_9{student.number}{n}_{file}": text
                            for n, (file, text) in enumerate(student.files.items())}


def moodle(joint):
    return lambda student: (student.number, {
        f"{student.name}_{student.number}_assignsubmission_file{joint}{name}": text
        for name, text in student.files.items()})


def brightspace(joint):
    return lambda student: (student.number, {
        f"{student.number}-777 - {student.name} - {time:%b %-d, %Y %-I%M %p}{joint}{name}": text
        for _, time, files in student.attempts() for name, text in files.items()})


def blackboard(student):
    entries = {}
    for _, time, files in student.attempts():
        start = f"Lab_2_1 (a)_{student.login}_attempt_{time:%Y-%m-%d-%H-%M-%S}"
        entries[f"{start}.txt"] = f"Name: {student.name} ({student.login})\n"
        entries.update({f"{start}_{name}": text for name, text in files.items()})
    return student.login, entries


def autolab(student):
    email = f"{student.login}@example.edu"
    return email, {f"{email}_{version}_{name}": text
                   for version, _, files in student.attempts() for name, text in files.items()}


def gradescope(student):
    files = {f"submission_{student.number}/{name}": text for name, text in student.files.items()}
    return student.number, {**files, "submission_metadata.yml": "---\n"}


LAYOUTS = [plain, canvas, canvas_quiz, moodle("/"), moodle("_/"), moodle("_"), brightspace("/"),
           brightspace(" - "), blackboard, autolab, gradescope, sections]


class AnyDownloadTest(CourseTest):
    def wrap(self, chance, files):
        if chance.random() < 0.3:
            files = {f"export/{path}": text for path, text in files.items()}
            files["read me.pdf"] = ""
        if chance.random() < 0.2:
            files = {"download.zip": self.bytes_of(self.write_zip(files))}
        shutil.rmtree(self.folder / "class", ignore_errors=True)
        return chance.choice([self.write_class, self.write_zip, self.write_tar])(files)

    def test_every_student_gets_one_row_with_their_own_file(self):
        self.write("suite.rkt", '(suite "Whose" (file "a1.rkt"))\n(same! whose 0)')
        for seed in range(ROUNDS * len(LAYOUTS)):
            chance = random.Random(seed)
            layout = LAYOUTS[seed % len(LAYOUTS)]
            students = [Student(chance, number)
                        for number in chance.sample(range(1000, 9999), chance.randrange(2, 9))]
            if layout in (plain, sections, gradescope):
                # With no platform's names around it, a misnamed file leaves a wrapper unproven.
                for student in students:
                    student.files = {"a1.rkt" if ".rkt" in name else name: text
                                     for name, text in student.files.items()}
            expected, files = {}, {}
            for student in students:
                key, entries = layout(student)
                expected[str(key)] = ([str(student.number)], None)
                files.update(entries)
            with self.subTest(seed=seed, files=sorted(files)):
                results = self.results(self.wrap(chance, files))
                self.assertEqual({key: (re.findall(r"\b\d{4}\b", result["tests"][0]["message"]),
                                        result.get("review"))
                                  for key, result in results.items()}, expected)
