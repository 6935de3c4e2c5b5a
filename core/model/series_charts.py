"""Charts of series as indices or growth."""

from collections.abc import Sequence
from typing import Literal

from modex.core.model.countries import NORWAY
from modex.core.model.figures import Figures
from modex.core.model.series import Series, series_name
from modex.core.model.variables import variable_of
from modex.core.reports.charts import Curve, YearChart
from modex.core.text import Bilingual, _

Measure = Literal["indices", "growth"]


_OF_NORWAY: tuple[tuple[str, Measure], ...] = (
    ("XEN", "indices"),
    ("XEN", "growth"),
    ("BEN", "indices"),
    ("MNE", "indices"),
    ("PE", "indices"),
    ("WP", "indices"),
)
_OF_OTHERS: tuple[tuple[str, Measure], ...] = (("PE", "indices"), ("B", "indices"))


def series_chart(
    figures: Figures, series: Series, base_year: int, measure: Measure = "indices", good: Bilingual | None = None
) -> YearChart:
    column = figures.column(series, figures.years)
    values = column.growth if measure == "growth" else column.indices
    points = dict(zip(figures.years, values, strict=True))
    history = {year: point for year, point in points.items() if year <= base_year}
    forecast = {year: point for year, point in points.items() if year >= base_year}
    curves = [Curve(_("history"), history, "history"), Curve(_("forecast"), forecast)]
    unit = _("growth in %") if measure == "growth" else _("index, {year} = 100", year=base_year)
    return YearChart(variable_of(series.variable).heading_for(good), unit, base_year, curves)


def main_charts(figures: Figures, countries: Sequence[str], base_year: int) -> list[YearChart]:
    """What the model says of each country, Norway first. For a country with none of that, the series that it has."""
    charts = []
    for country in sorted(countries, key=lambda country: country != NORWAY):
        variables = [series.variable for series in figures.columns if series.country == country]
        usual = _OF_NORWAY if country == NORWAY else _OF_OTHERS
        drawn = [(variable, measure) for variable, measure in usual if variable in variables]
        for variable, measure in drawn or [(variable, "indices") for variable in variables]:
            series = Series(variable, country)
            chart = series_chart(figures, series, base_year, measure)
            charts.append(chart._replace(title=series_name(series)))
    return charts
