"""Records as CSV and JSON."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from decimal import Decimal

from modex.core.reports.parts import Datum, Record


def as_csv(columns: Sequence[str], rows: Iterable[Record], *, in_full: bool = False) -> str:
    cell_text = _cell_in_full if in_full else _csv_cell
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for row in rows:
        writer.writerow(map(cell_text, row))
    return text.getvalue()


def as_json(columns: Sequence[str], rows: Iterable[Record]) -> str:
    lines = []
    for row in rows:
        record = dict(zip(columns, row, strict=True))
        lines.append(json.dumps(record, ensure_ascii=False, allow_nan=False))
    return "[\n" + ",\n".join(lines) + "\n]\n"


def _cell_in_full(cell: Datum) -> str:
    """A figure has the 15 digits that a spreadsheet keeps, and at least six decimals."""
    if not isinstance(cell, float):
        return _csv_cell(cell)
    digits = f"{cell:z.15g}"
    if "e" in digits:
        digits = f"{Decimal(digits):f}"
    elif "." in digits[:-6]:
        return digits
    whole, __, decimals = digits.partition(".")
    return f"{whole}.{decimals:0<6}"


def _csv_cell(cell: Datum) -> str:
    if isinstance(cell, float):
        return f"{cell:z.9f}"
    if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")):
        return f"'{cell}"  # or a spreadsheet would take it for a formula
    return "" if cell is None else str(cell)
