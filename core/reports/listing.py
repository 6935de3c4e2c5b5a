"""Records as CSV and JSON."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from itertools import chain

from modex.core.reports.parts import Datum, Record

# A spreadsheet takes this for a formula, also where it splits a line at another separator than the file's.
_FORMULA_START = re.compile(r'(^|[;\t\r\n][ "]*)(?=[=+@-])')


def as_csv(columns: Sequence[str], rows: Iterable[Record], *, in_full: bool = False, for_excel: bool = False) -> str:
    return csv_text(chain([columns], rows), _figure_in_full if in_full else _rounded_figure, for_excel)


def csv_text(rows: Iterable[Sequence[Datum]], write_figure: Callable[[float], str], for_excel: bool) -> str:
    """Norwegian Excel needs semicolons, decimal commas, and a byte-order mark to show æ, ø and å."""

    def write_cell(cell: Datum) -> str:
        if isinstance(cell, float):
            figure = write_figure(cell)
            return figure.replace(".", ",") if for_excel else figure
        if isinstance(cell, str):
            return _FORMULA_START.sub(r"\1'", cell)
        return "" if cell is None else str(cell)

    text = io.StringIO()
    if for_excel:
        text.write("\ufeff")
    writer = csv.writer(text, delimiter=";" if for_excel else ",", lineterminator="\n")
    for row in rows:
        writer.writerow(map(write_cell, row))
    return text.getvalue()


def as_json(columns: Sequence[str], rows: Iterable[Record]) -> str:
    lines = []
    for row in rows:
        record = dict(zip(columns, row, strict=True))
        lines.append(json.dumps(record, ensure_ascii=False, allow_nan=False))
    return "[\n" + ",\n".join(lines) + "\n]\n"


def _figure_in_full(figure: float) -> str:
    """With the 15 digits that a spreadsheet keeps, and at least six decimals."""
    digits = f"{figure:z.15g}"
    if "e" in digits:
        digits = f"{Decimal(digits):f}"
    elif "." in digits[:-6]:
        return digits
    whole, __, decimals = digits.partition(".")
    return f"{whole}.{decimals:0<6}"


def _rounded_figure(figure: float) -> str:
    return f"{figure:z.9f}"
