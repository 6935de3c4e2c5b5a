"""A run's table of figures, and the chart of each row."""

from collections.abc import Sequence

from modex.core.analysis.layout import by_interest
from modex.core.model.series import Series
from modex.core.model.series_charts import Measure
from modex.core.model.variables import variable_name
from modex.core.reports.charts import Curve, Points, YearChart
from modex.core.text import Bilingual, _, joined, verbatim
from modex.screens.displayed_dataset import DisplayedDataset
from modex.screens.widgets.figure_table import FigureRow, FigureSheet

_VISIBLE = 0.05  # a smaller change is shown as 0.0


def figure_sheet(
    run: DisplayedDataset, against: DisplayedDataset | None, country: str, measure: Measure
) -> FigureSheet:
    """The results first, by their interest, and then the assumptions."""
    rows = []
    for series in by_interest(run.figures.columns, [country]):
        figures = _points(run, series, measure, run.base_year)
        changes = _changes(figures, _forecast_of(against, series, measure, run.base_year)) if against else None
        rows.append(
            FigureRow(series.variable, variable_name(series.variable), figures, pinned_years(run, series), changes)
        )
    unit = _("Growth in %") if measure == "growth" else _("Index, {year} = 100", year=run.base_year)
    change_name = _("change from {name}", name=against.name if against else "")
    return FigureSheet(unit, run.figures.years, run.base_year, rows, change_name)


def row_chart(run: DisplayedDataset, others: Sequence[DisplayedDataset], series: Series, measure: Measure) -> YearChart:
    base_year = run.base_year
    points = _points(run, series, measure, base_year)
    history = {year: point for year, point in points.items() if year <= base_year}
    forecast = {year: point for year, point in points.items() if year >= base_year}
    curves = [Curve(_("history"), history, "history"), Curve(verbatim(run.name), forecast)]
    for other in others:
        its_forecast = _forecast_of(other, series, measure, base_year)
        if _changes(points, its_forecast) or max(its_forecast, default=0) > max(points):
            curves.append(Curve(verbatim(other.name), its_forecast, "reference"))
    if measure == "growth":
        curves += _official_curves(run, series)
    unit = _("growth in %") if measure == "growth" else _("index, {year} = 100", year=base_year)
    return YearChart(_title(run, series), unit, base_year, curves)


def pinned_years(run: DisplayedDataset, series: Series) -> list[int]:
    if run.result is None:
        return []
    return list(run.result.assumptions.pins_in(run.result.forecast_years).get(series, ()))


def _title(run: DisplayedDataset, series: Series) -> Bilingual:
    name = variable_name(series.variable)
    if series.variable == "XEN" and run.result and run.result.good:
        name = joined([name, run.result.good])
    return joined([name, verbatim(f"({series})")], " ")


def _points(run: DisplayedDataset, series: Series, measure: Measure, base_year: int) -> Points:
    """An index is 100 in the base year that is asked for, so that runs from different years can be compared."""
    years = run.figures.years
    column = run.figures.column(series, years)
    if measure == "growth":
        return dict(zip(years, column.growth, strict=True))
    indices = dict(zip(years, column.indices, strict=True))
    if base_year == run.base_year:
        return indices
    base = indices.get(base_year)
    return {year: 100 * index / base for year, index in indices.items() if base and index is not None}


def _forecast_of(run: DisplayedDataset, series: Series, measure: Measure, base_year: int) -> Points:
    points = _points(run, series, measure, base_year)
    return {year: point for year, point in points.items() if year > run.base_year}


def _changes(new: Points, old: Points) -> Points | None:
    """None where none of them would show."""
    changes = {}
    for year, figure in new.items():
        earlier = old.get(year)
        if figure is not None and earlier is not None:
            changes[year] = figure - earlier
    return changes if any(abs(change) >= _VISIBLE for change in changes.values()) else None


def _official_curves(run: DisplayedDataset, series: Series) -> list[Curve]:
    """Statistics Norway's figures for the run's forecast years. Some of them may be outcomes by now."""
    official = run.result.databank.provenance.official_growth(series) if run.result else None
    if official is None:
        return []
    outcomes: dict[int, float] = {}
    forecasts: dict[int, float] = {}
    for year, rate in official.by_year.items():
        if run.base_year < year < run.figures.years.stop:
            kind = outcomes if year <= official.last_outcome else forecasts
            kind[year] = rate
    return [
        Curve(_("SSB's outcome"), outcomes, "other outcome"),
        Curve(_("SSB's forecast"), forecasts, "other forecast"),
    ]
