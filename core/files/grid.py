"""Cells that know where they stand, whether they come from text or from a sheet of a workbook."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from modex.core.text import Bilingual, _

# Zero-width spaces, direction marks and soft hyphens come along when figures are copied from the web.
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))

# Given a row's line and the untrimmed texts of its columns: whether the row is needed.
Sieve = Callable[[int, list[str]], bool]


class Cell(NamedTuple):
    text: str
    line: int
    column: int  # from 0
    stored: float | None = None  # a workbook's own number, which needs no decimal mark; 5 for 5 %
    defect: Bilingual | None = None  # why a workbook's cell cannot be read as a number


class Row(NamedTuple):
    line: int
    cells: dict[int, Cell]  # those that are not empty, by column
    width: int  # with the empty ones

    def cell(self, column: int) -> Cell:
        return self.cells.get(column) or Cell("", self.line, column)

    @property
    def first(self) -> Cell:
        return next(iter(self.cells.values()))


class Grid(NamedTuple):
    """One way to see a file: a text split at one separator, or one sheet."""

    rows: Callable[[], Iterator[Row]]  # those that are not empty, made on demand since most grids are only glanced at
    separator: str | None = None
    sheet: str | None = None
    last_line: int = 0  # roughly, and 0 if it is not known
    quick_sift: Callable[[Sieve], Iterator[Row]] | None = None  # one that makes no cells for the other rows

    def sifted(self, sieve: Sieve) -> Iterator[Row]:
        """The rows that are needed."""
        if self.quick_sift:
            return self.quick_sift(sieve)
        return (row for row in self.rows() if sieve(row.line, _texts(row)))

    def place(self, cell: Cell) -> Bilingual:
        if self.sheet is None:
            return _("line {line}", line=cell.line)
        return _("cell {letters}{line}", letters=_column_letters(cell.column), line=cell.line)


def trim(text: str) -> str:
    """Without invisible characters, and without space at the ends."""
    if not text.isascii():
        text = text.translate(_INVISIBLE)
    return text.strip()


def text_at(texts: list[str], column: int) -> str:
    """For a `Sieve`, whose rows may be short."""
    text = texts[column] if column < len(texts) else ""
    return text.strip() if text.isascii() else trim(text)


def _texts(row: Row) -> list[str]:
    return [row.cell(column).text for column in range(max(row.cells) + 1)]


def _column_letters(column: int) -> str:
    """A for 0, Z for 25 and AA for 26."""
    rounds, position = divmod(column, 26)
    letter = chr(ord("A") + position)
    return _column_letters(rounds - 1) + letter if rounds else letter
