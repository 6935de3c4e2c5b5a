"""What the reports of a solution and of a shift share: years from quarters, charts, and the mark of a partial run."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError, ModexError
from modex.core.reports.charts import Curve, Points, YearChart
from modex.core.reports.parts import Level, Note, Records, Report
from modex.core.text import Bilingual, _, verbatim
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period, name_periods
from modex.core.troll.runs.request import Annual

PARTIAL = "partial"  # the column that marks CSV and JSON
SHOWN_BY_DEFAULT = 10
MOST_CHARTS = 24


class Outcome(NamedTuple):
    report: Report
    failure: ModexError | None  # it is raised once the report has been written


def in_years(data: Dataset, annual: Annual | None) -> tuple[Dataset, list[Note]]:
    """A year has a figure only where all four quarters have. Years at either end that the data do not cover go."""
    if not annual or data.first.per_year == 1:
        return data, []
    first = data.first.plus(3).first_quarter
    last = data.last.plus(-3).last_quarter
    if last < first:
        message = _("--annual needs a whole year, but the figures run from {first} to {last}.")
        raise InputError(message.format(first=data.first, last=data.last))
    quarters = data.window(first, last, data.names).values.reshape(-1, 4, len(data.names))
    values = quarters.sum(axis=1) if annual == "sum" else quarters.mean(axis=1)

    rule = _("A year is the sum of its quarters.") if annual == "sum" else _("A year is the mean of its quarters.")
    notes = [Note(Level.BASIS, rule)]
    left_out = [period for period in data.periods if not first <= period <= last]
    if left_out:
        text = _("Left out, since they make no whole year: {periods}.", periods=name_periods(left_out))
        notes.append(Note(Level.REMARK, text))
    return Dataset(first.year, data.names, values), notes


def raise_if_nothing_to_show(failure: ModexError | None, annual: Annual | None, first: Period, last: Period) -> None:
    """A run that failed before its first whole year has no annual figures, and the failure is the cause to give."""
    has_whole_year = first.per_year == 1 or first.plus(3).first_quarter.plus(3) <= last
    if failure and annual and not has_whole_year:
        raise failure


def marked_as_partial(report: Report, last: Period) -> Report:
    """In the title and the first warning, and for programs in a last column that is 1 throughout."""
    heading = PARTIAL
    while heading in map(str.lower, report.records.columns):
        heading += "_"
    records = report.records._replace(
        columns=[*report.records.columns, heading], rows=[(*row, 1) for row in report.records.rows]
    )
    text = _("These figures are partial. They end in {last}, since {next} failed.", last=last, next=last.plus(1))
    others = [part for part in report.parts if not isinstance(part, Records)]
    title = _("Partial: {title}", title=report.title)
    return replace(report, title=title, parts=[Note(Level.WARNING, text), *others, records])


def period_cell(period: Period) -> int | str:
    """A year is a number, and a quarter is text."""
    return period.serial if period.per_year == 1 else str(period)


def period_headings(periods: Sequence[Period]) -> list[Bilingual | int]:
    return [period.serial if period.per_year == 1 else verbatim(str(period)) for period in periods]


def figure_rows(data: Dataset) -> list[list[float | None]]:
    """A list for each period, with None for unknown."""
    rows: list[list[float | None]] = np.where(np.isnan(data.values), np.array(None), data.values).tolist()
    return rows


def chart_points(data: Dataset, name: str) -> Points:
    points = {}
    for period, value in zip(data.periods, data.values[:, data.columns[name]].tolist(), strict=True):
        points[period.serial] = None if math.isnan(value) else value
    return points


def period_chart(name: str, unit: Bilingual, first: Period, curves: Sequence[Curve]) -> YearChart:
    """The periods before the first are shaded as history. A model's figures can be of any size."""
    largest = max((abs(value or 0) for curve in curves for value in curve.points.values()), default=0)
    resolution = largest / 1000 or 1.0
    in_quarters = first.per_year == 4
    return YearChart(verbatim(name), unit, first.serial - 1, curves, in_quarters=in_quarters, resolution=resolution)


def charted(names: Sequence[str]) -> tuple[Sequence[str], list[Note]]:
    if len(names) <= MOST_CHARTS:
        return names, []
    text = _("Pages and pictures have charts of the first {count} variables.", count=MOST_CHARTS)
    return names[:MOST_CHARTS], [Note(Level.BASIS, text)]
