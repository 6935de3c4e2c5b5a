"""Writes assumptions as a file that the reader takes back unchanged."""

import io
from pathlib import Path

from modex.core.files.writing import write_whole
from modex.core.forecast.assumptions import Assumptions
from modex.core.model.series import ASSUMED_SERIES
from modex.core.tables.report import unknown_format


def save_assumptions(path: Path, assumptions: Assumptions) -> None:
    """Blanks after each last rate stand for its continuing."""
    years = max(map(len, assumptions.rates.values()), default=1)
    rows: list[list[str | float | None]] = [
        ["variable", "country", *range(assumptions.base_year + 1, assumptions.base_year + 1 + years)]
    ]
    for series in ASSUMED_SERIES:
        if rates := assumptions.rates.get(series):
            rows.append([*series, *rates, *[None] * (years - len(rates))])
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
