"""A report, or one of its parts, as lines for a terminal."""

import math
from collections.abc import Sequence
from itertools import repeat
from textwrap import wrap

from modex.core.reports.index_tables import printed_lines
from modex.core.reports.parts import (
    UNKNOWN,
    Code,
    Heading,
    IndexTables,
    Level,
    Note,
    Paragraph,
    Report,
    ShownPart,
    Table,
    TableCell,
    TableRow,
)
from modex.core.text import Bilingual, Language, _, printable

PAGE_WIDTH = 100  # of tables and code, where no window gives a width

_GAP = "  "
_YEAR_WIDTH = 5  # at least, so that a minus sign does not put the years out of step
_DIGITS = 6  # of the largest figure in a column without fixed decimals
_IN_FULL_BELOW = 1e12


def report_text(report: Report, language: Language, width: int | None = None) -> str:
    lines = []
    for part in report.in_reading_order():
        lines += part_lines(part, language, width)
    return "\n".join(lines).lstrip("\n") + "\n"


def part_lines(part: ShownPart, language: Language, width: int | None = None) -> list[str]:
    """A part that stands apart begins with an empty line. Without a width, running text is not wrapped."""
    match part:
        case Heading(text):
            lines = ["", *wrap_text(text.show(language), width)]
        case Paragraph(role="item"):
            lines = wrap_text(f"- {part.labelled_text.show(language)}", width, indent=2)
        case Paragraph():
            lines = ["", *wrap_text(part.labelled_text.show(language), width)]
        case Note(Level.WARNING, text):
            lines = wrap_text(_("Warning: {text}", text=text).show(language), width, indent=2)
        case Note(__, text):
            lines = wrap_text(f"- {text.show(language)}", width, indent=2)
        case Code(text):
            lines = wrap_text(text.show(language), width or PAGE_WIDTH, indent=4)
        case Table():
            lines = _table_lines(part, language, width)
        case IndexTables():
            lines = printed_lines(part, language)
    return [printable(line) for line in lines]


def wrap_text(text: str, width: int | None, indent: int = 0) -> list[str]:
    lines = []
    for paragraph in text.split("\n"):
        if width and paragraph:
            lines += wrap(paragraph, width, subsequent_indent=" " * indent, break_on_hyphens=False)
        else:
            lines.append(paragraph)
    return lines


def _table_lines(table: Table, language: Language, width: int | None) -> list[str]:
    """Columns that do not fit go on below, with the names repeated."""
    page_width = width or PAGE_WIDTH
    heading_lines = 2 if language == "both" and _has_translated_heading(table) else 1
    names = _heading(table.name_heading, language, heading_lines)
    names += [_row_name(row, language, table.has_main_rows) for row in table.rows]
    name_width = min(max(map(len, names)), page_width // 2)
    columns = [_column(table, position, language, heading_lines) for position in range(len(table.headings))]

    lines = wrap_text(table.caption.show(language), width) if table.caption else []
    for number, page in enumerate(_pages(columns, page_width - name_width)):
        rows = [_row_lines(name, name_width, cells) for name, *cells in zip(names, *page, strict=True)]
        if number:
            lines.append("")
        for heading in rows[:heading_lines]:
            lines += heading
        lines.append("-" * (name_width + sum(len(column[0]) for column in page)))
        lines += _under_groups(table.rows, rows[heading_lines:], language, page_width)
    if table.key:
        lines += wrap_text(table.key.show(language), width)
    return ["", *lines]


def _has_translated_heading(table: Table) -> bool:
    headings = [table.name_heading, *table.headings]
    return any(isinstance(heading, Bilingual) and heading.no != heading.en for heading in headings)


def _heading(heading: Bilingual | int | None, language: Language, lines: int) -> list[str]:
    """On two lines, the Norwegian stands above the English."""
    if not isinstance(heading, Bilingual):
        return [""] * (lines - 1) + [str(heading or "")]
    if lines == 1:
        return [heading.show(language)]
    return [heading.no if heading.no != heading.en else "", heading.en]


def _row_name(row: TableRow, language: Language, among_main_rows: bool) -> str:
    name = _cell_text(row.name, language, ".8g")
    if row.symbol and row.symbol != name:
        name = f"{name} ({row.symbol})"
    is_detail = among_main_rows and not row.is_main
    return _GAP + name if row.group or is_detail else name


def _column(table: Table, position: int, language: Language, heading_lines: int) -> list[str]:
    """The heading and the cells, all of one width. Words stand to the left, and numbers to the right."""
    cells = [row.cells[position] for row in table.rows]
    texts = _heading(table.headings[position], language, heading_lines)
    texts += _cell_texts(cells, table.decimals, language)
    for line, row in enumerate(table.rows, start=heading_lines):
        if position in row.marked:
            texts[line] = f"*{texts[line]}"
    width = max(map(len, texts))
    if isinstance(table.headings[position], int):
        width = max(width, _YEAR_WIDTH)
    has_numbers = any(isinstance(cell, int | float) for cell in cells)
    if not has_numbers and table.holds_words(position):
        return [_GAP + text.ljust(width) for text in texts]
    return [_GAP + text.rjust(width) for text in texts]


def _cell_texts(cells: Sequence[TableCell], decimals: int | None, language: Language) -> list[str]:
    figures = [cell for cell in cells if isinstance(cell, float)]
    largest = max(map(abs, figures), default=0.0)
    number_format = _format_for(largest or 1.0) if decimals is None else f".{decimals}f"
    if len(figures) == len(cells) and largest < _IN_FULL_BELOW:  # as in the thousands of columns of a large model
        return list(map(format, figures, repeat(f"z{number_format}")))
    return [_cell_text(cell, language, number_format) for cell in cells]


def _format_for(largest: float) -> str:
    """The same decimals down a column, enough for six digits of its largest figure."""
    if not 1e-4 <= largest < _IN_FULL_BELOW:
        return f".{_DIGITS - 1}e"
    whole_digits = math.floor(math.log10(largest)) + 1
    return f".{max(0, _DIGITS - whole_digits)}f"


def _cell_text(cell: TableCell, language: Language, number_format: str) -> str:
    if isinstance(cell, Bilingual):
        return cell.show(language)
    if isinstance(cell, float):
        return format(float(cell), f"z{number_format}" if abs(cell) < _IN_FULL_BELOW else f".{_DIGITS - 1}e")
    return UNKNOWN if cell is None else str(cell)


def _pages(columns: list[list[str]], room: int) -> list[list[list[str]]]:
    pages: list[list[list[str]]] = [[]]
    used = 0
    for column in columns:
        if pages[-1] and used + len(column[0]) > room:
            pages.append([])
            used = 0
        pages[-1].append(column)
        used += len(column[0])
    return pages


def _row_lines(name: str, name_width: int, cells: Sequence[str]) -> list[str]:
    """A name that is too long goes on several lines, with the cells beside the last."""
    *above, last = wrap(name, name_width) if len(name) > name_width else [name]
    return [*above, (last.ljust(name_width) + "".join(cells)).rstrip()]


def _under_groups(rows: Sequence[TableRow], row_lines: list[list[str]], language: Language, width: int) -> list[str]:
    lines = []
    group = None
    for row, lines_of_row in zip(rows, row_lines, strict=True):
        if row.group and row.group != group:
            lines += wrap_text(row.group.show(language), width)
        group = row.group
        lines += lines_of_row
    return lines
