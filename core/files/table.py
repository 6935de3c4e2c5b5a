"""Finds the table in a file or a pasted text: its header, and the rows below that hold data."""

import re
from collections.abc import Callable, Collection, Iterator
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.findings import Findings
from modex.core.files.grid import Cell, Grid, Row
from modex.core.files.labels import heading
from modex.core.files.notation import Notation, could_be_thousands, is_unknown
from modex.core.files.opening import file_grids
from modex.core.numbers import brief
from modex.core.text import Bilingual, _, joined, listed, printable, quoted, verbatim

_MOST_TITLE_ROWS = 100
_NOTE = re.compile(r"#(?![A-Z/0]+[!?]|N/A|I/T)|(?i:(kilder?|sources?|notes?|merknad(er)?|fotnoter?)\s*:)")


class Form(NamedTuple):
    """How to know the header of one kind of table."""

    is_header: Callable[[Row], bool]
    expected: Bilingual  # follows "Expected"
    wrong_headings: Callable[[Row, Row], Bilingual | None] | None = (
        None  # the fault, if a row heads the next all the same
    )


class FileTable:
    """Columns to the left of the first heading are row numbers or labels, which a reader may use or leave."""

    def __init__(self, grid: Grid, header: Row, findings: Findings) -> None:
        self.header = header
        self.findings = findings
        self.rows = [row for row in grid.rows() if row.line > header.line and self._holds_data(row)]
        self._has_commas = grid.separator == ","
        self._notation = Notation(self.rows, grid.separator)
        self._has_thousands = False
        if not self.rows:
            findings.stop(_("There are no rows below the header."), header.first)
        self._check_row_lengths()

    def find_column(self, *names: str) -> int | None:
        """The column with one of these headings."""
        cells = [cell for cell in self.header.cells.values() if heading(cell) in names]
        if len(cells) > 1:
            self.findings.stop(
                _("Two columns are headed {text}. Remove one.", text=listed(quoted(cell.text) for cell in cells)),
                cells[1],
            )
        return cells[0].column if cells else None

    def column(self, *names: str) -> int:
        column = self.find_column(*names)
        if column is None:
            self.findings.stop(_("The header lacks the column {name}.", name=quoted(names[0])), self.header.first)
        return column

    def remark_on_other_columns(self, used: Collection[int | None]) -> None:
        if others := [quoted(cell.text) for cell in self.header.cells.values() if cell.column not in used]:
            self.findings.remark(_("Columns that are not read: {names}.", names=listed(others)))

    def number(self, cell: Cell) -> float | None:
        """None for an unknown value, and for a wrong one, which is noted as a fault."""
        if is_unknown(cell):
            return None
        try:
            number = self._notation.number(cell)
        except InputError as error:
            self.findings.fault(error.text, cell)
            return None
        if not self._has_thousands and abs(number) >= 1000 and cell.stored is None and could_be_thousands(cell.text):
            self._has_thousands = True
            self.findings.remark(
                _(
                    "{text} is read as {number}, because other numbers in the file have another decimal mark.",
                    text=quoted(cell.text),
                    number=brief(number),
                ),
                cell,
            )
        return number

    def differ(self, one: Cell, other: Cell) -> bool:
        return self.number(one) != self.number(other)

    def _holds_data(self, row: Row) -> bool:
        start, first = self.header.first, row.first
        if _NOTE.match(first.text) if first.column >= start.column else max(row.cells) < start.column:
            return False
        # Files that are joined end to end repeat their header.
        return first.text != start.text or _texts(row) != _texts(self.header)

    def _check_row_lengths(self) -> None:
        start, end = self.header.first.column, max(self.header.cells)
        is_ragged = len({row.width for row in self.rows}) > 1
        for row in self.rows:
            strays = [
                cell for cell in row.cells.values() if cell.column > start and cell.column not in self.header.cells
            ]
            if strays:
                is_beyond = strays[0].column > end
                self._length_fault(
                    _("The row is longer than the header: {text} has no column.")
                    if is_beyond
                    else _(
                        "{text} stands in a column without a heading. Give the column a heading, or remove the value."
                    ),
                    strays[0].text,
                    strays[0],
                )
            elif self._has_commas and is_ragged and row.width > self.header.width:
                self._check_for_split_number(row)

    def _check_for_split_number(self, row: Row) -> None:
        """In `R,SV,2,5,,` only blanks are pushed past the header, and 2,5 would pass for two years."""
        for left, right in pairwise(row.cells.values()):
            if left.text.lstrip("-").isdigit() and right.text.isdigit() and "." not in self._notation.marks_seen:
                self._length_fault(
                    _("The row is longer than the header, so {text} may be one number or two."),
                    f"{left.text},{right.text}",
                    left,
                )
                return

    def _length_fault(self, message: Bilingual, text: str, cell: Cell) -> None:
        message = message.format(text=quoted(text))
        may_be_split = self._has_commas and text[-1].isdigit()
        self.findings.fault(
            joined([message, _('Where commas separate the columns, a decimal comma needs quotes: "2,5".')], " ")
            if may_be_split
            else message,
            cell,
        )


def read_table(path: Path, form: Form) -> FileTable:
    source = verbatim(printable(str(path)).replace("\n", " "))
    try:
        grids = file_grids(path)
    except InputError as error:
        raise InputError(joined([source, error.text], ": ")) from error
    return find_table(source, [_naming_errors(source, grid) for grid in grids], form)


def find_table(source: Bilingual, grids: list[Grid], form: Form) -> FileTable:
    """The table of the first grid that has such a header. Messages begin with the source."""
    found = [(grid, header) for grid in grids if (header := _header(grid, form))]
    if not found:
        if fault := next(_wrong_headings(grids, form), None):
            raise InputError(joined([source, fault], ": "))
        start = next((row for grid in grids for row in grid.rows()), None)
        written = quoted(" ".join(_texts(start).values())) if start else ""
        message = (
            _("Found no header; the first thing written is {start}. Expected {expected}.")
            if start
            else _("There is no table here. Expected {expected}.")
        ).format(start=written, expected=form.expected)
        raise InputError(joined([source, message], ": "))
    grid, header = found[0]
    if grid.sheet is not None and len(grids) > 1:
        source = _("{source}, sheet {sheet}", source=source, sheet=quoted(grid.sheet))
    findings = Findings(source, grid)
    if sheets := [quoted(other.sheet) for other, __ in found[1:] if other.sheet is not None]:
        findings.remark(
            _(
                "Only this sheet is read, not {sheets}. To use another, save the workbook with that sheet open.",
                sheets=listed(sheets),
            )
        )
    return FileTable(grid, header, findings)


def _naming_errors(source: Bilingual, grid: Grid) -> Grid:
    """A sheet is unpacked as its rows are asked for, so damage may show only then."""

    def rows() -> Iterator[Row]:
        try:
            yield from grid.rows()
        except InputError as error:
            raise InputError(joined([source, error.text], ": ")) from error

    return grid._replace(rows=rows)


def _header(grid: Grid, form: Form) -> Row | None:
    return next(filter(form.is_header, islice(grid.rows(), _MOST_TITLE_ROWS + 1)), None)


def _wrong_headings(grids: list[Grid], form: Form) -> Iterator[Bilingual]:
    for grid in grids:
        for row, below in pairwise(islice(grid.rows(), _MOST_TITLE_ROWS + 2)):
            if form.wrong_headings and (fault := form.wrong_headings(row, below)):
                yield fault


def _texts(row: Row) -> dict[int, str]:
    return {column: cell.text for column, cell in row.cells.items()}
