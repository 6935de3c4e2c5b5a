"""Series by country as parts of a report: the tables of 1981, and the same figures for programs."""

from collections.abc import Collection, Sequence

from modex.core.model.countries import CODES, COUNTRIES, country_name
from modex.core.model.figures import Figures
from modex.core.model.series_charts import main_charts
from modex.core.model.variables import VARIABLES, in_lower_case, variable_of
from modex.core.reports.index_tables import SERIES_ACROSS
from modex.core.reports.parts import IndexedSeries, IndexSection, IndexTables, Level, Note, Part, Record, Records
from modex.core.text import Bilingual, Label, _

FIGURE_COLUMNS = ("variable", "country", "year", "index", "growth")


def figure_parts(
    figures: Figures, countries: Sequence[str], base_year: int, good: Bilingual | None = None
) -> list[Part]:
    """All that a report shows of the figures: tables, charts and records."""
    with_series = {series.country for series in figures.columns}
    present = [country for country in countries if country in with_series]
    absent = [country for country in countries if country not in with_series]
    parts: list[Part] = [
        index_tables(figures, present, base_year, good),
        *main_charts(figures, present, base_year),
        Records(FIGURE_COLUMNS, figure_rows(figures, present)),
    ]
    if absent:
        parts.append(Note(Level.WARNING, _("There are no series for {countries}.", countries=", ".join(absent))))
    return parts


def index_tables(
    figures: Figures, countries: Sequence[str], base_year: int, good: Bilingual | None = None
) -> IndexTables:
    """`good` is what Norway's exports consist of, where that is not the manufactures of 1981."""
    sections = []
    for code in countries:
        name_of_1981 = COUNTRIES[code].name
        heading = Label(name_of_1981.no.upper(), name_of_1981.en)
        sections.append(IndexSection(heading, country_name(code), _blocks(figures, code, good)))
    return IndexTables(figures.years, base_year, sections)


def figure_rows(figures: Figures, countries: Collection[str] = CODES) -> list[Record]:
    rows: list[Record] = []
    for series, column in figures.columns.items():
        if series.country in countries:
            for year, index, growth in zip(figures.years, column.indices, column.growth, strict=True):
                rows.append((series.variable, series.country, year, index, growth))
    return rows


def _blocks(figures: Figures, country: str, good: Bilingual | None) -> list[list[IndexedSeries]]:
    """The three tables of 1981, and then one for the other series. One that is too wide is split."""
    tables: dict[int | None, list[IndexedSeries]] = {1: [], 2: [], 3: [], None: []}
    for series, column in figures.columns.items():
        if series.country == country:
            variable = variable_of(series.variable)
            heading = variable.heading_for(good)
            name = in_lower_case(heading) if variable.of_any_good else variable.name
            indexed = IndexedSeries(heading, name, series, column.indices, column.growth)
            tables[variable.printed_table].append(indexed)

    blocks = []
    for table in tables.values():
        table.sort(key=_place_on_paper)
        blocks += [table[start : start + SERIES_ACROSS] for start in range(0, len(table), SERIES_ACROSS)]
    return blocks


def _place_on_paper(series: IndexedSeries) -> int:
    symbol, __ = series.codes
    return list(VARIABLES).index(symbol) if symbol in VARIABLES else len(VARIABLES)
