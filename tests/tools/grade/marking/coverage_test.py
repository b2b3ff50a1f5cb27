"""Coverage, in a suite and at the console, and the pages that show a student's source."""

import re

from marking import CSC104, MarkingTest, messages
from product import ROOT

SIGN = "(define (sign n)\n  (cond [(< n 0) -1]\n        [(= n 0) 0]\n        [else 1]))\n"
RACKET = "#lang racket\n(require rackunit)\n"
BSL = "#lang htdp/bsl\n"


def checks(form, *cases):
    return "".join(f"({form} (sign {n}) {sign})\n" for n, sign in cases)


class Covered(MarkingTest):
    def test_every_branch_must_be_reached_by_an_assertion(self):
        every = (-2, -1), (0, 0), (2, 1)
        for head, form in (RACKET, "check-equal?"), (BSL, "check-expect"):
            with self.subTest(head):
                some = SIGN + checks(form, *every[:2])
                results = self.expect(head + "(covered! sign)", [
                    (head + SIGN + checks(form, *every), "pass"),
                    (head + some, "fail"),
                    (head + some + "(sign 2)", "fail"),
                    (head + some + f"(define s (sign 2)) ({form} s 1)", "pass"),
                    (head + SIGN, "fail"),
                    (head, "missing")])
                self.assertRegex(messages(results[1])[0], r"reaches 1, on line \d in sign")
                self.assertNotIn("needs_review", results[1])

    def test_each_named_function_counts_and_no_other(self):
        code = "(define (f x) (and x (g x))) (define (g x) x) (define (spare x) 1)\n"
        self.expect(CSC104 + "(covered! f g) (covered! f spare)", [
            (code + "(true! (f #true))", "pass fail"), (code + "(false! (f #false))", "fail fail")])

    def test_the_code_that_derived_forms_add_needs_no_test(self):
        self.expect(RACKET + "(covered! total)", [(RACKET + """
            (define (total shapes)
              (struct unused (a b))
              (for/sum ([shape shapes]) (match shape [(list w h) (* w h)] [(or 'dot 'spot) 0])))
            (module+ test (for ([n 2]) (check-equal? (total `((,n 3) dot)) (* n 3))))""", "pass")])


class AtTheConsole(MarkingTest):
    def test_run_lists_and_colours_what_was_not_reached(self):
        self.write("a.rkt", BSL + SIGN + "(define (twice n) (* 2 n))\n(check-expect (sign -1) -1)")
        self.pupil("compile", "a.rkt", "-o", "a.pupc")
        for name in "a.rkt", "a.pupc":
            self.assertEqual(self.pupil("run", name, "--coverage", "--html", "a.html").stdout, (
                "The test passed!\nNo assertion reaches four expressions:\n"
                "a.rkt:4:10: in sign: (= n 0)\na.rkt:4:18: in sign: 0\na.rkt:5:15: in sign: 1\n"
                "a.rkt:6:19: in twice: (* 2 n)\n"))
            marked = re.findall("<mark>(.*?)</mark>", (self.folder / "a.html").read_text())
            self.assertEqual([re.sub("<.*?>", "", each) for each in marked],
                             ["(= n 0)", "0", "1", "(* 2 n)"])

    def test_the_step_page_shows_only_the_definitions_in_use(self):
        self.write("a.rkt", CSC104 + "(define (f x)\n  (g x))\n(define (g x) x) (define idle 1)")
        page = self.pupil("step", "a.rkt", "(f 1)", "--format", "html").stdout
        listed = re.sub("<.*?>", "", page.split("Definitions in use")[1].split("</aside>")[0])
        self.assertEqual(listed.split(), "(define (f x) (g x)) (define (g x) x)".split())

    def test_source_prints_an_editor_file_as_text(self):
        saved = ROOT / "tests/languages/csc104/pictures/saved/bitmaps-0108.rkt"
        text = self.pupil("source", saved).stdout
        self.assertRegex(text, r"#<image \d+×\d+>")
        self.assertNotIn("wxme", text)
        self.assertEqual(self.pupil("source", self.write("a.rkt", "(f 1)\r\n")).stdout, "(f 1)\n")

    def test_the_repl_has_help_unless_the_program_takes_the_name(self):
        typed = "help\n(help length)\n(define (help x) 42)\n(help 1)\n"
        said = self.pupil("repl", "--lang", "scheme", stdin=None, input=typed).stdout
        self.assertIn("(step EXPRESSION)", said)
        self.assertIn("It takes a list.", said)
        self.assertTrue(said.endswith("42\n"), said)


class StudentPage(MarkingTest):
    def test_it_shows_the_students_files_and_links_each_failure_to_its_line(self):
        self.write("secret.rkt", CSC104 + "(define k 987654)")
        self.write("suite.rkt", CSC104 + '(suite "S" (support "secret.rkt")) (same! (f 1) 2)')
        self.write("class/ada.rkt", CSC104 + '(require "secret.rkt") ; <script>\n(define (f x) 7)')
        self.pupil("grade", "suite.rkt", "class", "--out", "out")
        page = (self.folder / "out/feedback/ada.html").read_text()
        self.assertIn('<a href="#line-3">ada.rkt, line 3</a>', page)
        self.assertIn('<li id="line-3">(<b>define</b> (f x) <var>7</var>)</li>', page)
        self.assertIn("<i>; &lt;script&gt;</i>", page)
        self.assertNotIn("987654", page)
        self.assertNotIn("but expected", page)
