"""Charts of series as indices or growth."""

from collections.abc import Sequence
from typing import Literal

from modex.core.model.countries import NORWAY
from modex.core.model.figures import Figures
from modex.core.model.naming import series_name
from modex.core.model.series import HEADINGS, Series
from modex.core.reports.charts import Curve, YearChart
from modex.core.text import _, verbatim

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


def series_chart(figures: Figures, series: Series, base_year: int, measure: Measure = "indices") -> YearChart:
    points = dict(zip(figures.years, getattr(figures.column(series, figures.years), measure), strict=True))
    curves = [
        Curve(_("history"), {year: point for year, point in points.items() if year <= base_year}, "history"),
        Curve(_("forecast"), {year: point for year, point in points.items() if year >= base_year}),
    ]
    unit = _("growth in %") if measure == "growth" else _("index, {year} = 100", year=base_year)
    return YearChart(HEADINGS.get(series.variable, verbatim(series.variable)), unit, base_year, curves)


def main_charts(figures: Figures, countries: Sequence[str], base_year: int) -> list[YearChart]:
    """What the model says of each country, Norway first. For a country with none of that, the series that it has."""
    charts = []
    for country in sorted(countries, key=lambda country: country != NORWAY):
        held = [series.variable for series in figures.columns if series.country == country]
        main = [one for one in (_OF_NORWAY if country == NORWAY else _OF_OTHERS) if one[0] in held]
        for variable, measure in main or [(variable, "indices") for variable in held]:
            series = Series(variable, country)
            charts.append(series_chart(figures, series, base_year, measure)._replace(title=series_name(series)))
    return charts
