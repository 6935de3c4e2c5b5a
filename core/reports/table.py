"""A table as both a sheet and a page show it."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from modex.core.tables.listing import Cell
from modex.core.text import Bilingual, _

# Not "variable": `modex run` would take a sheet with that heading for assumptions.
SERIES_HEADINGS = (_("Series"), _("Country"))


class Line(NamedTuple):
    name: Cell | Bilingual
    cells: Sequence[Cell | Bilingual]
    codes: Sequence[str] = ()  # what programs call it
    group: Bilingual | None = None  # a page has it as a heading over its lines, and a sheet before each name
    marked: Collection[int] = ()  # the cells that were changed
    symbol: str = ""  # the one code that a page has room for


class Table(NamedTuple):
    subject: Bilingual | None
    headings: Sequence[Bilingual | int]  # over the cells; a number is a year
    lines: Sequence[Line]
    key: Bilingual | None = None  # the unit, and what the marks mean
    name_heading: Bilingual | None = None
    code_headings: Sequence[Bilingual] = ()
    decimals: int | None = 2  # None is as many as each number needs
    base_year: int | None = None

    def is_history(self, column: int) -> bool:
        year = self.headings[column]
        return self.base_year is not None and isinstance(year, int) and year <= self.base_year

    def holds_words(self, column: int) -> bool:
        return any(isinstance(cell := line.cells[column], Bilingual | str) and cell for line in self.lines)
