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
    # Given a row and the one below it: the fault, if the first heads a table all the same.
    wrong_headings: Callable[[Row, Row], Bilingual | None] | None = None


class FileTable:
    """Columns to the left of the first heading are row numbers or labels, which a reader may use or leave."""

    def __init__(self, grid: Grid, header: Row, findings: Findings) -> None:
        self.header = header
        self.findings = findings
        self.rows = [row for row in grid.rows() if row.line > header.line and self._holds_data(row)]
        self._has_commas = grid.separator == ","
        self._notation = Notation(self.rows, grid.separator)
        self._has_remarked_on_thousands = False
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
        others = [quoted(cell.text) for cell in self.header.cells.values() if cell.column not in used]
        if others:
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
        if abs(number) >= 1000 and not self._has_remarked_on_thousands:
            self._remark_on_thousands(cell, number)
        return number

    def differ(self, cell: Cell, other: Cell) -> bool:
        return self.number(cell) != self.number(other)

    def _remark_on_thousands(self, cell: Cell, number: float) -> None:
        if cell.stored is not None or not could_be_thousands(cell.text):
            return
        self._has_remarked_on_thousands = True
        remark = _(
            "{text} is read as {number}, because other numbers in the file have another decimal mark.",
            text=quoted(cell.text),
            number=brief(number),
        )
        self.findings.remark(remark, cell)

    def _holds_data(self, row: Row) -> bool:
        first_heading = self.header.first
        first_cell = row.first
        if first_cell.column >= first_heading.column:
            if _NOTE.match(first_cell.text):
                return False
        elif max(row.cells) < first_heading.column:  # a row number or a label, and nothing else
            return False
        # Files that are joined end to end repeat their header.
        repeats_header = first_cell.text == first_heading.text and _texts(row) == _texts(self.header)
        return not repeats_header

    def _check_row_lengths(self) -> None:
        first_column = self.header.first.column
        is_ragged = len({row.width for row in self.rows}) > 1
        for row in self.rows:
            strays = [column for column in row.cells if column > first_column and column not in self.header.cells]
            if strays:
                self._refuse_stray(row.cells[strays[0]])
            elif self._has_commas and is_ragged and row.width > self.header.width:
                self._check_for_split_number(row)

    def _refuse_stray(self, cell: Cell) -> None:
        text = quoted(cell.text)
        if cell.column > max(self.header.cells):
            fault = _("The row is longer than the header: {text} has no column.", text=text)
        else:
            fault = _(
                "{text} stands in a column without a heading. Give the column a heading, or remove the value.",
                text=text,
            )
        if self._has_commas and cell.text[-1].isdigit():
            fault = _with_advice_on_quotes(fault)
        self.findings.fault(fault, cell)

    def _check_for_split_number(self, row: Row) -> None:
        """In `R,SV,2,5,,` only blanks are pushed past the header, and 2,5 would pass for two years."""
        for left, right in pairwise(row.cells.values()):
            could_be_one_number = left.text.lstrip("-").isdigit() and right.text.isdigit()
            if could_be_one_number and "." not in self._notation.marks_seen:
                text = quoted(f"{left.text},{right.text}")
                fault = _("The row is longer than the header, so {text} may be one number or two.", text=text)
                self.findings.fault(_with_advice_on_quotes(fault), left)
                return


def read_table(path: Path, form: Form) -> FileTable:
    source = verbatim(printable(str(path)).replace("\n", " "))
    try:
        grids = file_grids(path)
    except InputError as error:
        raise _error_in(source, error.text) from error
    return find_table(source, [_with_source_in_errors(source, grid) for grid in grids], form)


def find_table(source: Bilingual, grids: list[Grid], form: Form) -> FileTable:
    """The table of the first grid that has such a header. Messages begin with the source."""
    grids_with_header = []
    for grid in grids:
        header = _find_header(grid, form)
        if header:
            grids_with_header.append((grid, header))
    if not grids_with_header:
        raise _error_in(source, _why_no_header(grids, form))

    grid, header = grids_with_header[0]
    if grid.sheet is not None and len(grids) > 1:
        source = _("{source}, sheet {sheet}", source=source, sheet=quoted(grid.sheet))
    findings = Findings(source, grid)
    other_sheets = [quoted(other.sheet) for other, __ in grids_with_header[1:] if other.sheet is not None]
    if other_sheets:
        findings.remark(
            _(
                "Only this sheet is read, not {sheets}. To use another, save the workbook with that sheet open.",
                sheets=listed(other_sheets),
            )
        )
    return FileTable(grid, header, findings)


def _error_in(source: Bilingual, fault: Bilingual) -> InputError:
    return InputError(joined([source, fault], ": "))


def _with_source_in_errors(source: Bilingual, grid: Grid) -> Grid:
    """A sheet is unpacked as its rows are asked for, so damage may show only then."""

    def rows() -> Iterator[Row]:
        try:
            yield from grid.rows()
        except InputError as error:
            raise _error_in(source, error.text) from error

    return grid._replace(rows=rows)


def _find_header(grid: Grid, form: Form) -> Row | None:
    for row in islice(grid.rows(), _MOST_TITLE_ROWS + 1):
        if form.is_header(row):
            return row
    return None


def _why_no_header(grids: list[Grid], form: Form) -> Bilingual:
    for grid in grids:
        for row, row_below in pairwise(islice(grid.rows(), _MOST_TITLE_ROWS + 2)):
            fault = form.wrong_headings(row, row_below) if form.wrong_headings else None
            if fault:
                return fault
    for grid in grids:
        first_row = next(grid.rows(), None)
        if first_row:
            return _(
                "Found no header; the first thing written is {start}. Expected {expected}.",
                start=quoted(" ".join(_texts(first_row).values())),
                expected=form.expected,
            )
    return _("There is no table here. Expected {expected}.", expected=form.expected)


def _with_advice_on_quotes(fault: Bilingual) -> Bilingual:
    return joined([fault, _('Where commas separate the columns, a decimal comma needs quotes: "2,5".')], " ")


def _texts(row: Row) -> dict[int, str]:
    return {column: cell.text for column, cell in row.cells.items()}
