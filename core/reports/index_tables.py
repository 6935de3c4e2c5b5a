"""Indices with their growth: in the printed layout of 1981, and as tables with the years across."""

from collections.abc import Sequence
from textwrap import wrap

from modex.core.reports.parts import UNKNOWN, IndexedSeries, IndexTables, Table, TableRow, series_headings
from modex.core.text import Language, _, joined

SERIES_ACROSS = 4

_FIGURE_WIDTH = 7  # of an index or a growth rate
_COLUMN_WIDTH = 2 * _FIGURE_WIDTH + len(" *")
_HEADING_WIDTH = 16
_HEADING_STARTS = (6, 23, 39, 57)

_WrappedHeading = list[str]


def printed_lines(tables: IndexTables, language: Language) -> list[str]:
    lines = []
    for section in tables.sections:
        title = section.heading.show(language)
        lines += ["", title, "*" * len(title)]
        for block in section.blocks:
            lines += _printed_block(block, tables.years, language)
            lines.append("")
    return lines[:-1]


def years_across(tables: IndexTables) -> list[Table]:
    """Growth, and then the indices, as sheets and pages show them."""
    growth_rows = []
    index_rows = []
    for section in tables.sections:
        for block in section.blocks:
            for series in block:
                symbol = series.codes[0]
                growth_rows.append(TableRow(series.name, series.growth, symbol, series.codes, section.name))
                index_rows.append(TableRow(series.name, series.indices, symbol, series.codes, section.name))
    if not growth_rows:
        return []

    shading = _("Shaded years are up to the base year {year}.", year=tables.base_year)
    growth_key = joined([_("Per cent from the year before."), shading], " ")
    index_key = joined([_("Index, base year = 100."), shading], " ")
    return [
        Table(_("Growth"), None, tables.years, growth_rows, growth_key, 2, tables.base_year, series_headings()),
        Table(_("Indices"), None, tables.years, index_rows, index_key, 1, tables.base_year, series_headings()),
    ]


def _printed_block(block: Sequence[IndexedSeries], years: range, language: Language) -> list[str]:
    columns = [_printed_column(series) for series in block]
    rows = [f"{year:4d}{''.join(cells)}" for year, *cells in zip(years, *columns, strict=True)]

    headings_by_language = []
    if language != "en":
        headings_by_language.append([wrap(series.heading.no, _HEADING_WIDTH) for series in block])
    if language != "no":
        headings_by_language.append([wrap(series.heading.en, _HEADING_WIDTH) for series in block])
    starts = _heading_starts(columns, headings_by_language)
    top = []
    for headings in headings_by_language:
        top += _side_by_side(headings, starts)

    rule = "-" * max(len(rows[0]) + 3, *map(len, top))
    return [*top, rule, *rows]


def _printed_column(series: IndexedSeries) -> list[str]:
    indices = _right_aligned(series.indices, decimals=1)
    growth = _right_aligned(series.growth, decimals=2)
    return [f"{index}{rate} *" for index, rate in zip(indices, growth, strict=True)]


def _right_aligned(values: Sequence[float | None], decimals: int) -> list[str]:
    figures = [UNKNOWN if value is None else f"{value:z.{decimals}f}" for value in values]
    width = max(_FIGURE_WIDTH, 1 + max(map(len, figures)))
    return [figure.rjust(width) for figure in figures]


def _heading_starts(columns: list[list[str]], headings_by_language: list[list[_WrappedHeading]]) -> list[int]:
    """Those of 1981, moved to the right where a wide number or a long heading needs the room."""
    starts = []
    widened_by = 0
    first_free = 0
    for position, column in enumerate(columns):
        start = max(_HEADING_STARTS[position] + widened_by, first_free)
        starts.append(start)
        for headings in headings_by_language:
            first_free = max(first_free, start + 1 + max(map(len, headings[position])))
        widened_by += len(column[0]) - _COLUMN_WIDTH
    return starts


def _side_by_side(headings: list[_WrappedHeading], starts: list[int]) -> list[str]:
    """Headings of several lines, all standing on the last one."""
    lines = [""] * max(map(len, headings))
    for heading, start in zip(headings, starts, strict=True):
        first_row = len(lines) - len(heading)
        for row, text in enumerate(heading, start=first_row):
            lines[row] = lines[row].ljust(start) + text
    return lines
