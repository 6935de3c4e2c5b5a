"""Reads a model's data or its residuals: a column of periods, and one for each series."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import find_year, heading
from modex.core.files.notation import is_unknown
from modex.core.files.table import FileTable, Form, read_table
from modex.core.text import Bilingual, _, listed, quoted
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period, find_period

_PERIOD_HEADINGS = ("period", "periode")
# Numbers that can be read in one way only. Large models have many, and this is ten times as fast as `Table.number`.
_PLAIN = re.compile(r"-?(?:0\.[0-9]+|[0-9]{1,99}(?:\.[0-9]{1,2}|\.[0-9]{4,})?)")
_HAS_LETTERS = re.compile(r"[^\W\d]{2}")

_NO_EQUATIONS = _(
    "No column names an equation of the model, such as {names}. The columns are {found}. "
    "Expected a file like the one that --save-residuals writes."
)


class DataFile(NamedTuple):
    data: Dataset
    period_heading: str
    headings: dict[str, str]  # each name as the file spells it
    remarks: list[Bilingual]


def read_data_file(path: Path, variables: Collection[str]) -> DataFile:
    """Other series than the variables are kept, so that a solution can stand in for its data. Words are left out."""
    table, period_column, cells = _open(
        path, variables, _("No column names a variable of the model, such as {names}. The columns are {found}.")
    )
    used = {name: cell for name, cell in cells.items() if name in variables or not _holds_words(table, cell.column)}
    if unused := [quoted(cell.text) for name, cell in cells.items() if name not in variables]:
        table.findings.remark(_("Columns that the model does not use: {names}.", names=listed(unused)))
    data = _dataset(table, period_column, used)
    headings = {name: cell.text for name, cell in used.items()}
    return DataFile(data, table.header.cell(period_column).text or "period", headings, table.findings.remarks)


def read_residuals_file(path: Path, names: Collection[str]) -> tuple[Dataset, list[Bilingual]]:
    table, period_column, cells = _open(path, names, _NO_EQUATIONS)
    if cells and not any(name in names or "#" in name for name in cells):  # as in X#1, of a model since renumbered
        table.findings.stop(_none_named(_NO_EQUATIONS, names, cells.values()))
    for name, cell in cells.items():
        if name not in names:
            table.findings.fault(
                _(
                    "The model has no equation {text}. If it has changed since the residuals were calibrated, "
                    "calibrate again.",
                    text=quoted(cell.text),
                ),
                cell,
            )
    return _dataset(table, period_column, cells), table.findings.remarks


def symbol_in(cell: Cell) -> str:
    return unicodedata.normalize("NFC", cell.text).upper()


def _none_named(message: Bilingual, names: Collection[str], headings: Iterable[Cell]) -> Bilingual:
    return message.format(names=", ".join(list(names)[:3]), found=listed(quoted(cell.text) for cell in headings))


def _open(path: Path, names: Collection[str], none_named: Bilingual) -> tuple[FileTable, int, dict[str, Cell]]:
    """The table, its column of periods, and the other headings."""

    def is_header(row: Row) -> bool:
        is_split = len(row.cells) > 1 or row.first.column > 0
        has_name = is_split and any(symbol_in(cell) in names for cell in row.cells.values())
        return has_name or heading(row.first) in _PERIOD_HEADINGS

    def wrong_headings(row: Row, below: Row) -> Bilingual | None:
        others = [cell for cell in row.cells.values() if cell.column > below.first.column]
        heads_periods = others and _find_period(below.first) and not _find_period(row.first)
        return _none_named(none_named, names, others) if heads_periods else None

    table = read_table(
        path,
        Form(
            is_header,
            _(
                "a column of periods and then one for each series, as in period,{names}",
                names=",".join(list(names)[:3]),
            ),
            wrong_headings,
        ),
    )
    period_column = _period_column(table)
    cells: dict[str, Cell] = {}
    for cell in table.header.cells.values():
        if cell.column != period_column and cells.setdefault(symbol_in(cell), cell) is not cell:
            table.findings.fault(_("Two columns are headed {text}. Remove one.", text=quoted(cell.text)), cell)
    return table, period_column, cells


def _period_column(table: FileTable) -> int:
    """The first, whatever its name. pandas and R leave the heading of their index empty, and that may be it."""
    first, names, row = table.header.first, (*_PERIOD_HEADINGS, "year"), table.rows[0]
    if heading(first) in names:
        return first.column
    named = [cell.column for cell in table.header.cells.values() if heading(cell) in names]
    return next((at for at in (first.column - 1, first.column, *named) if _find_period(row.cell(at))), first.column)


def _holds_words(table: FileTable, column: int) -> bool:
    cells = (row.cell(column) for row in table.rows)
    return any(cell.defect or (_HAS_LETTERS.search(cell.text) and not is_unknown(cell)) for cell in cells)


def _dataset(table: FileTable, period_column: int, headings: dict[str, Cell]) -> Dataset:
    """A period without a row is unknown throughout."""
    findings = table.findings
    columns = [cell.column for cell in headings.values()]
    found: dict[Period, tuple[Cell, list[float | None]]] = {}
    for row in table.rows:
        cell = row.cell(period_column)
        with findings.at(cell):
            period = _period_in(cell, next(iter(found), None))
            numbers = [_number(table, row.cells.get(column)) for column in columns]
            earlier, its_numbers = found.setdefault(period, (cell, numbers))
            if its_numbers != numbers:
                raise InputError(
                    _(
                        "{period} is also in {place}, with other figures. Remove one.",
                        period=period,
                        place=findings.place(earlier),
                    )
                )
    findings.check()
    first = min(found)
    values = np.full((max(found).serial - first.serial + 1, len(columns)), np.nan)
    for period, (__, numbers) in found.items():
        values[period.serial - first.serial] = np.array(numbers, dtype=float)
    return Dataset(first, tuple(headings), values)


def _number(table: FileTable, cell: Cell | None) -> float | None:
    if cell is None:
        return None
    is_plain = cell.stored is None and not cell.defect and _PLAIN.fullmatch(cell.text)
    return float(cell.text) if is_plain else table.number(cell)


def _find_period(cell: Cell) -> Period | None:
    return find_period(cell.text) or (Period(year, 1) if (year := find_year(cell)) else None)


def _period_in(cell: Cell, first: Period | None) -> Period:
    period = _find_period(cell)
    if period is None:
        raise InputError(
            _("{text} is not a period. Write a year or a quarter, as in 2001 or 2001Q3.", text=quoted(cell.text))
            if cell.text
            else _("The period is missing.")
        )
    if first and first.per_year != period.per_year:
        raise InputError(
            _("{period} does not go with {first}. Use either years or quarters.", period=period, first=first)
        )
    return period
