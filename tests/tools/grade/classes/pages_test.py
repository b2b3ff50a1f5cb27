"""The class page and the students' pages, as Chromium shows them."""

import html
import json
import os
import re
import shutil
from urllib.parse import unquote

from course import EXAMPLE_CLASS, RIGHT, SUITE, WRONG, CourseTest

PRELUDE = """
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((element) => element.textContent.trim());
const fits = () => document.documentElement.scrollWidth <= innerWidth;
"""
HOSTILE = "<img src=x onerror=alert(1)><script>alert(1)<.script> {{title}} 'a' & #?%"


class PagesTest(CourseTest):
    def in_browser(self, page, script):
        """Runs the body of a function in the loaded page, and gives what it returns."""
        probe = self.folder / self.write("probe.html", self.read(page) + f"""<script>{PRELUDE}
            onload = () => document.body.textContent = JSON.stringify((() => {{ {script} }})());
            </script>""")
        shown = self.command(
            os.environ.get("CHROMIUM") or shutil.which("chromium") or "chromium-browser",
            "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--window-size=1200,900",
            f"--user-data-dir={self.folder / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0),
            "--dump-dom", probe.as_uri()).stdout
        return json.loads(html.unescape(re.search("<body>(.*)</body>", shown, re.DOTALL)[1]))

    def test_the_class_page_with_2000_students(self):
        programs = [RIGHT, RIGHT, WRONG, "(define (double n) 7)"]
        self.write_zip({f"s{n}/a1.rkt" if n else "s0/a1.pdf": programs[n % 4] for n in range(2000)})
        self.grade("class.zip", "--out", "out")
        self.assertEqual(len(self.files_in("out/feedback")), 2000)
        self.assertEqual(self.in_browser("out/index.html", """
            const column = (n) => texts(`#students tr:not([hidden]) td:nth-child(${n})`);
            const seen = {fits: fits(), rows: column(1).length, bars: texts(".histogram b"),
                          rates: texts(".rate"), answer: texts("#answers tbody td").slice(0, 3)};
            const [byId, byScore] = all("#students th");
            byScore.click();
            seen.lowest = column(2)[0];
            byScore.click();
            seen.highest = column(2)[0];
            byId.click();
            seen.ids = column(1).slice(0, 3);
            all("#only-problems")[0].click();
            seen.problems = column(1);
            all("#only-problems")[0].click();
            all("#filter")[0].value = "S199";
            all("#filter")[0].dispatchEvent(new Event("input"));
            return {...seen, filtered: column(1).length};
        """), {"fits": True, "rows": 2000, "bars": ["501", "500", "", "999"],
               "rates": ["75%", "50%"],
               "answer": ["500", "zero", "(double 0) gave 7 instead of 0"], "lowest": "0",
               "highest": "3", "ids": ["s0", "s1", "s2"], "problems": ["s0"], "filtered": 11})

    def test_a_students_page_explains_each_failure(self):
        self.pupil("grade", *EXAMPLE_CLASS, "--out", "out")
        page = self.in_browser("out/feedback/cedar.html", """
            return {fits: fits(), facts: texts(".facts pre"), hints: texts(".hint"),
                    steps: texts(".steps li"), links: all("a").filter((a) => !a.hash).length,
                    pictures: all(".facts img").map((img) => [img.width, img.height])};
        """)
        self.assertEqual((page["fits"], page["links"]), (True, 0))
        call = page["facts"].index("(factorial 3)")
        self.assertEqual(page["facts"][call + 1:call + 4], ["6", "0", "(define (factorial n)"])
        self.assertIn("Hint: Red is on top, and every light is solid.", page["hints"])
        self.assertIn("(* (factorial 2) 3)", page["steps"])
        self.assertEqual(len(page["pictures"]), 3)
        self.assertTrue(all(width >= 20 and height >= 60 for width, height in page["pictures"]))

    def test_a_hidden_test_shows_nothing_of_itself(self):
        self.write("suite.rkt", SUITE + '(test "private name" (hidden) (hint "private hint")'
                                        "  (same! (double 7001) 14002))")
        self.write_class({"right.rkt": RIGHT, "wrong.rkt": WRONG,
                          "error.rkt": "(define (double n) (if (< n 9) (* 2 n) else (first n)))"})
        self.grade("class", "--out", "out")
        for page in self.files_in("out/feedback").values():
            self.assertIn(b"Hidden test 1", page)
            self.assertNotRegex(page, b"private|7001|14002|49014001")
        self.assertIn("private name", self.read("out/index.html"))

    def test_users_text_stays_text(self):
        self.write("suite.rkt", SUITE.replace("Doubling", HOSTILE).replace("zero", HOSTILE)
                   .replace("Add it", HOSTILE))
        program = f'(define (double n) "{HOSTILE}")\n(car "{HOSTILE}")'
        self.write_class({f"{HOSTILE}/a1.rkt": program,
                          "é" * 120 + "/a1.rkt": RIGHT, "é" * 121 + "/a1.rkt": RIGHT})
        self.grade("class", "--out", "out")
        pages = self.files_in("out/feedback")
        links = re.findall('href="feedback/([^"]*)"', self.read("out/index.html"))
        self.assertEqual(({unquote(link) for link in links}, len(pages)), (set(pages), 3))
        for page in [self.read("out/index.html"), pages[min(pages)].decode()]:
            self.assertIn(HOSTILE, html.unescape(page))
            self.assertNotRegex(page, "<img|<script>alert")
