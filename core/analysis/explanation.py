"""The causes of the deviations between two runs, as a report."""

from collections.abc import Mapping, Sequence

from modex.core.analysis.contributions import ADD_FACTORS, COEFFICIENTS, EQUATIONS, START, Source, contributions
from modex.core.analysis.differences import Differences
from modex.core.analysis.layout import by_interest, title_of, two_runs, year_table
from modex.core.forecast.result import Result
from modex.core.model.series import Series, name_series
from modex.core.reports.charts import BarChart
from modex.core.tables.page import BLANK, fitted
from modex.core.tables.printed import Printout
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _, joined, verbatim

COLUMNS = ("variable", "country", "year", "source", "contribution")

_MOST_NAMED = 8
_VISIBLE = 0.005

_OTHERS = "..."

_SOURCES = {
    COEFFICIENTS: _("coefficients"),
    START: _("start"),
    ADD_FACTORS: _("add-factors"),
    EQUATIONS: _("equations"),
    _OTHERS: _("others"),
    "V": _("{country} costs"),
    "R": _("{country} GDP"),
    "PA": _("{country} home prices"),
    "KAP": _("{country} capacity"),
    "FX": _("the krone"),
}
_NATIONALITIES = {
    "CA": _("Canadian"),
    "US": _("US"),
    "JA": _("Japanese"),
    "BL": _("Belgian"),
    "NL": _("Dutch"),
    "GE": _("German"),
    "FR": _("French"),
    "IT": _("Italian"),
    "UK": _("British"),
    "NO": _("Norwegian"),
    "SV": _("Swedish"),
    "DA": _("Danish"),
    "SF": _("Finnish"),
    "AU": _("Austrian"),
    "CH": _("Swiss"),
}


def explanation_report(
    reference_name: str, reference: Result, alternative_name: str, alternative: Result, countries: Sequence[str]
) -> Report:
    """The text and the charts rank the causes of each solved series in the last year."""
    differences = Differences(reference, alternative)
    years, split = differences.years, contributions(differences)
    parts: dict[Series, dict[Source, list[float]]] = {
        series: {source: table[:, column].tolist() for source, table in split.by_source.items()}
        for column, series in enumerate(split.series)
        if series.country in countries
    }
    rows = [
        (*series, year, str(source), figures[at])
        for series, own in parts.items()
        for at, year in enumerate(years)
        for source, figures in own.items()
    ]
    solved = {*reference.version.solved, *alternative.version.solved}
    ranked = {one: _ranked(parts[one]) for one in by_interest(parts, countries) if one in solved and split.by_source}

    text: list[Bilingual | Printout] = [two_runs(reference_name, reference, alternative_name, alternative), BLANK]
    text += differences.in_words()
    if without_log := [series for series in differences.series if series not in split.series]:
        text.append(_("Not always above zero, and so not split: {series}.", series=name_series(without_log)))
    text += (
        [
            _(
                "Contributions are 100 x the log deviation of the level, close to per cent. "
                "They add up to the whole deviation."
            ),
            BLANK,
        ]
        if ranked
        else []
    )
    charts = []
    for series, causes in ranked.items():
        total = sum(figures[-1] for figures in parts[series].values())
        bars = [(_name(source), figures[-1]) for source, figures in causes.items() if abs(figures[-1]) >= _VISIBLE]
        text.append(
            _("{series}, {year}: {total} in all", series=title_of(series), year=years[-1], total=f"{total:+z.2f}")
        )
        if bars:
            text.append(joined([joined([name, verbatim(f"{figure:+z.2f}")], " ") for name, figure in bars]))
            charts.append(
                BarChart(title_of(series), _("contribution in {year}, 100 x log deviation", year=years[-1]), bars)
            )
        text.append(BLANK)
    for series in list(ranked)[:1]:
        columns = {str(source): figures for source, figures in ranked[series].items()}
        totals = [sum(figures) for figures in zip(*parts[series].values(), strict=True)]
        text.append(year_table(_("{series}, year by year", series=title_of(series)), years, columns | {"Sum": totals}))

    title = _("Why {alternative} differs from {reference}", alternative=alternative_name, reference=reference_name)
    runs = [(reference_name, reference), (alternative_name, alternative)]
    return Report(fitted(text), COLUMNS, rows, title, charts, runs)


def _ranked(parts: Mapping[Source, list[float]]) -> dict[Source, list[float]]:
    """The largest causes, from the one that lifts most to the one that lowers most, and then the others as one."""
    by_size = sorted(parts, key=lambda source: -abs(parts[source][-1]))
    ranked = {source: parts[source] for source in sorted(by_size[:_MOST_NAMED], key=lambda one: -parts[one][-1])}
    if others := [parts[source] for source in by_size[_MOST_NAMED:]]:
        ranked[_OTHERS] = [sum(figures) for figures in zip(*others, strict=True)]
    return ranked


def _name(source: Source) -> Bilingual:
    if isinstance(source, str):
        return _SOURCES[source]
    if source.variable not in _SOURCES:
        return verbatim(str(source))
    return _SOURCES[source.variable].format(country=_NATIONALITIES[source.country])
