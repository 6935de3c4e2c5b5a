"""Writes assumptions as a file that the reader takes back unchanged."""

import io
from pathlib import Path

from modex.core.files.atomic_write import write_whole
from modex.core.forecast.assumptions import Assumptions
from modex.core.model.series import ASSUMED_SERIES
from modex.core.tables.report import unknown_format


def save_assumptions(path: Path, assumptions: Assumptions) -> None:
    """Blanks after each last rate stand for its continuing. In a pin's row they are free years."""
    first = assumptions.base_year + 1
    figures = [
        (series, dict(enumerate(rates, start=first)))
        for series in dict.fromkeys([*ASSUMED_SERIES, *assumptions.rates])
        if (rates := assumptions.rates.get(series))
    ]
    figures += [(series, dict(by_year)) for series, by_year in assumptions.pins.items() if by_year]
    years = range(first, max((max(by_year) for _, by_year in figures), default=first) + 1)
    rows: list[list[str | float | None]] = [["variable", "country", *years]]
    rows += [[*series, *map(by_year.get, years)] for series, by_year in figures]
    writers = {".csv": _csv, ".xlsx": _workbook}
    if path.suffix.lower() not in writers:
        raise unknown_format(path, list(writers))
    write_whole(path, writers[path.suffix.lower()](rows))


def _csv(rows: list[list[str | float | None]]) -> bytes:
    return "".join(",".join("" if cell is None else str(cell) for cell in row) + "\n" for row in rows).encode()


def _workbook(rows: list[list[str | float | None]]) -> bytes:
    from openpyxl import Workbook

    book, content = Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    for row in rows:
        sheet.append(row)
    sheet.freeze_panes = "C2"
    book.save(content)
    return content.getvalue()
