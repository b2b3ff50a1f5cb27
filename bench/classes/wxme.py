"""Saves ASCII text in DrRacket's editor format, version 0108, with a snip for each token, as
DrRacket's syntax colouring leaves it."""

import functools
import re

STYLES = 60
PIECE_LENGTH = 40
START = '#reader(lib"read.ss""wxme")WXME0108 ## \n#|\n   A generated submission.\n|#\n'
STYLE_CHANGE = "0 12 90 -1 90 -1 3 -1 0 1 0 1 0 0 0 0 0 0 0 0 0 0 0 255 255 255 1 -1"
ORDINARY_FLAGS = 3
NEWLINE_FLAGS = 29


def byte_string(text: str) -> str:
    def piece(start: int) -> str:
        part = text[start:start + PIECE_LENGTH]
        return '#"' + re.sub(r'["\\\n\0]', lambda byte: f"\\{ord(byte[0]):03o}", part) + '"'

    if len(text) <= PIECE_LENGTH:
        return f"{len(text)} {piece(0)}"
    pieces = "\n ".join(piece(start) for start in range(0, len(text), PIECE_LENGTH))
    return f"{len(text)}\n(\n {pieces}\n)"


def name(text: str) -> str:
    return byte_string(text + "\0")


@functools.cache
def preamble() -> str:
    """One snip class, no data classes or headers, the styles, and no class headers."""
    styles = [f"0 {name(f'style {number}')} 0 75 {name('Monospace')} {STYLE_CHANGE}\n"
              for number in range(1, STYLES)]
    return f"{START} 1 {name('wxtext')} 3 1 0 0 0 {STYLES}\n{''.join(styles)}0"


@functools.cache
def snip(token: str) -> str:
    flags = NEWLINE_FLAGS if token == "\n" else ORDINARY_FLAGS
    return f"0 2 {flags} {byte_string(token)} 0\n"


def encode(text: str) -> str:
    tokens = re.findall(r"\n|;.*|#reader.*|[()]+| +|[^\s()]+", text)
    return f"{preamble()} {len(tokens)}\n{''.join(map(snip, tokens))}0\n"
