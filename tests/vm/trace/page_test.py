"""The page of steps, as Chromium shows it."""

import html
import json
import os
import re
import shutil

from product import ProductTest

HOSTILE = "</script><b>{{script}}<img src=x onerror=alert(1)>&amp;"
PRELUDE = """
const all = (selector) => [...document.querySelectorAll(selector)];
const seen = (selector) => all(selector).filter((element) => element.checkVisibility());
const texts = (selector) => seen(selector).map((element) => element.textContent);
const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", {key}));
const set = (id, property, value, event) => {
  document.getElementById(id)[property] = value;
  document.getElementById(id).dispatchEvent(new Event(event));
};
"""


class PageTest(ProductTest):
    def page(self, source, name="a.rkt", status=0):
        self.write(name, source)
        return self.pupil("step", name, "--format", "html", status=status).stdout

    def in_browser(self, page, script, *flags):
        """Runs the body of a function in the loaded page, and gives what it returns."""
        probe = self.folder / self.write("probe.html", page + f"""<script>{PRELUDE}
            onload = async () => {{
              const result = await (async () => {{ {script} }})();
              document.body.replaceChildren(document.createElement("xmp"));
              document.body.firstChild.textContent = JSON.stringify(result);
            }};</script>""")
        shown = self.command(
            os.environ.get("CHROMIUM") or shutil.which("chromium") or "chromium-browser",
            "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
            f"--user-data-dir={self.folder / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0),
            *flags, "--dump-dom", probe.as_uri()).stdout
        return json.loads(re.findall("<xmp>(.*)</xmp>", shown, re.DOTALL)[-1])

    def test_keys_slider_marks_and_pictures(self):
        page = self.page("(+ (* 2 3) (- 9 (* 2 2))) (flip (flip (above (square 10) (oval 30 5))))")
        self.assertEqual(re.findall(r'(?:src|href)="(?!data:)', page), [])
        self.assertEqual(self.in_browser(page, """
            const now = () => [texts("#counter")[0], ...texts(".current pre")];
            const log = {start: now(), next: texts(".current mark")};
            press("ArrowRight");
            Object.assign(log, {right: now(), changed: texts(".current ins")});
            press("End");
            press("ArrowRight");
            log.end = now();
            press("ArrowLeft");
            log.left = now();
            set("slider", "value", 1, "input");
            log.slid = now();
            document.getElementById("first").click();
            log.shown = seen("li").length;
            set("all", "checked", true, "change");
            log.all = seen("li").length;
            set("traces", "selectedIndex", 1, "change");
            log.pictures = seen("img").map((image) => [image.width, image.height].join("x"));
            log.ground = getComputedStyle(document.body).backgroundColor;
            return log;
        """), {
            "start": ["Step 1 of 4", "(+ (* 2 3) (- 9 (* 2 2)))"], "next": ["(* 2 3)", "(* 2 2)"],
            "right": ["Step 2 of 4", "(+ 6 (- 9 4))"], "changed": ["6", "4"],
            "end": ["Step 4 of 4", "11"], "left": ["Step 3 of 4", "(+ 6 5)"],
            "slid": ["Step 2 of 4", "(+ 6 (- 9 4))"], "shown": 1, "all": 4,
            "pictures": ["11x11", "31x6", "31x16", "31x16", "31x16"],
            "ground": "rgb(245, 246, 249)"})

    def test_text_stays_text_and_the_dark_page_is_dark(self):
        name = "<b>{{traces}}.rkt"
        page = self.page(f'(list (square 3) (flip (text-join "{HOSTILE}")))', name, status=1)
        self.assertIn(html.escape(name), page)
        self.assertEqual(self.in_browser(page, """
            const log = {first: texts(".current pre"), early: texts(".error")};
            press("End");
            return {...log, error: texts(".error"), title: document.title, bold: all("b").length,
                    copies: seen(".current img").length, images: all("img:not(.picture)").length,
                    ground: getComputedStyle(document.body).backgroundColor};
        """, "--blink-settings=preferredColorScheme=0"), {
            "first": [f'(list (square 3) (flip (text-join "{HOSTILE}")))'], "early": [],
            "error": [f'flip : needed an image for the first argument, but received "{HOSTILE}"'],
            "title": f"Steps: {name}", "bold": 0, "copies": 1, "images": 0,
            "ground": "rgb(19, 22, 28)"})
