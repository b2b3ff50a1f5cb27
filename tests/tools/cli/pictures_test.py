"""Seeing pictures: as files, in a page and in a terminal."""

import base64
import os
import pty
import re
import struct

from product import ProductTest

TERMINAL_VARIABLES = ("NO_COLOR", "TERM_PROGRAM", "LC_TERMINAL", "KITTY_WINDOW_ID",
                      "PUPIL_PICTURES")


def size_of(png):
    assert png.startswith(b"\x89PNG")
    return struct.unpack(">II", png[16:24])


def pictures_in(page):
    return [size_of(base64.b64decode(data))
            for data in re.findall(r'src="data:image/png;base64,([^"]*)"', page)]


class PicturesTest(ProductTest):
    def saved_sizes(self):
        return {path.name: size_of(path.read_bytes()) for path in (self.folder / "out").iterdir()}

    def page_of(self, program, status=0):
        self.pupil("run", self.write("a.rkt", program), "--html", "a.html", status=status)
        return (self.folder / "a.html").read_text(encoding="utf-8")

    def on_terminal(self, program, **variables):
        """The output must be small enough to wait in the terminal until the program ends."""
        environment = {name: value for name, value in os.environ.items()
                       if name not in TERMINAL_VARIABLES}
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        self.pupil("run", self.write("a.rkt", program), stdout=theirs,
                   env={**environment, "TERM": "xterm", **variables})
        os.write(theirs, b"\0")
        shown = b""
        while not shown.endswith(b"\0"):
            shown += os.read(ours, 4096)
        return shown[:-1].decode().replace("\r\n", "\n")

    def test_a_page_underlines_what_a_step_changes(self):
        page = self.page_of("(step (+ 1 (width (square 4))))")
        self.assertIn("(+ 1 (width <u>(square 4)</u>))", page)
        self.assertRegex(page, r"<u>\(width </u><u><img [^>]*></u><u>\)</u>")

    def test_each_printed_picture_is_saved(self):
        self.write("a.rkt", "(solid-rectangle 4 3) 7 (list (square 5) (blank))")
        done = self.pupil("run", "a.rkt", "--images", "out")
        self.assertEqual(done.stdout, "#<image 4×3>\n7\n(list #<image 5×5> #<image 0×0>)\n")
        self.assertEqual(self.saved_sizes(), {"picture-0001.png": (4, 3),
                                              "picture-0002.png": (6, 6),
                                              "picture-0003.png": (1, 1)})

    def test_a_picture_too_large_to_save_spares_the_others(self):
        self.write("a.rkt", "(square 1000000000) (solid-square 2)")
        done = self.pupil("run", "a.rkt", "--images", "out", status=1)
        self.assertIn("picture-0001.png was not written: an image of 1000000000×1000000000 is too "
                      "large to draw", done.stderr)
        self.assertEqual(self.saved_sizes(), {"picture-0002.png": (2, 2)})

    def test_a_saved_picture_can_be_inserted_and_lives_in_bytecode(self):
        self.pupil("run", self.write("a.rkt", "(solid-star 30 color:teal)"), "--images", "out")
        self.write("b.rkt",
                   '(same! (insert-image "out/picture-0001.png") (solid-star 30 color:teal))')
        self.pupil("compile", "b.rkt", "-o", "b.pupc")
        (self.folder / "out" / "picture-0001.png").unlink()
        self.assertEqual(self.pupil("run", "b.pupc").stdout, "The test passed!\n")

    def test_the_page_has_text_pictures_and_errors_in_order(self):
        page = self.page_of('"<script>" (solid-square 9000) (flip "</div>")', status=1)
        self.assertRegex(page, r"(?s)&lt;script&gt;.*<img.*flip : needed an image.*&lt;/div&gt;")
        self.assertNotIn("<script", page)
        self.assertEqual(pictures_in(page), [(2000, 2000)])

    def test_the_page_shows_how_pictures_differ(self):
        page = self.page_of("(same! (solid-square 8) (solid-rectangle 8 6))", status=1)
        self.assertIn("16 pixels differ, in the 8×2 region whose top left is at (0, 6)", page)
        self.assertRegex(page, "Actual, 8×8.*Expected, 8×6.*Difference")
        self.assertEqual(pictures_in(page)[-3:], [(8, 8), (8, 6), (9, 9)])

    def test_the_page_shows_why_a_program_did_not_compile(self):
        self.assertIn("cirle : needs to be defined", self.page_of("(cirle 3)", status=1))

    def test_half_blocks_go_under_the_line(self):
        shown = self.on_terminal("(list (solid-rectangle 2 1 color:red) (solid-rectangle 1 4)) 7")
        self.assertIn("\x1b[38;2;255;0;0m▀▀", shown)
        self.assertEqual(re.sub(r"\x1b\[[\d;]*m", "", shown),
                         "(list #<image 2×1> #<image 1×4>)\n▀▀  ▀\n    ▀\n7\n")

    def test_terminals_with_a_protocol_get_the_image_in_place(self):
        for variables, pattern in [
                ({"TERM": "xterm-kitty"}, r"\x1b_Ga=T,f=100,q=2,m=0;(.*)\x1b\\"),
                ({"TERM_PROGRAM": "iTerm.app"}, r"\x1b\]1337;File=inline=1;size=\d+:(.*)\a")]:
            shown = self.on_terminal("(list (solid-rectangle 4 3))", **variables)
            data = re.fullmatch(rf"\(list {pattern}\)\n", shown)[1]
            self.assertEqual(size_of(base64.b64decode(data)), (4, 3))

    def test_no_colour_means_no_pictures(self):
        self.assertEqual(self.on_terminal("(square 3)", NO_COLOR="1"), "#<image 3×3>\n")

    def test_parts_of_a_growing_picture_count_as_memory(self):
        self.write("a.rkt", "(define (grow image) (grow (overlaid image image))) (grow (square 1))")
        done = self.pupil("run", "a.rkt", "--memory", "8M", "--fuel", "100000000", status=1)
        self.assertIn("memory", done.stderr)

    def test_pictures_that_are_dropped_give_their_memory_back(self):
        self.write("a.rkt", """
            (define (churn n)
              (if (zero? n) 0
                  else (churn (- n (/ (width (mirror (render (solid-square 200)))) 200)))))
            (churn 300)""")
        self.assertEqual(self.pupil("run", "a.rkt", "--memory", "8M").stdout, "0\n")
