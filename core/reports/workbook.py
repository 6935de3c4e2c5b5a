"""A report as an .xlsx workbook: a sheet that says what it rests on, and one for each subject."""

import re
from collections.abc import Iterable
from dataclasses import replace
from io import BytesIO
from math import ceil
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from modex.core.errors import InputError
from modex.core.forecast.input_tables import add_factor_tables, assumption_tables, coefficient_lists
from modex.core.reports.contents import Contents, contents
from modex.core.reports.style import COLOURS, Style
from modex.core.reports.table import Line, Table
from modex.core.tables.listing import Cell
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _, joined, verbatim

_HEADER_ROW = 4
_MOST_COLUMNS = 16_384  # Excel's own limit
_TEXT_WIDTH = 110  # in characters
_LINE_HEIGHT = 15  # in points
_LONGEST_SHEET_NAME = 31
_NOT_IN_SHEET_NAMES = re.compile(r"[\\/?*\[\]:'\n]")
_CLOCK = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")

_COLOURS = {name: colour.removeprefix("#") for name, colour in COLOURS.items()}
_TITLE = Font("Calibri", 14, bold=True, color=_COLOURS["accent"])
_BOLD = Font("Calibri", 11, bold=True)
_MUTED = Font("Calibri", 11, color=_COLOURS["muted"])
_SHADE, _MARK = (PatternFill("solid", fgColor=_COLOURS[name]) for name in ("shade", "mark"))

_DATA = verbatim("Data")


def workbook(report: Report, style: Style) -> bytes:
    parts = contents(replace(report, rows=()) if report.is_input_file else report)
    book = Workbook()
    book.properties.title, book.properties.creator = style.words(parts.title), style.words(parts.made_by)
    _write_about(book.worksheets[0], parts, style)
    if report.is_input_file:
        _write_table(book.create_sheet(style.words(_DATA)), _as_input_file(report), style, header_row=1)
    else:
        for number, table in enumerate(_tables(report, parts), 1):
            subject = style.words(table.subject or _("Table {number}", number=number))
            sheet = book.create_sheet(_sheet_name(subject, book.sheetnames))
            _put(sheet, 1, 1, subject, style).font = _TITLE
            _put(sheet, 2, 1, table.key, style).font = _MUTED
            _write_table(sheet, table, style)
    for sheet in book.worksheets:
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
        sheet.page_setup.fitToPage, sheet.page_setup.fitToHeight = True, 0
    return _without_clock(book)


def _tables(report: Report, parts: Contents) -> list[Table]:
    return [
        *(part for part in parts.body if isinstance(part, Table)),
        *([parts.rows] if parts.rows else []),
        *assumption_tables(report.results),
        *add_factor_tables(report.results),
        *coefficient_lists(report.results),
    ]


def _as_input_file(report: Report) -> Table:
    """It stands alone, since a reader could take a second sheet of the same figures for the file."""
    if len(report.columns) > _MOST_COLUMNS:
        raise InputError(
            _(
                "The table has {count} columns, and Excel has room for {most}. End the name in .csv.",
                count=len(report.columns),
                most=_MOST_COLUMNS,
            )
        )
    first, *others = map(verbatim, report.columns)
    return Table(_DATA, others, [Line(row[0], row[1:]) for row in report.rows], name_heading=first, decimals=None)


