"""The causes of a forecast, or of the deviations between two runs, as a report."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from modex.core.analysis.causes import Cause, cause_name
from modex.core.analysis.contributions import Contributions, contributions
from modex.core.analysis.differences import Differences
from modex.core.analysis.growth import Splits, forecast_contributions, split_forecast, split_revision
from modex.core.analysis.growth_report import growth_parts, revision_parts
from modex.core.analysis.layout import by_interest, title_of
from modex.core.forecast.result import Result
from modex.core.forecast.result_report import background_of
from modex.core.forecast.tariff_notes import tariff_tables
from modex.core.model.series import Series, name_series
from modex.core.reports.charts import BarChart
from modex.core.reports.parts import (
    Level,
    Note,
    Paragraph,
    Part,
    Record,
    Records,
    Report,
    Table,
    TableRow,
    series_headings,
)
from modex.core.text import Bilingual, _, joined, verbatim

COLUMNS = ("variable", "country", "year", "source", "contribution")
COLUMNS_ACROSS_BASE_YEARS = ("variable", "country", "year", "source", "points", "outcome")

_MOST_NAMED = 8
_VISIBLE = 0.005  # a smaller contribution would be shown as 0.00
_DIED_OUT = 0.1  # of the deviation at its largest
_OTHERS = "..."

ByCause = Mapping[Cause, Sequence[float]]  # each by forecast year


def forecast_explanation_report(name: str, run: Result, countries: Sequence[str]) -> Report:
    """The forecast itself, against no growth in anything. For programs it has the parts of each log index."""
    splits = split_forecast(run)
    parts: list[Part] = [
        Records(COLUMNS, _records(_by_series(forecast_contributions(run), countries), run.forecast_years))
    ]
    if by_interest(splits, countries):
        parts += growth_parts(splits, countries, run.databank.base_year)
    else:
        parts.append(Paragraph(_("There is no growth to explain.")))
    parts += _notes_on_unsplit(run.version.solved, splits)
    parts += background_of([(name, run)])
    return Report(_("Causes of growth: {name}", name=name), parts)


def explanation_report(
    reference_name: str,
    reference: Result,
    alternative_name: str,
    alternative: Result,
    countries: Sequence[str],
    in_groups: bool = False,
) -> Report:
    """With `in_groups` it always opens on each year's growth by groups of causes."""
    differences = Differences(reference, alternative)
    parts: list[Part] = [*differences.notes()]
    if differences.base_years:
        parts += _causes_across_base_years(differences, countries)
    else:
        parts += _causes_of_levels(differences, countries, in_groups)
    parts += background_of([(reference_name, reference), (alternative_name, alternative)])
    title = _("Why {alternative} differs from {reference}", alternative=alternative_name, reference=reference_name)
    return Report(title, parts)


def _causes_across_base_years(differences: Differences, countries: Sequence[str]) -> list[Part]:
    splits = split_revision(differences.reference, differences.alternative)
    records: list[Record] = []
    for series, split in splits.items():
        if series.country in countries:
            for year in split.total:
                is_outcome = int(year in differences.outcome_years)
                records += [
                    (*series, year, str(cause), part[year], is_outcome) for cause, part in split.by_cause.items()
                ]
    return [Records(COLUMNS_ACROSS_BASE_YEARS, records), *_causes_in_groups(splits, differences, countries)]


def _causes_in_groups(splits: Splits, differences: Differences, countries: Sequence[str]) -> list[Part]:
    if not by_interest(splits, countries):
        return [Paragraph(_("There is no deviation to explain."))]
    return revision_parts(splits, countries, differences.last_outcome)


def _causes_of_levels(differences: Differences, countries: Sequence[str], in_groups: bool) -> list[Part]:
    """The first solved series is split year by year, and each one in the year of `_position_to_sum_up`.

    Groups of causes come first where the causes are too many to name, or the databanks differ.
    """
    years = differences.years
    split = contributions(differences)
    by_series = _by_series(split, countries)
    explained = [series for series in by_interest(by_series, countries) if series in differences.solved]

    parts: list[Part] = [Records(COLUMNS, _records(by_series, years))]
    if explained and split.by_source:
        if in_groups or differences.databanks or len(split.by_source) > _MOST_NAMED:
            splits = split_revision(differences.reference, differences.alternative)
            parts += _causes_in_groups(splits, differences, countries)
        position = _position_to_sum_up(by_series[explained[0]])
        parts.append(_table_by_year(explained[0], by_series[explained[0]], years, position))
        for series in explained:
            parts += _one_year(series, by_series[series], years, position)
        parts += tariff_tables(differences.alternative, differences.reference.assumptions.tariffs, years)
        parts.append(_full_table({series: by_series[series] for series in explained}, years))
    else:
        parts.append(Paragraph(_("There is no deviation to explain.")))
    return [*parts, *_notes_on_unsplit(differences.series, split.series)]


