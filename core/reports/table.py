"""A table as both a sheet and a page show it."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from modex.core.tables.listing import Cell
from modex.core.text import Text

# Not "variable": `modex run` would take a sheet with that heading for assumptions.
SERIES_HEADINGS = (Text("Serie", "Series"), Text("Land", "Country"))


class Line(NamedTuple):
    name: Cell | Text
    cells: Sequence[Cell | Text]
    codes: Sequence[str] = ()  # what programs call it
    group: Text | None = None  # a page has it as a heading over its lines, and a sheet before each name
    marked: Collection[int] = ()  # the cells that were changed
    symbol: str = ""  # the one code that a page has room for


class Table(NamedTuple):
    subject: Text | None
    headings: Sequence[Text | int]  # over the cells; a number is a year
    lines: Sequence[Line]
    key: Text | None = None  # the unit, and what the marks mean
    name_heading: Text | None = None
    code_headings: Sequence[Text] = ()
    decimals: int | None = 2  # None is as many as each number needs
    base_year: int | None = None

    def is_history(self, column: int) -> bool:
        year = self.headings[column]
        return self.base_year is not None and isinstance(year, int) and year <= self.base_year

    def holds_words(self, column: int) -> bool:
        return any(isinstance(cell := line.cells[column], Text | str) and cell for line in self.lines)
