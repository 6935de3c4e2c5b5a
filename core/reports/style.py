"""How words and numbers are written in workbooks, pages and pictures, and the colours that they share."""

from typing import Literal, NamedTuple

from modex.core.tables.listing import Cell
from modex.core.tables.printed import UNKNOWN
from modex.core.text import Bilingual, printable

COLOURS = {
    "ink": "#1c2530",
    "muted": "#5b6673",
    "rule": "#d9dee4",
    "shade": "#f1f3f6",  # the years of history
    "accent": "#14568c",
    "contrast": "#b8560f",
    "mark": "#fff0b8",  # what was changed
}

_NOT_IN_XML = dict.fromkeys((0xFFFE, 0xFFFF), "\ufffd")
_NORWEGIAN_MARKS = str.maketrans(",.", "\u00a0,")
_IN_FULL_BELOW = 1e12


class Style(NamedTuple):
    language: Literal["no", "en"]

    def words(self, text: Bilingual | str) -> str:
        return printable(text if isinstance(text, str) else text.show(self.language)).translate(_NOT_IN_XML)

    def number(self, number: float, decimals: int | None = None) -> str:
        """Without `decimals`, as many as it needs."""
        form = ".8g" if decimals is None or abs(number) >= _IN_FULL_BELOW else f".{decimals}f"
        digits = format(number, f"z,{form}")
        return digits.translate(_NORWEGIAN_MARKS) if self.language == "no" else digits

    def cell(self, cell: Cell | Bilingual, decimals: int | None = None) -> str:
        if isinstance(cell, Bilingual | str):
            return self.words(cell)
        if isinstance(cell, float):
            return self.number(cell, decimals)
        return UNKNOWN if cell is None else str(cell)