def _write_about(sheet: Worksheet, parts: Contents, style: Style) -> None:
    sheet.title, sheet.sheet_view.showGridLines = style.words(_("About")), False
    sheet.column_dimensions["A"].width = _TEXT_WIDTH
    paragraphs: list[tuple[Bilingual | str, Font | None]] = [(parts.title, _TITLE), (parts.made_by, _MUTED), ("", None)]
    paragraphs += [(note, None) for note in parts.notes]
    for basis in parts.bases:
        paragraphs += [("", None), (basis.name, _BOLD)] if len(parts.bases) > 1 else []
        paragraphs += [(line, None) for line in basis.lines]
    paragraphs += (
        [
            ("", None),
            (
                _(
                    "modex run can read the assumptions straight from this workbook. "
                    "It reads no other sheet, so the databank, the horizon and changed coefficients must be given as "
                    "options. Kept add-factors cannot be given."
                ),
                _MUTED,
            ),
        ]
        if parts.bases
        else []
    )
    for row, (text, font) in enumerate(paragraphs, 1):
        words = style.words(text)
        cell = _put(sheet, row, 1, words, style)
        cell.alignment = Alignment(wrap_text=True, vertical="top")
        if font:
            cell.font = font
        if (lines := ceil(len(words) / _TEXT_WIDTH)) > 1:
            sheet.row_dimensions[row].height = lines * _LINE_HEIGHT


def _write_table(sheet: Worksheet, table: Table, style: Style, header_row: int = _HEADER_ROW) -> None:
    labels = 1 + len(table.code_headings)
    header: list[Cell | Bilingual] = [table.name_heading, *table.code_headings, *table.headings]
    rows = [[_full_name(line), *line.codes, *line.cells] for line in table.lines]
    decimals = "General" if table.decimals is None else f"#,##0.{'0' * table.decimals}"
    for column, (heading, *values) in enumerate(zip(header, *rows, strict=True)):
        at = column - labels
        cells = [_put(sheet, row, column + 1, one, style) for row, one in enumerate([heading, *values], header_row)]
        cells[0].font, cells[0].border = _BOLD, Border(bottom=Side("thin"))
        cells[0].alignment = Alignment("left" if at < 0 or table.holds_words(at) else "right")
        for cell in cells:
            if isinstance(cell.value, float):
                cell.number_format = decimals
            if at >= 0 and table.is_history(at):
                cell.fill = _SHADE
        widest = max(len(style.cell(one, table.decimals)) for one in [heading, *values])
        sheet.column_dimensions[get_column_letter(column + 1)].width = min(max(widest + 2, 9), 60)
    for row, line in enumerate(table.lines, header_row + 1):
        for at in line.marked:
            cell = sheet.cell(row, labels + at + 1)
            cell.fill, cell.font = _MARK, _BOLD
    sheet.freeze_panes = f"{get_column_letter(labels + 1)}{header_row + 1}"
    sheet.print_title_rows = f"{header_row}:{header_row}"


def _full_name(line: Line) -> Cell | Bilingual:
    if not line.group:
        return line.name
    return joined([line.group, line.name if isinstance(line.name, Bilingual) else verbatim(str(line.name))], ": ")


def _put(sheet: Worksheet, row: int, column: int, value: Cell | Bilingual, style: Style) -> Any:
    cell: Any = sheet.cell(row, column)
    if not isinstance(value, Bilingual | str):
        cell.value = value
    elif words := style.words(value):
        cell.value = words
        cell.data_type = "s"  # openpyxl takes =1+1 for a formula, and #N/A for an error
        if words.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # and so would Excel, once the cell is edited
    return cell


def _sheet_name(subject: str, taken: Iterable[str]) -> str:
    plain, used = _NOT_IN_SHEET_NAMES.sub("-", subject), {name.casefold() for name in taken}
    name, number = plain[:_LONGEST_SHEET_NAME], 1
    while not name or name.casefold() in used:
        number += 1
        name = f"{plain[: _LONGEST_SHEET_NAME - 4]} {number}"
    return name


def _without_clock(book: Workbook) -> bytes:
    """The same report gives the same bytes, which a time in the properties or the zip's index would spoil."""
    stamped, plain = BytesIO(), BytesIO()
    book.save(stamped)
    with ZipFile(stamped) as source, ZipFile(plain, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            target.writestr(ZipInfo(name), _CLOCK.sub(b"", part) if name == "docProps/core.xml" else part, ZIP_DEFLATED)
    return plain.getvalue()
