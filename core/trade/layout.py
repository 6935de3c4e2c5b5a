"""Keeps the trade reports within the width of the app's narrowest window."""

import math
from collections.abc import Iterable
from textwrap import fill

from modex.core.tables.printed import Printout
from modex.core.text import Text, verbatim

WIDTH = 78
BLANK = verbatim("")

_UNIT = Text("matrisens enhet", "the unit of the matrix")
_SCALED_UNIT = Text("{scale} ganger matrisens enhet", "{scale} times the unit of the matrix")


def fitted(parts: Iterable[Text | Printout]) -> list[Text | Printout]:
    """The parts, with running text broken into lines."""
    return [Text(_filled(part.no), _filled(part.en)) if isinstance(part, Text) else part for part in parts]


def unit_for(largest: float) -> tuple[float, Text]:
    """A power of 1000 that leaves the largest figure three to six digits before the point, and its name."""
    power = 0 if 100 <= largest < 1e6 else 3 * (math.floor(math.log10(largest) / 3) - 1)
    scale = f"{10.0**power:.{max(-power, 0)}f}" if abs(power) <= 6 else f"1e{power}"
    return 10.0**power, _SCALED_UNIT.format(scale=scale) if power else _UNIT


def _filled(text: str) -> str:
    return fill(text, WIDTH, break_on_hyphens=False)
