"""A report as an .xlsx workbook: a sheet for each table, and one for the notes."""

import re
from collections.abc import Iterable, Sequence
from io import BytesIO
from itertools import takewhile
from math import ceil
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from modex.core.errors import InputError
from modex.core.reports.parts import Code, Heading, Paragraph, Records, Report, Table, TableCell, TableRow, plain_table
from modex.core.reports.style import COLOURS, DocumentStyle, document_answer, made_with
from modex.core.reports.workbook_charts import add_charts
from modex.core.text import Bilingual, Language, _, joined, verbatim

_MOST_COLUMNS = 16_384  # Excel's own limit
_TEXT_WIDTH = 110  # in characters
_NARROWEST_TEXT = 80
_LINE_HEIGHT = 15  # in points
_LONGEST_SHEET_NAME = 31
_NOT_IN_SHEET_NAMES = re.compile(r"[\\/?*\[\]:'\n]")
_CLOCK = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")

_COLOURS = {name: colour.removeprefix("#") for name, colour in COLOURS.items()}
_TITLE = Font("Calibri", 14, bold=True, color=_COLOURS["accent"])
_BOLD = Font("Calibri", 11, bold=True)
_MUTED = Font("Calibri", 11, color=_COLOURS["muted"])
_WARNING = Font("Calibri", 11, color=_COLOURS["contrast"])
_SHADE = PatternFill("solid", fgColor=_COLOURS["shade"])
_MARK = PatternFill("solid", fgColor=_COLOURS["mark"])

_SheetLine = tuple[Bilingual | str, Font | None]


def workbook(report: Report, language: Language) -> bytes:
    """It opens on the figures. The notes follow them, and the appendix comes last."""
    style = DocumentStyle.of(language)
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title = style.words(report.title)
    book.properties.creator = style.words(made_with())

    if report.is_handout:
        _write_handout(book, report, style)
    elif report.records.is_input_file:  # it stands alone, since a reader could take another sheet for the file
        _write_table(book.create_sheet("Data"), _records_table(report.records), style, header_row=1)
        _write_notes(book, report, style)
    else:
        tables = [part for part in document_answer(report) if isinstance(part, Table)]
        if not tables and report.records.rows:
            tables = [_records_table(report.records)]
        for table in tables:
            _add_table(book, table, report, style)
        _write_notes(book, report, style)
        for table in report.appendix:
            _add_table(book, table, report, style)

    for sheet in book.worksheets:
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_setup.fitToPage = True
        sheet.page_setup.fitToHeight = 0
    return _without_clock(book)


def _write_handout(book: Workbook, report: Report, style: DocumentStyle) -> None:
    """The opening words stand over the first table, and each table has its charts beside it."""
    answer = document_answer(report)
    opening = list(takewhile(lambda part: not isinstance(part, Table), answer))
    above: list[_SheetLine] = [(report.title, _TITLE)]
    above += [_line_of(part) for part in opening if not isinstance(part, Table)]
    above += [(warning.text, _WARNING) for warning in report.warnings]
    above.append(("", None))

    charted = []
    for table in answer:
        if isinstance(table, Table):
            sheet = book.create_sheet(_sheet_name(style.words(table.caption or ""), book.sheetnames))
            above += [(table.caption or "", _BOLD if above else _TITLE), (table.key or "", _MUTED)]
            _write_table_under(sheet, above, table, style)
            charted.append((sheet, report.charts_of(table)))
            above = []

    closing = [part for part in answer[len(opening) :] if not isinstance(part, Table)]
    lines = [_line_of(part) for part in closing]
    lines += [(_("Notes"), _TITLE), *((note.text, None) for note in report.notes), (made_with(), _MUTED)]
    _write_lines(book, _("{heading} and notes", heading=lines[0][0]), lines, style)
    for table in report.appendix:
        _add_table(book, table, report, style)
    add_charts(
        book.create_sheet(_sheet_name(style.words(_("Figures for the charts")), book.sheetnames)), charted, style
    )


def _line_of(part: Heading | Paragraph | Code) -> _SheetLine:
    if isinstance(part, Paragraph):
        return part.labelled_text, {"subtitle": _MUTED, "lead": _BOLD}.get(part.role)
    if isinstance(part, Heading):
        return part.text, _BOLD if part.is_minor else _TITLE
    return part.text, None


def _write_table_under(sheet: Worksheet, above: Sequence[_SheetLine], table: Table, style: DocumentStyle) -> None:
    """The words wrap within the table's width, which leaves the rest of the sheet to the charts."""
    _write_table(sheet, table, style, header_row=len(above) + 1)
    sheet.freeze_panes = None
    sheet.sheet_view.showGridLines = False
    last_column = 1 + len(table.headings)
    width = sum(sheet.column_dimensions[get_column_letter(column)].width for column in range(2, last_column + 1))
    names = sheet.column_dimensions["A"]
    names.width = max(names.width + 2, _NARROWEST_TEXT - width)
    for row, line in enumerate(above, start=1):
        _put_wrapped(sheet, row, line, names.width + width, style)
        sheet.merge_cells(start_row=row, start_column=1, end_row=row, end_column=last_column)


def _records_table(records: Records) -> Table:
    headings = [verbatim(column) for column in records.columns]
    return plain_table(_("All figures"), headings, records.rows, decimals=None)


