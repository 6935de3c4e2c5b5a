"""Reads a model's data or its residuals: a column of periods, and one for each series."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError
from modex.core.files.findings import Findings
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import find_year, heading
from modex.core.files.notation import is_unknown
from modex.core.files.table import FileTable, Form, read_table
from modex.core.files.table_rows import TOO_MANY_CELLS
from modex.core.text import Bilingual, _, listed, quoted
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.period_dates import periods_of_dates
from modex.core.troll.runs.periods import Period, find_period

_MOST_VALUES = 20_000_000  # with the unknown ones
_EXAMPLES = 3  # of the model's names, in a message
_PERIOD_HEADINGS = ("period",)
_NOT_AVAILABLE = ("nan", "#n/a", "#i/t", "#na", "<na>")  # as pandas, R, EViews and Excel write it
# Numbers that can be read in one way only. Large models have many, and this is ten times as fast as `FileTable.number`.
_PLAIN_NUMBER = re.compile(r"-?(?:0\.[0-9]+|[0-9]{1,99}(?:\.[0-9]{1,2}|\.[0-9]{4,})?)")
_HAS_LETTERS = re.compile(r"[^\W\d]{2}")

_NO_VARIABLES = _("No column names a variable of the model, such as {names}. The columns are {found}.")
_NO_EQUATIONS = _(
    "No column names an equation of the model, such as {names}. The columns are {found}. "
    "Expected a file like the one that --save-residuals writes."
)


class DataFile(NamedTuple):
    data: Dataset
    period_heading: str
    headings: dict[str, str]  # each name as the file spells it
    findings: Findings
    columns: dict[str, int]  # in the file
    rows: dict[Period, Row]

    @property
    def remarks(self) -> list[Bilingual]:
        return self.findings.remarks

    def cell(self, name: str, period: Period) -> Cell:
        return self.rows[period].cell(self.columns[name])


def read_data_file(path: Path, variables: Collection[str]) -> DataFile:
    """Other series than the variables are kept, so that a solution can stand in for its data. Words are left out."""
    table, period_column, cells = _open_table(path, variables, _NO_VARIABLES)
    used = {name: cell for name, cell in cells.items() if name in variables or not _holds_words(table, cell.column)}
    unused = [quoted(cell.text) for name, cell in cells.items() if name not in variables]
    if unused:
        table.findings.remark(_("Columns that the model does not use: {names}.", names=listed(unused)))
    data, rows = _read_dataset(table, period_column, used)
    headings = {name: cell.text for name, cell in used.items()}
    period_heading = table.header.cell(period_column).text or "period"
    columns = {name: cell.column for name, cell in used.items()}
    return DataFile(data, period_heading, headings, table.findings, columns, rows)


def read_residuals_file(path: Path, names: Collection[str]) -> tuple[Dataset, list[Bilingual]]:
    table, period_column, cells = _open_table(path, names, _NO_EQUATIONS)
    # A heading such as X#1 names an equation, even if the model has since been renumbered.
    names_an_equation = any(name in names or "#" in name for name in cells)
    if cells and not names_an_equation:
        table.findings.stop(_none_named(_NO_EQUATIONS, names, cells.values()))
    for name, cell in cells.items():
        if name not in names:
            message = _(
                "The model has no equation {text}. If it has changed since the residuals were calibrated, "
                "calibrate again."
            )
            table.findings.fault(message.format(text=quoted(cell.text)), cell)
    residuals, __ = _read_dataset(table, period_column, cells)
    return residuals, table.findings.remarks


def symbol_in(cell: Cell) -> str:
    return unicodedata.normalize("NFC", cell.text).upper()


def _none_named(message: Bilingual, names: Collection[str], headings: Iterable[Cell]) -> Bilingual:
    examples = list(names)[:_EXAMPLES]
    found = [quoted(cell.text) for cell in headings]
    return message.format(names=", ".join(examples), found=listed(found))


def _open_table(path: Path, names: Collection[str], none_named: Bilingual) -> tuple[FileTable, int, dict[str, Cell]]:
    """The table, its column of periods, and the other headings."""

    def is_header(row: Row) -> bool:
        is_split = len(row.cells) > 1 or row.first.column > 0
        has_name = is_split and any(symbol_in(cell) in names for cell in row.cells.values())
        return has_name or heading(row.first) in _PERIOD_HEADINGS

    def wrong_headings(row: Row, below: Row) -> Bilingual | None:
        others = [cell for cell in row.cells.values() if cell.column > below.first.column]
        heads_periods = others and _is_period(below.first) and not _is_period(row.first)
        return _none_named(none_named, names, others) if heads_periods else None

    examples = ",".join(list(names)[:_EXAMPLES])
    expected = _("a column of periods and then one for each series, as in period,{names}", names=examples)
    table = read_table(path, Form(is_header, expected, wrong_headings))
    period_column = _period_column(table)
    cells: dict[str, Cell] = {}
    for cell in table.header.cells.values():
        if cell.column == period_column:
            continue
        name = symbol_in(cell)
        if name in cells:
            table.findings.fault(_("Two columns are headed {text}. Remove one.", text=quoted(cell.text)), cell)
        else:
            cells[name] = cell
    return table, period_column, cells


def _period_column(table: FileTable) -> int:
    """The first, whatever its name. pandas and R leave the heading of their index empty, and that may be it."""
    names = (*_PERIOD_HEADINGS, "year", "date", "dato", "quarter", "kvartal")
    first = table.header.first
    if heading(first) in (*_PERIOD_HEADINGS, "year"):
        return first.column
    named_columns = [cell.column for cell in table.header.cells.values() if heading(cell) in names]
    for column in (first.column - 1, first.column, *named_columns):
        if _is_period(table.rows[0].cell(column)):
            return column
    return first.column


def _holds_words(table: FileTable, column: int) -> bool:
    for row in table.rows:
        cell = row.cell(column)
        if cell.defect or (_HAS_LETTERS.search(cell.text) and not _is_unknown(cell)):
            return True
    return False


def _read_dataset(table: FileTable, period_column: int, headings: dict[str, Cell]) -> tuple[Dataset, dict[Period, Row]]:
    """The figures, and each period's row. A period without a row is unknown throughout."""
    findings = table.findings
    columns = [cell.column for cell in headings.values()]
    if len(table.rows) * len(columns) > _MOST_VALUES:
        findings.stop(TOO_MANY_CELLS, table.header.first)
    numbers_in: dict[Period, list[float | None]] = {}
    row_of: dict[Period, Row] = {}
    try:
        dated = periods_of_dates({row.cell(period_column).text: None for row in table.rows})
    except InputError as error:
        findings.stop(error.text)
    for row in table.rows:
        cell = row.cell(period_column)
        with findings.at(cell):
            first_period = next(iter(numbers_in), None)
            period = _period_in(cell, dated, first_period)
            numbers = _numbers(table, row, columns)
            if period not in numbers_in:
                numbers_in[period] = numbers
                row_of[period] = row
            elif numbers != numbers_in[period]:
                message = _("{period} is also in {place}, with other figures. Remove one.")
                first_place = findings.place(row_of[period].cell(period_column))
                raise InputError(message.format(period=period, place=first_place))
    findings.check()
    if (max(numbers_in).serial - min(numbers_in).serial) * len(columns) > _MOST_VALUES:
        findings.stop(TOO_MANY_CELLS, table.header.first)
    data = Dataset.filled(min(numbers_in), max(numbers_in), list(headings), np.nan)
    for period, numbers in numbers_in.items():
        data.values[data.row(period)] = np.array(numbers, dtype=float)
    return data, row_of


