"""Which rows of a table hold data. One that has figures is never passed over without a remark."""

import re

from modex.core.collector import collector_paused
from modex.core.files.findings import Findings
from modex.core.files.grid import Cell, Row
from modex.core.files.headers import Form, Head
from modex.core.files.labels import find_year, heading
from modex.core.files.notation import is_figure
from modex.core.files.progress import reading
from modex.core.text import Bilingual, _, listed

# A cell takes about 230 bytes, and a row as much as three more. A letter takes up to four.
MOST_CELLS = 2_500_000
_CELLS_FOR_A_ROW = 3
_LETTERS_FOR_A_CELL = 60
TOO_MANY_CELLS = _("The table is too large from here on. Keep only the rows and columns that are needed.")

_STRUCK_OUT = re.compile(r"#(?![A-Z/0]+[!?]|N/A|I/T)")  # but not one of Excel's errors
_NOTE = re.compile(r"(kilder?|sources?|notes?|merknad(er)?|fotnoter?)\s*:", re.IGNORECASE)
_HEADING_OF_COMMENTS = re.compile(r"comment|kommentar|kilde|source|note|merknad")
_HEADINGS_OF_LABELS = ("variable", "series", "country", "year", "period", "exporter", "importer", "name")


def data_rows(head: Head, form: Form, findings: Findings) -> list[Row]:
    header = head.header
    corner = header.first
    _remark_on_rows(
        findings,
        [row for row in head.titles if _has_figures(row)],
        _("Rows above the header are not read, though these have figures: {lines}."),
    )
    rows = [row for row in _rows_below(head, form, findings) if not _repeats(row, header, corner)]
    plain_rows = [row for row in rows if not _is_aside(row, corner)]
    if len(plain_rows) == len(rows):
        return rows

    always_filled = set(plain_rows[0].cells if plain_rows else ())
    for row in plain_rows:
        always_filled.intersection_update(row.cells)
    kept = []
    skipped = []
    for row in rows:
        if not _is_aside(row, corner) or _is_data_with_note(row, header, always_filled):
            kept.append(row)
        elif _has_figures(row):
            skipped.append(row)
    _remark_on_rows(findings, skipped, _("Rows that are taken as notes, and not read, have figures: {lines}."))
    return kept


@collector_paused()
def _rows_below(head: Head, form: Form, findings: Findings) -> list[Row]:
    sieve = form.sieve(head.header) if form.sieve else None
    last_line = head.grid.last_line
    header_line = head.header.line
    rows = []
    cell_count = 0
    with reading(findings.source.en) as report:
        next_report = header_line

        def is_needed(line: int, texts: list[str]) -> bool:
            nonlocal next_report
            if next_report <= line <= last_line:
                report(100 * line // last_line)
                next_report = line + last_line // 100 + 1
            return line > header_line and (sieve is None or sieve(line, texts))

        for row in head.grid.sifted(is_needed):
            rows.append(row)
            letters = 0
            for cell in row.cells.values():
                letters += len(cell.text)
            cell_count += len(row.cells) + _CELLS_FOR_A_ROW + letters // _LETTERS_FOR_A_CELL
            if cell_count > MOST_CELLS:
                findings.stop(TOO_MANY_CELLS, row.first)
        report(100)
    return rows


def _repeats(row: Row, header: Row, corner: Cell) -> bool:
    """Files that are joined end to end repeat their header."""
    return row.first.text == corner.text and _texts(row) == _texts(header)


def _is_aside(row: Row, corner: Cell) -> bool:
    """A note, or a row number with nothing beside it."""
    first = row.first
    if first.column < corner.column:
        return max(row.cells) < corner.column
    return bool(_STRUCK_OUT.match(first.text) or _NOTE.match(first.text))


def _is_data_with_note(row: Row, header: Row, always_filled: set[int]) -> bool:
    """The note stands in a column of comments, and the rest is like any other row."""
    note = row.first
    column_heading = heading(header.cell(note.column))
    if not _NOTE.match(note.text) or column_heading in _HEADINGS_OF_LABELS:
        return False
    is_for_comments = _HEADING_OF_COMMENTS.match(column_heading) or note.column not in always_filled
    return bool(is_for_comments) and always_filled <= row.cells.keys() and _has_figures(row)


def _has_figures(row: Row) -> bool:
    """A year alone, as in a title or a source, is no figure. Nor is a row's number."""
    figures = [cell for cell in row.cells.values() if is_figure(cell)]
    return len(row.cells) > 1 and any(not find_year(cell) for cell in figures)


def _remark_on_rows(findings: Findings, rows: list[Row], remark: Bilingual) -> None:
    if rows:
        lines = listed(str(row.line) for row in rows)
        findings.remark(remark.format(lines=_("line {line}", line=lines)))


def _texts(row: Row) -> dict[int, str]:
    return {column: cell.text for column, cell in row.cells.items()}
