"""A model's series as a report, whose records have the form of a data file."""

from collections.abc import Mapping, Sequence

from modex.core.reports.charts import Curve, YearChart
from modex.core.reports.parts import Level, Note, Records, Report, plain_table
from modex.core.text import Bilingual, _, verbatim
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period
from modex.core.troll.runs.presentation import chart_points, figure_rows, period_cell, period_chart

_YEARS_OF_HISTORY = 5  # in a table or a chart


def solution_report(
    title: Bilingual, data: Dataset, first: Period, last: Period, period_heading: str, headings: Mapping[str, str]
) -> Report:
    """Readers get the periods solved after some history, and programs every period.

    `headings` has the names that the user's file spells otherwise than the model.
    """
    while period_heading.upper() in data.columns:  # two columns of one name could not be read back
        period_heading += "_"
    columns = [period_heading, *(headings.get(name, name) for name in data.names)]
    rows = []
    for period, figures in zip(data.periods, figure_rows(data), strict=True):
        rows.append((period_cell(period), *figures))
    for_readers = rows[max(data.row(_start_of_history(data, first)), 0) : max(data.row(last) + 1, 0)] or rows
    table = plain_table(None, [verbatim(column) for column in columns], for_readers, decimals=None)
    report = Report(title, [table, Records(columns, rows, is_input_file=True, in_full=True)])
    if len(for_readers) == len(rows):
        return report
    text = _("CSV, JSON and the sheet Data have all of {first} to {last}.", first=data.first, last=data.last)
    return report.with_parts(Note(Level.BASIS, text))


def residuals_file_report(residuals: Dataset) -> Report:
    """What `read_residuals_file` reads back."""
    return solution_report(_("Residuals"), residuals, residuals.first, residuals.last, "period", {})


def solution_charts(data: Dataset, names: Sequence[str], first: Period, last: Period) -> list[YearChart]:
    """Each series from the first period solved to the last, after some of its history."""
    start = _start_of_history(data, first)
    history = data.window(start, first.plus(-1), names)
    solution = data.window(max(start, first.plus(-1)), last, names)
    charts = []
    for name in names:
        curves = [
            Curve(_("History"), chart_points(history, name), "history"),
            Curve(_("Solution"), chart_points(solution, name)),
        ]
        charts.append(period_chart(name, _("level"), first, curves))
    return charts


def _start_of_history(data: Dataset, first: Period) -> Period:
    earliest = first.plus(-_YEARS_OF_HISTORY * first.per_year)
    return min(max(data.first, earliest), first)
