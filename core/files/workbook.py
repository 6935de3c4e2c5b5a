"""The sheets of an .xlsx workbook as grids. Import it only for a workbook: openpyxl is slow to load."""

import datetime
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from io import BytesIO
from itertools import islice
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Grid, Row, trim
from modex.core.text import _, quoted

_MOST_ROWS = 1_048_576  # Excel's own limit
MOST_UNPACKED_BYTES = 100_000_000
_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument"

# The parts of a number format that are only shown. A per cent sign in one of them scales nothing.
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_NOT_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')


def unpacked_size(content: bytes) -> int:
    with _reading(), ZipFile(BytesIO(content)) as archive:
        return sum(member.file_size for member in archive.infolist())


def sheet_grids(content: bytes) -> list[Grid]:
    """The sheets that are not hidden. First comes the one that was open, which is the one Excel would save as CSV."""
    if _OPEN_DOCUMENT in content[:200]:
        raise InputError(_("This is an .ods file, from LibreOffice or the like. Save it as .xlsx or CSV."))
    if unpacked_size(content) > MOST_UNPACKED_BYTES:
        raise InputError(_("The workbook is above the limit of 100 MB, unpacked. Save the table alone, or as CSV."))
    with _reading():
        # openpyxl gives either the formulas or their values, and it takes both to see that a value is missing.
        values = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
        formulas = load_workbook(BytesIO(content), read_only=True, keep_links=False)
        calculated = _was_calculated(content)
        sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
        sheets.sort(key=lambda sheet: sheet is not values.active)
        grids = []
        for sheet in sheets:
            rows = partial(_rows, sheet, formulas[sheet.title], calculated)
            grids.append(Grid(rows, sheet=sheet.title, last_line=sheet.max_row or 0))
        return grids


@contextmanager
def _reading() -> Iterator[None]:
    # openpyxl warns of every feature that it drops, and a damaged file makes it raise errors of any kind.
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception as error:
        raise InputError(
            _("The file is damaged, or is not an .xlsx workbook. Save the table as .xlsx or CSV.")
        ) from error


def _was_calculated(content: bytes) -> bool:
    """False for a workbook from a script, which stores 0 for each formula and asks Excel to work them out."""
    with ZipFile(BytesIO(content)) as archive:
        part = "xl/workbook.xml"
        if part not in archive.namelist():
            return True
        return not _NOT_CALCULATED.search(archive.read(part))


def _rows(values: Any, formulas: Any, calculated: bool) -> Iterator[Row]:
    # Some programs record too small a size for the sheet, which would cut the table short.
    values.reset_dimensions()
    formulas.reset_dimensions()
    pairs = zip(values.iter_rows(), formulas.iter_rows(), strict=True)
    lines = enumerate(islice(pairs, _MOST_ROWS), 1)
    rows = (_row(line, value_row, formula_row, calculated) for line, (value_row, formula_row) in lines)
    filled_rows = (row for row in rows if row.cells)
    while True:
        with _reading():  # not around the yield, where it would silence the caller's warnings too
            row = next(filled_rows, None)
        if row is None:
            return
        yield row


def _row(line: int, value_cells: Any, formula_cells: Any, calculated: bool) -> Row:
    cells = {}
    for column, (value_cell, formula_cell) in enumerate(zip(value_cells, formula_cells, strict=True)):
        if formula_cell.value is None:
            continue
        cell = _cell(line, column, value_cell, formula_cell, calculated)
        if cell.text:
            cells[column] = cell
    return Row(line, cells, len(value_cells))


def _cell(line: int, column: int, value_cell: Any, formula_cell: Any, calculated: bool) -> Cell:
    value = value_cell.value
    if value is None and value_cell.data_type == "str" and calculated:  # a formula that gives ""
        return Cell("", line, column)
    lacks_value = value is None or (value == 0 and not calculated)
    if formula_cell.data_type == "f" and lacks_value:
        text = formula_cell.value if isinstance(formula_cell.value, str) else "="
        defect = _(
            "The formula {formula} has no stored value. Open the workbook in Excel and save it again.",
            formula=quoted(text),
        )
        return Cell(text, line, column, defect=defect)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        text = str(value).removesuffix(" 00:00:00")
        defect = _(
            "{date} is a date or a time, not a number. Norwegian Excel turns 3.5 into 3 May; format the cell as a "
            "number and type 3,5.",
            date=quoted(text),
        )
        return Cell(text, line, column, defect=defect)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(trim(str(value)), line, column)
    if "%" in _LITERALS.sub("", value_cell.number_format or ""):
        per_cent = f"{value * 100:.15g}"  # Excel's own precision, so that 0.07 gives 7 and not 7.000000000000001
        return Cell(f"{per_cent} %", line, column, float(per_cent))
    return Cell(f"{value:.15g}", line, column, float(value))
