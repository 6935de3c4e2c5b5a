"""Series by country as parts of a report: the tables of 1981, and the same figures for programs."""

from collections.abc import Collection, Sequence

from modex.core.model.countries import CODES, COUNTRIES
from modex.core.model.figures import Figures
from modex.core.model.naming import variable_name
from modex.core.model.series import HEADINGS, Series
from modex.core.model.series_charts import main_charts
from modex.core.reports.index_tables import SERIES_ACROSS
from modex.core.reports.parts import IndexedSeries, IndexSection, IndexTables, Level, Note, Part, Record, Records
from modex.core.text import _

FIGURE_COLUMNS = ("variable", "country", "year", "index", "growth")

_TABLES = (("PE", "B", "WP", "PB"), ("BEN", "XEN", "MNE", "MNB"), ("R", "V", "PA", "KAP"))


def figure_parts(figures: Figures, countries: Sequence[str], base_year: int) -> list[Part]:
    """All that a report shows of the figures: tables, charts and records."""
    with_series = {series.country for series in figures.columns}
    present = [country for country in countries if country in with_series]
    absent = [country for country in countries if country not in with_series]
    parts: list[Part] = [
        index_tables(figures, present, base_year),
        *main_charts(figures, present, base_year),
        Records(FIGURE_COLUMNS, figure_rows(figures, present)),
    ]
    if absent:
        parts.append(Note(Level.WARNING, _("There are no series for {countries}.", countries=", ".join(absent))))
    return parts


def index_tables(figures: Figures, countries: Sequence[str], base_year: int) -> IndexTables:
    sections = [IndexSection(COUNTRIES[country].name, _blocks(figures, country)) for country in countries]
    return IndexTables(figures.years, base_year, sections)


def figure_rows(figures: Figures, countries: Collection[str] = CODES) -> list[Record]:
    rows: list[Record] = []
    for series, column in figures.columns.items():
        if series.country in countries:
            for year, index, growth in zip(figures.years, column.indices, column.growth, strict=True):
                rows.append((series.variable, series.country, year, index, growth))
    return rows


def _blocks(figures: Figures, country: str) -> list[list[IndexedSeries]]:
    """The three tables of 1981, and then as many as the other series need."""
    variables = [series.variable for series in figures.columns if series.country == country]
    tables = [[variable for variable in table if variable in variables] for table in _TABLES]
    others = [variable for variable in variables if not any(variable in table for table in _TABLES)]
    tables += [others[start : start + SERIES_ACROSS] for start in range(0, len(others), SERIES_ACROSS)]

    blocks = []
    for table in filter(None, tables):
        blocks.append([_indexed_series(figures, Series(variable, country)) for variable in table])
    return blocks


def _indexed_series(figures: Figures, series: Series) -> IndexedSeries:
    column = figures.columns[series]
    return IndexedSeries(
        HEADINGS[series.variable], variable_name(series.variable), series, column.indices, column.growth
    )