def _add_table(book: Workbook, table: Table, report: Report, style: DocumentStyle) -> None:
    """The first sheet also has the report's title and warnings."""
    caption = table.caption or _("Table {number}", number=len(book.worksheets) + 1)
    above: list[_SheetLine] = [(caption, _TITLE), (table.key or "", _MUTED)]
    if not book.worksheets:
        heading = joined([report.title, table.caption], ". ") if table.caption else report.title
        above[0] = (heading, _TITLE)
        above += [(warning.text, _WARNING) for warning in report.warnings]

    sheet = book.create_sheet(_sheet_name(style.words(caption), book.sheetnames))
    for row, (text, font) in enumerate(above, start=1):
        _put(sheet, row, 1, text, style).font = font
    _write_table(sheet, table, style, header_row=len(above) + 2)


def _write_notes(book: Workbook, report: Report, style: DocumentStyle) -> None:
    lines: list[_SheetLine] = [(report.title, _TITLE)]
    lines += [(warning.text, _WARNING) for warning in report.warnings]
    for part in document_answer(report):
        if not isinstance(part, Table):
            lines.append((part.text, _BOLD) if isinstance(part, Heading) else _line_of(part))
    lines.append(("", None))
    lines += [(note.text, None) for note in report.notes]
    lines.append((made_with(), _MUTED))
    _write_lines(book, _("Notes"), lines, style)


def _write_lines(book: Workbook, name: Bilingual, lines: Sequence[_SheetLine], style: DocumentStyle) -> None:
    sheet = book.create_sheet(_sheet_name(style.words(name), book.sheetnames))
    sheet.sheet_view.showGridLines = False
    sheet.column_dimensions["A"].width = _TEXT_WIDTH
    for row, line in enumerate(lines, start=1):
        _put_wrapped(sheet, row, line, _TEXT_WIDTH, style)


def _put_wrapped(sheet: Worksheet, row: int, line: _SheetLine, width: float, style: DocumentStyle) -> None:
    """Excel does not fit a row's height to text that it has not seen typed."""
    text, font = line
    cell = _put(sheet, row, 1, text, style)
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    if font:
        cell.font = font
    scale = cell.font.size / _BOLD.size
    paragraphs = style.words(text).split("\n")
    height_in_lines = sum(ceil(len(paragraph) * scale / width) for paragraph in paragraphs)
    sheet.row_dimensions[row].height = max(height_in_lines, 1) * _LINE_HEIGHT * scale


def _write_table(sheet: Worksheet, table: Table, style: DocumentStyle, header_row: int) -> None:
    header: list[TableCell] = [table.name_heading, *table.code_headings, *table.headings]
    if len(header) > _MOST_COLUMNS:
        raise InputError(
            _(
                "The table has {count} columns, and Excel has room for {most}. End the name in .csv.",
                count=len(header),
                most=_MOST_COLUMNS,
            )
        )
    label_columns = 1 + len(table.code_headings)
    rows = [[_full_name(row), *row.codes, *row.cells] for row in table.rows]
    number_format = "General" if table.decimals is None else f"#,##0.{'0' * table.decimals}".rstrip(".")

    for column, values in enumerate(zip(header, *rows, strict=True), start=1):
        position = column - 1 - label_columns  # among the table's cells
        is_label = position < 0
        cells = [_put(sheet, row, column, value, style) for row, value in enumerate(values, start=header_row)]
        cells[0].font = _BOLD
        cells[0].border = Border(bottom=Side("thin"))
        cells[0].alignment = Alignment("left" if is_label or table.holds_words(position) else "right")
        for cell in cells:
            if isinstance(cell.value, float):
                cell.number_format = number_format
            if not is_label and table.is_history(position):
                cell.fill = _SHADE
        widest = max(len(style.cell(value, table.decimals)) for value in values)
        sheet.column_dimensions[get_column_letter(column)].width = min(max(widest + 2, 9), 60)

    for row_number, row in enumerate(table.rows, start=header_row + 1):
        if row.is_main:
            for cell in sheet[row_number]:
                cell.font = _BOLD
        elif table.has_main_rows:
            sheet.cell(row_number, 1).alignment = Alignment("left", indent=1)
        for position in row.marked:
            marked_cell = sheet.cell(row_number, label_columns + position + 1)
            marked_cell.fill = _MARK
            marked_cell.font = _BOLD
    sheet.freeze_panes = f"{get_column_letter(label_columns + 1)}{header_row + 1}"
    sheet.print_title_rows = f"{header_row}:{header_row}"


def _full_name(row: TableRow) -> TableCell:
    """A sheet has no headings between its rows, so that it can be sorted."""
    if not row.group:
        return row.name
    name = row.name if isinstance(row.name, Bilingual) else verbatim(str(row.name))
    return joined([row.group, name], ": ")


def _put(sheet: Worksheet, row: int, column: int, value: TableCell, style: DocumentStyle) -> Any:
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
    plain = _NOT_IN_SHEET_NAMES.sub("-", subject)
    used = {name.casefold() for name in taken}
    name = plain[:_LONGEST_SHEET_NAME]
    number = 1
    while not name or name.casefold() in used:
        number += 1
        name = f"{plain[: _LONGEST_SHEET_NAME - 4]} {number}"
    return name


def _without_clock(book: Workbook) -> bytes:
    """The same report gives the same bytes, which a time in the properties or the zip's index would spoil."""
    stamped = BytesIO()
    plain = BytesIO()
    book.save(stamped)
    with ZipFile(stamped) as source, ZipFile(plain, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            target.writestr(ZipInfo(name), _CLOCK.sub(b"", part) if name == "docProps/core.xml" else part, ZIP_DEFLATED)
    return plain.getvalue()
