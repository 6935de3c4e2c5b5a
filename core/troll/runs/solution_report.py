"""A model's figures as output. They can be of any size, so a fixed number of decimals would lose some."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal

from modex.core.tables.listing import Cell
from modex.core.tables.printed import UNKNOWN, Printout
from modex.core.tables.report import Report
from modex.core.text import Bilingual
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period

_PAGE_WIDTH = 100


class _InFull(float):
    """Whatever format is asked for, it has the 15 digits that a spreadsheet keeps, and at least six decimals."""

    def __format__(self, _: str) -> str:
        digits = float.__format__(self, "z.15g")
        whole, _, decimals = (f"{Decimal(digits):f}" if "e" in digits else digits).partition(".")
        return f"{whole}.{decimals:0<6}"


def figure_cell(value: float) -> Cell:
    return None if math.isnan(value) else _InFull(value)


def period_cell(period: Period) -> Cell:
    return period.serial if period.per_year == 1 else str(period)


def paged_table(
    corner: str, row_names: Sequence[str], columns: Mapping[str, Sequence[float]], form: str | None = None
) -> Printout:
    """As many tables as it takes to keep the columns on the page."""
    margin = max(map(len, [corner, *row_names]))
    stub = [name.ljust(margin) for name in [corner, *row_names]]
    pages = [stub]
    for name, values in columns.items():
        own_form = form or _column_form(values)
        cells = [name, *(UNKNOWN if math.isnan(value) else format(value, own_form) for value in values)]
        width = 2 + max(map(len, cells))
        if pages[-1] is not stub and len(pages[-1][0]) + width > _PAGE_WIDTH:
            pages.append(stub)
        pages[-1] = [line + cell.rjust(width) for line, cell in zip(pages[-1], cells, strict=True)]
    return as_printed([line for top, *body in pages for line in ("", top, "-" * len(top), *body)])


def as_printed(lines: Sequence[str]) -> Printout:
    return Printout(tuple(lines), tuple(lines), tuple(lines))


def dataset_report(
    title: Sequence[Bilingual], data: Dataset, period_heading: str, headings: Mapping[str, str], form: str
) -> Report:
    """In the form of a data file. A large model takes long to lay out, so only what the format uses is made."""
    names = [headings.get(name, name) for name in data.names]
    while period_heading.upper() in data.columns:
        period_heading += "_"
    text: list[Bilingual | Printout] = []
    if form not in ("csv", "json"):
        columns = dict(zip(names, data.values.T.tolist(), strict=True))
        text = [*title, paged_table(period_heading, list(map(str, data.periods)), columns)]
    rows = zip(data.periods, data.values.tolist(), strict=True) if form != "text" else ()
    cells = [(period_cell(period), *map(figure_cell, row)) for period, row in rows]
    return Report(text, [period_heading, *names], cells, next(iter(title), None), is_input_file=True)


def _column_form(values: Sequence[float]) -> str:
    """The same decimals down a column, enough for six digits of its largest figure."""
    largest = max((abs(value) for value in values if not math.isnan(value)), default=0.0) or 1.0
    return f"z.{max(0, 5 - math.floor(math.log10(largest)))}f" if 1e-4 <= largest < 1e15 else "z.5e"
