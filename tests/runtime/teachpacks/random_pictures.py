"""Seeded expressions of 2htdp/image: single pictures, and pairs that may or may not be equal."""

import random

COLOURS = ['"red"', '"blue"', "'darkgreen", '"Light Gray"', '"black"', '"white"', '"gold"',
           "(make-color 200 90 10)", "(color 0 120 255 140)"]
X_PLACES = ['"left"', '"middle"', "'center", '"right"']
Y_PLACES = ['"top"', "'middle", '"center"', '"bottom"', '"baseline"']

# Each capital letter stands for a part, which `Pictures.part` makes.
SHAPES = [
    "circle R F", "ellipse S S F", "square S F", "rectangle S S F", "rectangle S S F",
    "triangle S F", "right-triangle S S F", "isosceles-triangle S G F", "rhombus R G F",
    "star R F", "star-polygon 7 7 3 F", "radial-star K R R F", "regular-polygon R K F",
    "pulled-regular-polygon R K U G F", "wedge R G F", "polygon L F", "line N N P",
    "triangle/sss 12 15 20 F", "triangle/ass G S S F", "triangle/sas S G S F",
    "triangle/ssa S S G F", "triangle/aas 40 60 S F", "triangle/asa 50 S 70 F",
    "triangle/saa S 30 80 F", "empty-scene S S", "empty-scene S S C", "values empty-image",
    "text W Z C", "text/font W Z C #f 'modern 'normal 'bold #f",
    "text/font W Z C #f 'roman 'normal 'normal #t",
]
COMBINATIONS = [
    "overlay I I", "overlay I I I", "underlay I I", "overlay/align X Y I I",
    "underlay/align X Y I I I", "overlay/offset I N N I", "underlay/offset I N N I",
    "overlay/align/offset X Y I N N I", "underlay/align/offset X Y I N N I", "overlay/xy I N N I",
    "underlay/xy I N N I", "beside I I", "beside/align Y I I I", "above I I", "above/align X I I",
    "place-image I N N I", "place-image I N N (empty-scene 30 24)", "put-image I N N I",
    "place-image/align I N N X Y I", "place-images (list I I I) L I",
    "place-images/align (list I I I) L X Y I", "add-line I N N N N P", "scene+line I N N N N P",
    "add-curve I N N A U N N A U P", "scene+curve I N N A U N N A U P",
    "add-solid-curve I N N A U N N A U C", "add-polygon I L F", "scene+polygon I L F",
    "rotate A I", "rotate A I", "scale Q I", "scale/xy Q Q I", "flip-horizontal I",
    "flip-vertical I", "crop N N S S I", "crop/align X Y S S I", "frame I", "color-frame C I",
    "freeze I", "put-pinhole N N I", "center-pinhole I", "clear-pinhole I", "overlay/pinhole I I",
    "underlay/pinhole I I",
]
# The ways in which a student's answer differs from the expected one. Each letter is one part.
PAIRS = [
    ("I", "I"), ("beside I J H", "beside I (beside J H)"), ("above I J H", "above I (above J H)"),
    ("overlay I J", "underlay J I"), ("overlay I J", "overlay J I"), ("beside I J", "beside J I"),
    ("beside I empty-image", "I"), ("overlay/align X Y I J", "overlay I J"),
    ("beside/align 'top I J", "overlay/xy I (image-width I) 0 J"),
    ("place-image I N M E", "place-image I (+ N 1) M E"),
    ("place-image I N M E", "place-image/align I N M 'center 'center E"),
    ("place-image I N M (place-image J M N E)", "place-image J M N (place-image I N M E)"),
    ("place-images (list I J) (list (make-posn N M) (make-posn M N)) E",
     "place-image I N M (place-image J M N E)"),
    ("place-image I 200 N E", "E"), ("place-image empty-image N M I", "I"),
    ("place-image I 15 12 E", "overlay I E"), ("add-line E 2 3 R 9 C", "scene+line E 2 3 R 9 C"),
    ("add-line E 2 3 R 9 C", "add-line E R 9 2 3 C"), ("rotate 0 I", "I"), ("scale 1 I", "I"),
    ("rotate 90 (rotate 270 I)", "rotate 0 I"), ("rotate 180 I", "rotate 90 (rotate 90 I)"),
    ("scale 2 (square S F)", "square (* 2 S) F"), ("scale 2 (circle R F)", "circle (* 2 R) F"),
    ("scale 1/2 (scale 2 I)", "I"), ("rotate 90 (rectangle S R F)", "rectangle R S F"),
    ("circle R F", "ellipse (* 2 R) (* 2 R) F"), ("triangle S F", "regular-polygon S 3 F"),
    ("flip-horizontal (triangle S F)", "triangle S F"), ("overlay (square 70 'solid C) I",
                                                         "square 70 'solid C"),
    ("frame (rectangle 30 24 'solid 'white)", "E"), ("center-pinhole I", "I"),
    ("beside (text W Z C) (text \"x\" Z C)", "text (string-append W \"x\") Z C"),
    ("text W Z C", "text W (+ Z 1) C"), ("square S F", "square (+ S 1/4) F"),
]


