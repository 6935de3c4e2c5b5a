"""Rows of figures as CSV and JSON."""

import csv
import io
import json
from collections.abc import Collection, Sequence

from modex.core.model.countries import CODES
from modex.core.model.figures import Figures

Cell = str | int | float | None
Row = tuple[Cell, ...]

FIGURE_COLUMNS = ("variable", "country", "year", "index", "growth")


def figure_rows(figures: Figures, countries: Collection[str] = CODES) -> list[Row]:
    return [
        (series.variable, series.country, year, index, growth)
        for series, column in figures.columns.items()
        if series.country in countries
        for year, index, growth in zip(figures.years, *column, strict=True)
    ]


def as_csv(columns: Sequence[str], rows: Sequence[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def as_json(columns: Sequence[str], rows: Sequence[Row]) -> str:
    objects = (json.dumps(dict(zip(columns, row, strict=True)), ensure_ascii=False, allow_nan=False) for row in rows)
    return "[\n" + ",\n".join(objects) + "\n]\n"


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:z.9f}"
    if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")):
        return f"'{cell}"  # or a spreadsheet would take it for a formula
    return "" if cell is None else str(cell)
