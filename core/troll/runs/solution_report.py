"""A model's series as a report, whose records have the form of a data file."""

import math
from collections.abc import Mapping
from decimal import Decimal

from modex.core.reports.parts import Records, Report, plain_table
from modex.core.text import Bilingual, _, verbatim
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period


class _FullPrecision(float):
    """A model's figures can be of any size, so the fixed decimals of other CSV would lose some.

    Whatever format is asked for, it has the 15 digits that a spreadsheet keeps, and at least six decimals.
    """

    def __format__(self, format_spec: str) -> str:
        digits = float.__format__(self, "z.15g")
        if "e" in digits:
            digits = f"{Decimal(digits):f}"
        whole, __, decimals = digits.partition(".")
        return f"{whole}.{decimals:0<6}"


def figure_cell(value: float) -> float | None:
    return None if math.isnan(value) else _FullPrecision(value)


def period_cell(period: Period) -> int | str:
    """A year is a number, and a quarter is text."""
    return period.serial if period.per_year == 1 else str(period)


def dataset_report(title: Bilingual, data: Dataset, period_heading: str, headings: Mapping[str, str]) -> Report:
    """A row for each period. `headings` has the names that the user's file spells otherwise than the model."""
    while period_heading.upper() in data.columns:  # two columns of one name could not be read back
        period_heading += "_"
    columns = [period_heading, *(headings.get(name, name) for name in data.names)]
    rows = []
    for period, values in zip(data.periods, data.values.tolist(), strict=True):
        rows.append((period_cell(period), *map(figure_cell, values)))
    table = plain_table(None, [verbatim(column) for column in columns], rows, decimals=None)
    return Report(title, [table, Records(columns, rows, is_input_file=True)])


def residuals_file_report(residuals: Dataset) -> Report:
    """What `read_residuals_file` reads back."""
    return dataset_report(_("Residuals"), residuals, "period", {})
