"""The deviations of one run from another."""

from collections.abc import Mapping, Sequence

from modex.core.analysis.deviations import Deviation, column_of, deviation
from modex.core.analysis.differences import Differences
from modex.core.analysis.layout import by_interest, row_under_country, title_of
from modex.core.forecast.result import Result
from modex.core.forecast.result_report import background_of
from modex.core.forecast.tariff_notes import tariff_tables
from modex.core.model.series import Series
from modex.core.model.tariffs import TOLL, paid
from modex.core.reports.charts import Curve, YearChart
from modex.core.reports.parts import Level, Note, Part, Record, Records, Report, Table, TableRow, series_headings
from modex.core.text import _, verbatim

COLUMNS = ("variable", "country", "year", "reference", "alternative", "percent", "points")


def comparison_report(
    reference_name: str, reference: Result, alternative_name: str, alternative: Result, countries: Sequence[str]
) -> Report:
    """The tables and the charts leave out the assumed series that are the same in both runs."""
    differences = Differences(reference, alternative)
    differences.require_one_base_year()
    years = differences.years
    deviations = {
        series: deviation(differences, series) for series in differences.series if series.country in countries
    }
    of_interest = {*reference.version.solved, *alternative.version.solved, *differences.rates}
    in_tables = {series: deviations[series] for series in by_interest(deviations, countries) if series in of_interest}

    parts: list[Part] = [
        *_deviation_tables(in_tables, years),
        *tariff_tables(alternative, reference.assumptions.tariffs, years),
        _index_table(in_tables, years, reference_name, alternative_name),
    ]
    parts += _charts(in_tables, differences, reference_name, alternative_name)
    parts.append(Records(COLUMNS, _records(deviations, years) + _tariff_records(differences)))
    parts += [Note(Level.REMARK, difference) for difference in differences.in_words()]
    parts += background_of([(reference_name, reference), (alternative_name, alternative)])
    return Report(_("{alternative} against {reference}", alternative=alternative_name, reference=reference_name), parts)


def _deviation_tables(deviations: Mapping[Series, Deviation], years: range) -> list[Table]:
    level_rows = [row_under_country(series, figures.percent) for series, figures in deviations.items()]
    growth_rows = [row_under_country(series, figures.points) for series, figures in deviations.items()]
    return [
        Table(_("Deviation of level, per cent"), None, years, level_rows, code_headings=series_headings()),
        Table(_("Deviation of growth, points"), None, years, growth_rows, code_headings=series_headings()),
    ]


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


def _records(deviations: Mapping[Series, Deviation], years: range) -> list[Record]:
    records: list[Record] = []
    for series, figures in deviations.items():
        for year_and_figures in zip(years, *figures[:4], strict=True):
            records.append((*series, *year_and_figures))
    return records


def _tariff_records(differences: Differences) -> list[Record]:
    """Of the tariffs that differ, in any country: their levels, and what the difference does to the buyer's price."""
    records: list[Record] = []
    for tariff in differences.tariffs:
        for year in differences.years:
            old = paid(differences.reference.assumptions.tariffs, tariff, year)
            new = paid(differences.alternative.assumptions.tariffs, tariff, year)
            records.append((TOLL, tariff.countries, year, old, new, (new - old) / (1 + old / 100), new - old))
    return records
