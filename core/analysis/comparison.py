"""The deviations of one run from another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from modex.core.analysis.change_tables import change_tables, pin_parts
from modex.core.analysis.deviations import Deviation, column_of, deviation
from modex.core.analysis.differences import Differences
from modex.core.analysis.layout import by_interest, headline_series, outcome_key, row_under_country, title_of
from modex.core.forecast.result import Result
from modex.core.forecast.result_report import background_of
from modex.core.forecast.tariff_notes import tariff_tables
from modex.core.model.series import Series
from modex.core.model.tariffs import TOLL, paid
from modex.core.reports.charts import Curve, Points, YearChart
from modex.core.reports.parts import Part, Record, Records, Report, Table, TableRow, series_headings
from modex.core.text import Bilingual, _, verbatim

COLUMNS = ("variable", "country", "year", "reference", "alternative", "percent", "points")


def comparison_report(
    reference_name: str, reference: Result, alternative_name: str, alternative: Result, countries: Sequence[str]
) -> Report:
    """The tables and the charts leave out the assumed series that are the same in both runs."""
    differences = Differences(reference, alternative)
    deviations = {
        series: deviation(differences, series) for series in differences.series if series.country in countries
    }
    of_interest = {*differences.solved, *differences.rates}
    in_tables = {series: deviations[series] for series in by_interest(deviations, countries) if series in of_interest}

    parts: list[Part] = []
    if differences.base_years:
        headlines = {series: deviations[series] for series in headline_series(differences.solved, countries)}
        parts.append(_growth_table(headlines, differences, reference_name, alternative_name))
        parts.append(_points_table(in_tables, differences))
        parts += [_growth_chart(series, differences, reference_name, alternative_name) for series in headlines]
        parts.append(_records_across_base_years(deviations, differences))
    else:
        years = differences.years
        parts.append(_level_table(in_tables, years))
        parts.append(_points_table(in_tables, differences))
        parts += tariff_tables(alternative, reference.assumptions.tariffs, years)
        parts.append(_index_table(in_tables, years, reference_name, alternative_name))
        parts += _charts(in_tables, differences, reference_name, alternative_name)
        parts.append(Records(COLUMNS, _records(deviations, years) + _tariff_records(differences)))
    parts += change_tables(differences, reference_name, alternative_name)
    parts += pin_parts(differences, reference_name, alternative_name, countries)
    parts += differences.notes()
    parts += background_of([(reference_name, reference), (alternative_name, alternative)])
    return Report(_("{alternative} against {reference}", alternative=alternative_name, reference=reference_name), parts)


def _level_table(deviations: Mapping[Series, Deviation], years: range) -> Table:
    rows = [row_under_country(series, figures.percent) for series, figures in deviations.items()]
    return Table(_("Deviation of level, per cent"), None, years, rows, code_headings=series_headings())


def _points_table(deviations: Mapping[Series, Deviation], differences: Differences) -> Table:
    outcomes = range(len(differences.outcome_years))
    rows = []
    for series, figures in deviations.items():
        known_outcomes = [position for position in outcomes if figures.points[position] is not None]
        rows.append(replace(row_under_country(series, figures.points), marked=known_outcomes))
    return _table_with_outcomes(_("Deviation of growth, points"), rows, differences)


def _growth_table(
    deviations: Mapping[Series, Deviation], differences: Differences, reference: str, alternative: str
) -> Table:
    def outcomes_in(run: Result) -> range:
        return range(len(differences.outcome_years) if run.databank.base_year == differences.last_outcome else 0)

    rows = []
    for series, figures in deviations.items():
        row = partial(TableRow, codes=series, group=title_of(series))
        rows.append(row(reference, figures.reference_growth, marked=outcomes_in(differences.reference)))
        rows.append(row(alternative, figures.alternative_growth, marked=outcomes_in(differences.alternative)))
        rows.append(row(_("Deviation, points"), figures.points))
    return _table_with_outcomes(_("Growth in per cent"), rows, differences)


def _table_with_outcomes(caption: Bilingual, rows: Sequence[TableRow], differences: Differences) -> Table:
    key = outcome_key() if differences.outcome_years else None
    years = differences.compared_years
    return Table(caption, None, years, rows, key, base_year=differences.last_outcome, code_headings=series_headings())


def _index_table(deviations: Mapping[Series, Deviation], years: range, reference: str, alternative: str) -> Table:
    rows = []
    for series, figures in deviations.items():
        rows.append(TableRow(reference, figures.reference, codes=series, group=title_of(series)))
        rows.append(TableRow(alternative, figures.alternative, codes=series, group=title_of(series)))
    key = _("Index, base year = 100.")
    return Table(_("Indices"), None, years, rows, key, decimals=1, code_headings=series_headings(), is_appendix=True)


def _charts(
    deviations: Mapping[Series, Deviation], differences: Differences, reference: str, alternative: str
) -> list[YearChart]:
    """The deviation of each series. The first is also drawn as the two levels."""
    base_year = differences.years.start - 1
    charts: list[YearChart] = []
    for series, figures in deviations.items():
        if None in figures.percent:
            continue
        points = {base_year: 0.0, **dict(zip(differences.years, figures.percent, strict=True))}
        unit = _("deviation from {reference} in %", reference=reference)
        charts.append(YearChart(title_of(series), unit, base_year, [Curve(verbatim(alternative), points)]))
        if len(charts) == 1:
            charts.append(_level_chart(series, differences, reference, alternative))
    return charts


def _level_chart(series: Series, differences: Differences, reference: str, alternative: str) -> YearChart:
    base_year = differences.years.start - 1
    years = range(base_year, differences.years.stop)
    old = dict(zip(years, column_of(differences.reference, series, years).indices, strict=True))
    new = dict(zip(years, column_of(differences.alternative, series, years).indices, strict=True))
    curves = [Curve(verbatim(reference), old, "reference"), Curve(verbatim(alternative), new)]
    return YearChart(title_of(series), _("index, {year} = 100", year=base_year), base_year, curves)


def _growth_chart(series: Series, differences: Differences, reference: str, alternative: str) -> YearChart:
    """Each forecast sets out from its base year, and the outcomes are those of the later run."""

    def growth(run: Result, years: range) -> Points:
        return dict(zip(years, column_of(run, series, years).growth, strict=True))

    old = differences.reference
    new = differences.alternative
    later = max(old, new, key=lambda run: run.databank.base_year)
    end = differences.compared_years.stop
    curves = [
        Curve(_("outcome"), growth(later, later.databank.years_shown), "history"),
        Curve(verbatim(reference), growth(old, range(old.databank.base_year, end)), "reference"),
        Curve(verbatim(alternative), growth(new, range(new.databank.base_year, end))),
    ]
    return YearChart(title_of(series), _("growth in per cent"), differences.last_outcome, curves)


def _records(deviations: Mapping[Series, Deviation], years: range) -> list[Record]:
    records: list[Record] = []
    for series, figures in deviations.items():
        columns = (figures.reference, figures.alternative, figures.percent, figures.points)
        for year_and_figures in zip(years, *columns, strict=True):
            records.append((*series, *year_and_figures))
    return records


def _records_across_base_years(deviations: Mapping[Series, Deviation], differences: Differences) -> Records:
    records: list[Record] = []
    for series, figures in deviations.items():
        for year, *its_figures in zip(differences.compared_years, *figures, strict=True):
            records.append((*series, year, *its_figures, int(year in differences.outcome_years)))
    records += [(*record, None, None, 0) for record in _tariff_records(differences)]
    return Records((*COLUMNS, "reference_growth", "alternative_growth", "outcome"), records)


def _tariff_records(differences: Differences) -> list[Record]:
    """Of the tariffs that differ, in any country: their levels, and what the difference does to the buyer's price."""
    records: list[Record] = []
    for tariff in differences.tariffs:
        for year in differences.years:
            old = paid(differences.tariffs_of(differences.reference), tariff, year)
            new = paid(differences.tariffs_of(differences.alternative), tariff, year)
            records.append((TOLL, tariff.countries, year, old, new, (new - old) / (1 + old / 100), new - old))
    return records
