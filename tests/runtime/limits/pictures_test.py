"""Both sides of the limits on pictures, and on the files that DrRacket saves them in."""

import base64
import math
import re
import struct

from bounded import BoundedTest, large
from stated_limits import IMAGE_LIMITS, LIMITS

MARGIN = 1  # A drawing has one more row and column than its picture, for outlines.
PILE = "(define (pile p n) (if (zero? n) p else (pile ({} p p) (dec n))))\n"


def byte_string(text):
    escaped = text.replace('"', r'\"').replace("\0", r"\000")
    return f'{len(text)} #"{escaped}"'


def editor(snips):
    """No headers, the one list of styles, no class headers, the snips, and no footers."""
    return f"0 0 {{styles}} 0 {len(snips)} {' '.join(snips)} 0"


def text_snip(text):
    return f"0 0 3 {byte_string(text)} 0\n"


def comment_box(snips):
    return f"1 0 {editor(snips)} 0\n"


def drracket_file(snips, classes=2):
    names = ["wxtext", '(lib "comment-snip.ss" "framework")']
    names += [f"unused-{number}" for number in range(2, classes)]
    declared = "".join(byte_string(name + "\0") + " 1 1\n" for name in names)
    body = editor(snips).replace("{styles}", "1", 1).replace("{styles}", "")
    return f'#reader(lib"read.ss""wxme")WXME0108 ## \n#||#\n{classes} {declared} 0 {body}\n'


class PicturesTest(BoundedTest):
    def test_size(self):
        self.accepts(f"(image? (square {IMAGE_LIMITS.size}))", "#true")
        self.refuses(f"(large (square {IMAGE_LIMITS.size}))", "too large to measure")

    def test_drawn_side(self):
        side = IMAGE_LIMITS.drawn_side - MARGIN
        self.accepts(f"(width (render (solid-rectangle {side} 1)))", side)
        self.refuses(f"(render (solid-rectangle {side + 1} 1))", "too large to draw")

    @large
    def test_pixels(self):
        side = math.isqrt(IMAGE_LIMITS.pixels) - MARGIN
        self.accepts(f"(width (render (square {side})))", side)
        self.refuses(f"(render (square {side + 1}))", "too large to draw")

    @large
    def test_shapes(self):
        doublings = IMAGE_LIMITS.shapes.bit_length()
        program = PILE.format("overlaid") + "(width (render (pile (solid-square 1) {})))"
        self.accepts(program.format(doublings - 1), 1)
        self.refuses(program.format(doublings), "too many parts")

    @large
    def test_drawing_work(self):
        program = (PILE.format("overlaid")
                   + "(width (render (pile (solid-star 2000 (list 0 0 0 9)) {})))")
        self.accepts(program.format(2), 2000)
        self.refuses(program.format(20), "too long to draw")

    @large
    def test_measuring_work(self):
        program = ("(define (twist p n) (if (zero? n) p"
                   "  else (twist (beside (turn p (/ 1 n)) (turn p n)) (dec n))))"
                   "(image? (twist (star 5) {}))")
        self.accepts(program.format(10), "#true")
        self.refuses(program.format(60), "too many parts to be turned")

    def test_page_side(self):
        side = IMAGE_LIMITS.page_side
        for width, shown in [(side - 1, side - 1), (side * 2, side)]:
            self.pupil("run", self.write("a.rkt", f"(solid-rectangle {width} 8)"), "--html", "page")
            [png] = re.findall(r"image/png;base64,(.{32})", (self.folder / "page").read_text())
            self.assertEqual(struct.unpack_from(">I", base64.b64decode(png), 16), (shown,))


class DrRacketFileTest(BoundedTest):
    @large
    def test_a_file_of_20_megabytes(self):
        line = text_snip("#;(some earlier attempt at it) ")
        self.accepts(drracket_file([line] * (20_000_000 // len(line) + 1) + [text_snip("7")]), 7)

    def test_snip_nesting(self):
        def boxed(depth):
            snip = text_snip("a remark")
            for _ in range(depth - 1):
                snip = comment_box([snip])
            return drracket_file([snip, text_snip("7")])
        self.accepts(boxed(LIMITS.snip_nesting), 7)
        self.refuses(boxed(LIMITS.snip_nesting + 1), "nested too deeply", status=2)

    def test_snip_classes(self):
        self.accepts(drracket_file([text_snip("7")], LIMITS.snip_classes), 7)
        self.refuses(drracket_file([], LIMITS.snip_classes + 1), "classes", status=2)
