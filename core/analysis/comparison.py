"""The deviations of one run from another."""

from collections.abc import Sequence
from typing import NamedTuple

from modex.core.analysis.differences import Differences
from modex.core.analysis.layout import by_interest, for_terminal, title_of, two_runs, year_table
from modex.core.forecast.result import Result
from modex.core.model.figures import Column, Value
from modex.core.model.naming import country_name, variable_name
from modex.core.model.series import HEADINGS, Series
from modex.core.reports.charts import Chart, Curve, YearChart
from modex.core.tables.page import BLANK, fitted
from modex.core.tables.printed import Printout
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _, joined, verbatim

COLUMNS = ("variable", "country", "year", "reference", "alternative", "percent", "points")


class Deviation(NamedTuple):
    """One series, by forecast year."""

    reference: tuple[Value, ...]
    alternative: tuple[Value, ...]
    percent: tuple[Value, ...]
    points: tuple[Value, ...]


def deviation(differences: Differences, series: Series) -> Deviation:
    old, new = (_column(run, series, differences.years) for run in (differences.reference, differences.alternative))
    points = tuple(None if a is None or b is None else b - a for a, b in zip(old.growth, new.growth, strict=True))
    percent = tuple(
        (b / a - 1) * 100 if a and b and change is not None else None
        for a, b, change in zip(old.indices, new.indices, points, strict=True)
    )
    return Deviation(old.indices, new.indices, percent, points)


def comparison_report(
    reference_name: str, reference: Result, alternative_name: str, alternative: Result, countries: Sequence[str]
) -> Report:
    """The text and the charts leave out the assumed series that are the same in both runs."""
    differences = Differences(reference, alternative)
    years = differences.years
    deviations = {one: deviation(differences, one) for one in differences.series if one.country in countries}
    rows = [(*series, *row) for series, own in deviations.items() for row in zip(years, *own, strict=True)]
    solved = {*reference.version.solved, *alternative.version.solved}
    shown = by_interest((one for one in deviations if one in solved or one in differences.rates), countries)

    text: list[Bilingual | Printout] = [two_runs(reference_name, reference, alternative_name, alternative), BLANK]
    text += [*differences.in_words(), BLANK]
    for country in countries:
        own = {series.variable: deviations[series] for series in shown if series.country == country}
        name = country_name(country)
        text.append(
            year_table(
                _("{country}: deviation of the level, per cent", country=name),
                years,
                {key: one.percent for key, one in own.items()},
            )
        )
        text.append(
            year_table(
                _("{country}: deviation of growth, points", country=name),
                years,
                {key: one.points for key, one in own.items()},
            )
        )
    text.append(_legend(shown))

    names = reference_name, alternative_name
    charts = [
        _deviation_chart(one, deviations[one], years, *names) for one in shown if None not in deviations[one].percent
    ]
    charts[1:1] = [_level_chart(one, differences, *names) for one in shown[:1] if None not in deviations[one].percent]
    title = _("{alternative} against {reference}", alternative=alternative_name, reference=reference_name)
    runs = [(reference_name, reference), (alternative_name, alternative)]
    return Report(fitted(text), COLUMNS, rows, title, charts, runs)


def _column(run: Result, series: Series, years: range) -> Column:
    if series in run.figures.columns:
        return run.figures.column(series, years)
    return Column((100.0,) * len(years), (0.0,) * len(years))  # the krone, where it was not given


def _legend(series: Sequence[Series]) -> Printout:
    variables = dict.fromkeys(one.variable for one in series if one.variable in HEADINGS)
    return for_terminal(joined([joined([verbatim(one), variable_name(one)], ": ") for one in variables], ". "))


def _deviation_chart(series: Series, own: Deviation, years: range, reference: str, alternative: str) -> Chart:
    points = {years.start - 1: 0.0, **dict(zip(years, own.percent, strict=True))}
    unit = _("deviation from {reference} in %", reference=reference)
    return YearChart(title_of(series), unit, years.start - 1, [Curve(verbatim(alternative), points)])


def _level_chart(series: Series, differences: Differences, reference: str, alternative: str) -> Chart:
    base_year = differences.years.start - 1
    years = range(base_year, differences.years.stop)
    old, new = (
        dict(zip(years, _column(run, series, years).indices, strict=True))
        for run in (differences.reference, differences.alternative)
    )
    curves = [Curve(verbatim(reference), old, "reference"), Curve(verbatim(alternative), new)]
    return YearChart(title_of(series), _("index, {year} = 100", year=base_year), base_year, curves)