class Pictures:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def number(self, low, high):
        whole = self.random.randint(low, high)
        return self.random.choice([f"{whole}"] * 6 + [f"{2 * whole + 1}/2", f"{3 * whole + 1}/3"])

    def pen(self):
        choose = self.random.choice
        style = choose(["solid"] * 6 + ["dot", "long-dash", "short-dash", "dot-dash"])
        return (f"(make-pen {choose(COLOURS)} {self.random.randint(0, 5)} '{style} "
                f"'{choose(['round', 'butt', 'projecting'])} "
                f"'{choose(['round', 'bevel', 'miter'])})")

    def part(self, letter, depth):
        choose = self.random.choice
        colour = choose(COLOURS)
        parts = {
            "I": lambda: self.picture(self.random.randint(0, depth)),
            "S": lambda: self.number(4, 26), "R": lambda: self.number(3, 13),
            "N": lambda: self.number(-4, 24), "K": lambda: str(self.random.randint(3, 7)),
            "A": lambda: choose(["0", "90", "180", "-90", "45", "30", self.number(0, 359)]),
            "G": lambda: self.number(20, 150), "U": lambda: choose(["0", "1/4", "1/2", "1"]),
            "Q": lambda: choose(["1/2", "2", "3/2", "3/4"]), "C": lambda: colour,
            "F": lambda: choose([f'"solid" {colour}'] * 4 + [f"'outline {colour}"] * 2
                                + [f"120 {colour}", f'"outline" {self.pen()}']),
            "P": lambda: choose([colour, colour, self.pen()]),
            "L": lambda: self.fill("list" + " (make-posn N N)" * 3, 0),
            "X": lambda: choose(X_PLACES), "Y": lambda: choose(Y_PLACES),
            "W": lambda: choose(['"Hi"', '"g 7"', '"é"', '"a\\nb"']),
            "Z": lambda: str(self.random.randint(8, 20)), "E": lambda: "(empty-scene 30 24)",
        }
        return parts[{"J": "I", "H": "I", "M": "N"}.get(letter, letter)]()

    def fill(self, template, depth, known=None):
        """With `known`, a letter stands for the same part wherever it is."""
        def part(letter):
            if known is None:
                return self.part(letter, depth)
            return known.setdefault(letter, self.part(letter, depth))
        filled = "".join(part(each) if each.isupper() else each for each in template)
        return filled if len(template) == 1 else f"({filled})"

    def picture(self, depth):
        return self.fill(self.random.choice(COMBINATIONS if depth else SHAPES), depth - 1)

    def pair(self):
        known = {}
        return [self.fill(template, 1, known) for template in self.random.choice(PAIRS)]


def pictures(seed, count):
    source = Pictures(seed)
    return [source.picture(index % 4) for index in range(count)]


def pairs(seed, count):
    source = Pictures(seed)
    return ["(equal? {} {})".format(*source.pair()) for _ in range(count)]
