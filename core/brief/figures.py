"""A brief's main table and its charts: the forecast beside history, the earlier forecast and Statistics Norway's."""

from collections.abc import Sequence

from modex.core.brief.facts import WORTH_SAYING, ByYear, Facts
from modex.core.brief.periods import Period, cells_of, headings_of, mean_key, periods_of, single_years
from modex.core.brief.wording import TITLES, sentences
from modex.core.model.figures import YEARS_OF_HISTORY_SHOWN
from modex.core.model.series import Series
from modex.core.reports.charts import Band, Curve, Points, YearChart
from modex.core.reports.parts import Part, Table, TableRow
from modex.core.text import Bilingual, _, pgettext

LOWEST = 5  # the percentiles that bound the band
HIGHEST = 95

_YEARS_OF_HISTORY_DRAWN = 8
_YEARS_AHEAD_DRAWN = 12  # more would squeeze the first years, which matter most

_EARLIER = _("Earlier forecast")
_OFFICIAL_OUTCOME = _("Statistics Norway, outcome")
_OFFICIAL_FORECAST = _("Statistics Norway, forecast")


def figure_parts(facts: Facts) -> list[Part]:
    """Where the table has a mean, the appendix has every year."""
    history: set[int] = set()
    for series in facts.series:
        history.update(facts.history(series, YEARS_OF_HISTORY_SHOWN))
    past = single_years(sorted(history))
    years = facts.run.forecast_years
    parts: list[Part] = [_table(facts, _("Growth in per cent"), past + periods_of(years))]
    parts += [_chart(facts, series) for series in facts.series]
    if periods_of(years) != single_years(years):
        parts.append(_table(facts, _("Growth in every year"), past + single_years(years), is_appendix=True))
    return parts


def has_band(facts: Facts) -> bool:
    return any(facts.percentile(series, LOWEST) for series in facts.series)


def _table(facts: Facts, caption: Bilingual, periods: Sequence[Period], is_appendix: bool = False) -> Table:
    rows = []
    for series in facts.series:
        rows += _rows(facts, series, periods)
    key = sentences(
        _("Outcomes up to {year}, then the forecast.", year=facts.base_year)
        if periods[0][0] <= facts.base_year
        else None,
        _("Marked figures are set by the analyst.") if any(row.marked for row in rows) else None,
        mean_key(periods),
        _("The range holds 9 in 10 simulated outcomes, with the assumptions taken as known.")
        if has_band(facts)
        else None,
    )
    return Table(caption, None, headings_of(periods), rows, key, 1, facts.base_year, is_appendix=is_appendix)


def _rows(facts: Facts, series: Series, periods: Sequence[Period]) -> list[TableRow]:
    growth = facts.history(series, YEARS_OF_HISTORY_SHOWN) | facts.forecast(series)
    given = set(facts.given_years(series))
    marked = [column for column, period in enumerate(periods) if set(period) <= given]
    rows = [TableRow(TITLES[series], cells_of(periods, growth), marked=marked, is_main=True)]

    # The mean of a percentile over several years is no percentile of their mean.
    banded = {period[0] for period in periods if len(period) == 1} - given
    details = (
        (_EARLIER, facts.earlier_forecast(series)),
        (_("Revision, points"), facts.revision(series)),
        (_OFFICIAL_OUTCOME, _further_outcomes(facts, series, YEARS_OF_HISTORY_SHOWN)),
        (_OFFICIAL_FORECAST, facts.official(series)[1]),
        (_("Range, upper end"), _in_years(facts.percentile(series, HIGHEST), banded)),
        (_("Range, lower end"), _in_years(facts.percentile(series, LOWEST), banded)),
    )
    for name, by_year in details:
        cells = cells_of(periods, by_year)
        if any(cell != "" for cell in cells):
            rows.append(TableRow(name, cells))
    return rows


def _further_outcomes(facts: Facts, series: Series, years_of_history: int) -> ByYear:
    """Statistics Norway's outcomes, as far as the history does not give them already."""
    history = facts.history(series, years_of_history)
    further = {}
    for year, rate in facts.official(series)[0].items():
        differs = year in history and abs(rate - history[year]) > 2 * WORTH_SAYING  # it publishes one decimal
        if year > facts.base_year or differs:
            further[year] = rate
    return further


def _chart(facts: Facts, series: Series) -> YearChart:
    history = facts.history(series, _YEARS_OF_HISTORY_DRAWN)
    start = _in_years(history, {facts.base_year})
    years = set(range(facts.base_year - _YEARS_OF_HISTORY_DRAWN + 1, facts.base_year + _YEARS_AHEAD_DRAWN + 1))
    curves = [
        Curve(pgettext("legend", "Outcome"), history, "history"),
        Curve(pgettext("legend", "Forecast"), start | facts.forecast(series)),
        Curve(_EARLIER, facts.earlier_forecast(series), "reference"),
        Curve(_OFFICIAL_OUTCOME, _further_outcomes(facts, series, _YEARS_OF_HISTORY_DRAWN), "other outcome"),
        Curve(_OFFICIAL_FORECAST, facts.official(series)[1], "other forecast"),
    ]
    bands = []
    if low := _in_years(facts.percentile(series, LOWEST), years):
        high = _in_years(facts.percentile(series, HIGHEST), years)
        bands.append(Band(_("Range, 9 in 10"), start | low, start | high))
    drawn = []
    for curve in curves:
        if points := _in_years(curve.points, years):
            drawn.append(curve._replace(points=points))
    return YearChart(TITLES[series], _("growth in per cent"), facts.base_year, drawn, bands, from_zero=True)


def _in_years(by_year: Points, years: set[int]) -> ByYear:
    return {year: figure for year, figure in by_year.items() if year in years and figure is not None}
