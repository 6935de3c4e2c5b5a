"""Finds the table in a file: its header, and the rows below that hold data."""

from collections.abc import Callable, Collection, Iterator
from itertools import pairwise
from pathlib import Path

from modex.core.errors import InputError
from modex.core.files.findings import Findings
from modex.core.files.grid import Cell, Grid, Row
from modex.core.files.headers import Form, Head, find_head, why_no_header
from modex.core.files.labels import heading
from modex.core.files.notation import Notation, could_be_thousands, is_per_cent, is_unknown
from modex.core.files.opening import file_grids
from modex.core.files.table_rows import data_rows
from modex.core.numbers import brief
from modex.core.text import Bilingual, _, joined, listed, printable, quoted, verbatim

__all__ = ["FileTable", "Form", "TableFile", "find_table", "open_tables", "read_table"]


class FileTable:
    """Columns to the left of the first heading are row numbers or labels, which a reader may use or leave."""

    def __init__(self, head: Head, form: Form, findings: Findings) -> None:
        self.header = head.header
        self.titles = head.titles
        self.sheet = head.grid.sheet
        self.findings = findings
        self.rows = data_rows(head, form, findings)
        self._has_commas = head.grid.separator == ","
        self._notation = Notation(self.rows, head.grid.separator, form.is_published)
        self._has_remarked_on_thousands = False
        self._has_remarked_on_per_cent = False
        if not self.rows and not form.sieve:
            findings.stop(_("There are no rows below the header."), self.header.first)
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
        """None for an unknown value, and for a wrong one, which is noted as a fault. `25 %` is 0.25."""
        number = self._read(cell, self._notation.number)
        if number is None:
            return None
        if abs(number) >= 1000 and not self._has_remarked_on_thousands:
            self._remark_on_thousands(cell, number)
        return self._as_fraction(cell, number) if is_per_cent(cell) else number

    def rate(self, cell: Cell) -> float | None:
        """As `number`, for a figure in per cent. `25 %` is 25, and `1.875` has no thousands."""
        return self._read(cell, self._notation.rate)

    def differ(self, cell: Cell, other: Cell) -> bool:
        return self.number(cell) != self.number(other)

    def _read(self, cell: Cell, parse: Callable[[Cell], float]) -> float | None:
        if is_unknown(cell):
            return None
        try:
            return parse(cell)
        except InputError as error:
            self.findings.fault(error.text, cell)
            return None

    def _as_fraction(self, cell: Cell, per_cent: float) -> float:
        fraction = float(f"{per_cent / 100:.15g}")
        if not self._has_remarked_on_per_cent:
            self._has_remarked_on_per_cent = True
            remark = _(
                "{text} is read as {number}, and so on for other cells with %. Only growth rates are in per cent.",
                text=quoted(cell.text),
                number=brief(fraction),
            )
            self.findings.remark(remark, cell)
        return fraction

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

    def _check_row_lengths(self) -> None:
        first_column = self.header.first.column
        headed = self.header.cells.keys()
        is_ragged = len({row.width for row in self.rows}) > 1
        for row in self.rows:
            if not is_ragged and row.cells.keys() <= headed:
                continue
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


class TableFile:
    """The tables of one form in a file. Only a workbook can have several. Messages begin with the source."""

    def __init__(self, source: Bilingual, grids: list[Grid], form: Form) -> None:
        self._source = source
        self._form = form
        self._has_several_sheets = len(grids) > 1 and grids[0].sheet is not None
        self.heads: list[Head] = []
        for grid in grids:
            head = find_head(grid, form)
            if head:
                self.heads.append(head)
            if head and grid.sheet is None:
                break
        if not self.heads:
            raise _error_in(source, why_no_header(grids, form))
        self.findings = Findings(source, self.heads[0].grid)

    def read(self, heads: list[Head]) -> list[FileTable]:
        """The tables under those heads, with a remark on any others."""
        tables = [FileTable(head, self._form, self._findings_of(head.grid)) for head in heads]
        other_sheets = [quoted(head.grid.sheet or "") for head in self.heads if head not in heads]
        if other_sheets:
            remark = _("Only this sheet is read, not {sheets}. To use another, save the workbook with that sheet open.")
            tables[0].findings.remark(remark.format(sheets=listed(other_sheets)))
        return tables

    def read_first(self) -> FileTable:
        return self.read(self.heads[:1])[0]

    def _findings_of(self, grid: Grid) -> Findings:
        if not self._has_several_sheets:
            return self.findings
        source = _("{source}, sheet {sheet}", source=self._source, sheet=quoted(grid.sheet or ""))
        return self.findings.of_sheet(source, grid)


def read_table(path: Path, form: Form) -> FileTable:
    return open_tables(path, form).read_first()


def open_tables(path: Path, form: Form) -> TableFile:
    source = verbatim(printable(str(path)).replace("\n", " "))
    try:
        grids = file_grids(path)
    except InputError as error:
        raise _error_in(source, error.text) from error
    return TableFile(source, [_with_source_in_errors(source, grid) for grid in grids], form)


def find_table(source: Bilingual, grids: list[Grid], form: Form) -> FileTable:
    """The table of the first grid that has such a header."""
    return TableFile(source, grids, form).read_first()


def _error_in(source: Bilingual, fault: Bilingual) -> InputError:
    return InputError(joined([source, fault], ": "))


def _with_source_in_errors(source: Bilingual, grid: Grid) -> Grid:
    """A file is unpacked and split as its rows are asked for, so damage may show only then."""

    def named(rows: Iterator[Row]) -> Iterator[Row]:
        try:
            yield from rows
        except InputError as error:
            raise _error_in(source, error.text) from error

    return grid._replace(rows=lambda: named(grid.rows()), quick_sift=lambda sieve: named(grid.sifted(sieve)))


def _with_advice_on_quotes(fault: Bilingual) -> Bilingual:
    return joined([fault, _('Where commas separate the columns, a decimal comma needs quotes: "2,5".')], " ")
