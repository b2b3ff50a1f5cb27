"""The limits as the code states them."""

import re
from types import SimpleNamespace

from product import ROOT

UNITS = {"kibibyte": 1 << 10, "mebibyte": 1 << 20}


def constants_in(header):
    known = dict(UNITS)
    text = (ROOT / header).read_text()
    for name, factors in re.findall(r"^inline constexpr \S+ (\w+) = ([\w' *]+);", text, re.M):
        known[name] = 1
        for factor in factors.replace("'", "").split(" * "):
            known[name] *= known[factor] if factor in known else int(float(factor))
    return {name: value for name, value in known.items() if name not in UNITS}


LIMITS = SimpleNamespace(**constants_in("runtime/limits.h"))
IMAGE_LIMITS = SimpleNamespace(**constants_in("image/limits.h"))