def _by_series(split: Contributions, countries: Sequence[str]) -> dict[Series, ByCause]:
    by_series: dict[Series, ByCause] = {}
    for column, series in enumerate(split.series):
        if series.country in countries:
            by_series[series] = {source: table[:, column].tolist() for source, table in split.by_source.items()}
    return by_series


def _notes_on_unsplit(wanted: Sequence[Series], split: Collection[Series]) -> list[Note]:
    without_log = [series for series in wanted if series not in split]
    if not without_log:
        return []
    return [
        Note(Level.REMARK, _("Not always above zero, and so not split: {series}.", series=name_series(without_log)))
    ]


def _position_to_sum_up(by_cause: ByCause) -> int:
    """The last year, unless the deviation has died out by then, as after a shift that ends. Then its largest."""
    sizes = [sum(map(abs, figures)) for figures in zip(*by_cause.values(), strict=True)]
    has_died_out = max(sizes) >= _VISIBLE and sizes[-1] < _DIED_OUT * max(sizes)
    return sizes.index(max(sizes)) if has_died_out else len(sizes) - 1


def _table_by_year(series: Series, by_cause: ByCause, years: range, position: int) -> Table:
    rows = [_cause_row(source, figures) for source, figures in _ranked_causes(by_cause, position).items()]
    rows.append(TableRow(_("Total"), _sum_by_year(list(by_cause.values()))))
    return Table(_("{series}, year by year", series=title_of(series)), None, years, rows, _unit())


def _cause_row(source: Cause, figures: Sequence[float]) -> TableRow:
    return TableRow(_cause_name(source), figures, symbol="" if isinstance(source, str) else str(source))


def _one_year(series: Series, by_cause: ByCause, years: range, position: int) -> list[Part]:
    year = years[position]
    total = sum(figures[position] for figures in by_cause.values())
    sentence = _("{series}, {year}: {total} in all", series=title_of(series), year=year, total=f"{total:+z.2f}")
    bars = []
    for source, figures in _ranked_causes(by_cause, position).items():
        if abs(figures[position]) >= _VISIBLE:
            bars.append((_cause_name(source), figures[position]))
    if not bars:
        return [Paragraph(sentence)]
    causes = joined(joined([name, verbatim(f"{figure:+z.2f}")], " ") for name, figure in bars)
    unit = _("contribution in {year}, 100 x log deviation", year=year)
    return [Paragraph(joined([sentence, causes], "\n")), BarChart(title_of(series), unit, bars)]


def _full_table(by_series: Mapping[Series, ByCause], years: range) -> Table:
    rows = []
    for series, by_cause in by_series.items():
        for source, figures in by_cause.items():
            rows.append(replace(_cause_row(source, figures), codes=series, group=title_of(series)))
    return Table(_("Contributions"), None, years, rows, _unit(), code_headings=series_headings(), is_appendix=True)


def _unit() -> Bilingual:
    return _(
        "Contributions are 100 x the log deviation of the level, close to per cent. They add up to the whole deviation."
    )


def _ranked_causes(by_cause: ByCause, position: int) -> ByCause:
    """The largest causes, from the one that lifts most to the one that lowers most, and then the others as one."""
    by_size = sorted(by_cause, key=lambda source: -abs(by_cause[source][position]))
    named = sorted(by_size[:_MOST_NAMED], key=lambda source: -by_cause[source][position])
    ranked = {source: by_cause[source] for source in named}
    others = [by_cause[source] for source in by_size[_MOST_NAMED:]]
    if others:
        ranked[_OTHERS] = _sum_by_year(others)
    return ranked


def _sum_by_year(paths: Sequence[Sequence[float]]) -> list[float]:
    return [sum(figures) for figures in zip(*paths, strict=True)]


def _cause_name(source: Cause) -> Bilingual:
    return _("others") if source == _OTHERS else cause_name(source)


def _records(by_series: Mapping[Series, ByCause], years: range) -> list[Record]:
    records: list[Record] = []
    for series, by_cause in by_series.items():
        for position, year in enumerate(years):
            for source, figures in by_cause.items():
                records.append((*series, year, str(source), figures[position]))
    return records