def _numbers(table: FileTable, row: Row, columns: list[int]) -> list[float | None]:
    is_plain = _PLAIN_NUMBER.fullmatch
    numbers: list[float | None] = []
    for cell in map(row.cells.get, columns):
        if cell is None:
            numbers.append(None)
        elif cell.stored is None and not cell.defect and is_plain(cell.text):
            numbers.append(float(cell.text))
        else:
            numbers.append(None if _is_unknown(cell) else table.number(cell))
    return numbers


def _is_unknown(cell: Cell) -> bool:
    return is_unknown(cell) or cell.text.lower() in _NOT_AVAILABLE


def _is_period(cell: Cell) -> bool:
    return bool(_find_period(cell) or periods_of_dates([cell.text]))


def _find_period(cell: Cell) -> Period | None:
    period = find_period(cell.text)
    if period:
        return period
    year = find_year(cell)
    return Period(year, per_year=1) if year else None


def _period_in(cell: Cell, dated: dict[str, Period], first: Period | None) -> Period:
    period = dated.get(cell.text) or _find_period(cell)
    if period is None and not cell.text:
        raise InputError(_("The period is missing."))
    if period is None:
        message = _("{text} is not a period. Write a year or a quarter, as in 2001 or 2001Q3.")
        raise InputError(message.format(text=quoted(cell.text)))
    if first and first.per_year != period.per_year:
        raise InputError(
            _("{period} does not go with {first}. Use either years or quarters.", period=period, first=first)
        )
    return period
