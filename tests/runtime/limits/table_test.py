import re
import unittest

from product import ROOT
from stated_limits import IMAGE_LIMITS, LIMITS

ROW = re.compile(r"\| ([\d,e]+) ([KMG]iB)?[^|]*\| `([\w:]+)` \|$", re.MULTILINE)
UNITS = {"": 1, "KiB": 1 << 10, "MiB": 1 << 20, "GiB": 1 << 30}


class TableTest(unittest.TestCase):
    maxDiff = None

    def test_the_manual_lists_every_limit_with_its_value(self):
        listed = {name: int(float(number.replace(",", ""))) * UNITS[unit]
                  for number, unit, name in ROW.findall((ROOT / "docs/limits.md").read_text())}
        stated = vars(LIMITS) | {f"image::{name}": n for name, n in vars(IMAGE_LIMITS).items()}
        self.assertEqual(sorted(listed.items() - stated.items()), [], "wrong in docs/limits.md")
        self.assertEqual(sorted(stated.items() - listed.items()), [], "missing from docs/limits.md")
