"""Records as CSV and JSON."""

import csv
import io
import json
from collections.abc import Iterable, Sequence

from modex.core.reports.parts import Datum, Record


def as_csv(columns: Sequence[str], rows: Iterable[Record]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for row in rows:
        writer.writerow(map(_csv_cell, row))
    return text.getvalue()


def as_json(columns: Sequence[str], rows: Iterable[Record]) -> str:
    lines = []
    for row in rows:
        record = dict(zip(columns, row, strict=True))
        lines.append(json.dumps(record, ensure_ascii=False, allow_nan=False))
    return "[\n" + ",\n".join(lines) + "\n]\n"


def _csv_cell(cell: Datum) -> str:
    if isinstance(cell, float):
        return f"{cell:z.9f}"
    if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")):
        return f"'{cell}"  # or a spreadsheet would take it for a formula
    return "" if cell is None else str(cell)
