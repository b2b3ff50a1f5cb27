"""Draws each peer's time as a multiple of Pupil's: a row for each program, on a doubling scale."""

import math
from html import escape

TITLE = "Each peer's time ÷ Pupil's. Right of the dark line, Pupil is faster."
WIDTH = 760
LEFT = 130
RIGHT = 30
TOP = 78
ROW = 26
COLOURS = ["#0072b2", "#d55e00", "#e69f00", "#009e73", "#cc79a7"]
# Shapes as well as colours tell the peers apart.
MARKS = ["M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", "M-4.5-4.5h9v9h-9z", "M0-6l6 10h-12z",
         "M0-6l6 6l-6 6l-6-6z", "M0 6l6-10h-12z"]


def label(x: float, y: float, text: str, anchor: str = "start") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def line(x1: float, y1: float, x2: float, y2: float, colour: str) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{colour}"/>'


def mark(x: float, y: float, index: int) -> str:
    return f'<path transform="translate({x:.1f} {y})" d="{MARKS[index]}" fill="{COLOURS[index]}"/>'


def draw(ratios: dict[str, dict[str, float]], peers: list[str]) -> str:
    doublings = [math.log2(ratio) for row in ratios.values() for ratio in row.values()]
    low, high = math.floor(min(*doublings, -1)), math.ceil(max(*doublings, 1))
    bottom = TOP + ROW * len(ratios)

    def across(doubling: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * (doubling - low) / (high - low)

    parts = [label(LEFT, 24, TITLE)]
    for index, peer in enumerate(peers):
        x: float = LEFT + 6 + 115 * index
        parts += [mark(x, 50, index), label(x + 12, 55, peer)]
    for doubling in range(low, high + 1):
        x = across(doubling)
        parts += [line(x, TOP, x, bottom, "#ddd" if doubling else "#222"),
                  label(x, bottom + 20, f"{2 ** doubling:g}×", "middle")]
    for number, (program, row) in enumerate(ratios.items()):
        y = TOP + ROW * number + ROW // 2
        parts += [label(LEFT - 12, y + 5, program, "end"), line(LEFT, y, WIDTH - RIGHT, y, "#eee")]
        parts += [mark(across(math.log2(row[peer])), y, peers.index(peer)) for peer in row]
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 36}"'
        ' font-family="sans-serif" font-size="13" fill="#222">',
        '<rect width="100%" height="100%" fill="white"/>', *parts, "</svg>\n"])
