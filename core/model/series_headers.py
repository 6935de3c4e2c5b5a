"""The headers that a table of series by year can have, and the words that name a series in it."""

import re
from collections.abc import Iterable

from modex.core.files.grid import Cell, Row
from modex.core.files.headers import Form
from modex.core.files.labels import find_year, heading, headings
from modex.core.model.countries import find_country
from modex.core.model.selection import means_all
from modex.core.model.series import series_of
from modex.core.model.variables import variable_of
from modex.core.text import Bilingual, _, listed, quoted

VARIABLE_HEADINGS = ("variable", "series")
YEAR_HEADINGS = ("year", "period")
_LABEL_HEADINGS = frozenset((*VARIABLE_HEADINGS, "country"))
_VARIABLE_AND_COUNTRY = re.compile(r"(\w+?)[._ ]+(.+)")

_EXPECTED = _(
    "the header variable,country and the years, or variable,country,year,value, or year and series such as V.NO"
)


class SeriesNames:
    """A variable may be written as its symbol, or as its heading in either language."""

    def __init__(self, variables: Iterable[str]) -> None:
        self.variables = tuple(variables)
        self._spellings = {}
        for symbol in self.variables:
            label = variable_of(symbol).heading
            for spelling in (symbol, label.no, label.en):
                self._spellings[spelling.casefold()] = symbol
        self._by_symbol = {series.symbol: series for series in series_of(*self.variables)}

    def variable_in(self, cell: Cell) -> str | None:
        return self._spellings.get(cell.text.casefold()) or self._spellings.get(heading(cell))

    def split(self, cell: Cell) -> tuple[Cell, Cell]:
        """The variable and the country of `V.NO`, `V_NO` or `V10`. The country is empty for any other text."""
        variable = cell.text
        country = ""
        if not self.variable_in(cell):
            series = self._by_symbol.get(cell.text.upper())
            parts = _VARIABLE_AND_COUNTRY.fullmatch(cell.text)
            if series:
                variable, country = series
            elif parts and parts[1].casefold() in self._spellings:
                variable, country = parts.groups()
        return cell._replace(text=variable), cell._replace(text=country)

    def variable_of_series(self, cell: Cell) -> str | None:
        """Of a cell that names a variable, with or without a country."""
        return self.variable_in(self.split(cell)[0])


def series_form(names: SeriesNames) -> Form:
    return Form(
        is_header=lambda row: _is_header(row, names),
        expected=_EXPECTED,
        wrong_headings=_wrong_headings,
        joined_header=lambda upper, lower: _joined_header(upper, lower, names),
    )


def names_countries(cell: Cell) -> bool:
    return bool(find_country(cell.text)) or means_all(cell.text)


def is_meant_as_year(cell: Cell) -> bool:
    """A mistyped year must be refused, not left out like a column of comments."""
    return not cell.text.startswith("Unnamed: ") and (bool(cell.defect) or any(map(str.isdigit, cell.text)))


def _is_header(row: Row, names: SeriesNames) -> bool:
    words = headings(row)
    cells = row.cells.values()
    has_year_column = not words.isdisjoint(YEAR_HEADINGS)
    if {"variable", "country"} <= words:
        return has_year_column or any(map(is_meant_as_year, cells))
    has_labels = not words.isdisjoint(_LABEL_HEADINGS)
    if has_year_column:
        return has_labels or any(names.variable_of_series(cell) or names_countries(cell) for cell in cells)
    return has_labels and any(map(find_year, cells))


def _wrong_headings(row: Row, below: Row) -> Bilingual | None:
    words = headings(row)
    if len(row.cells) < 2:
        return None
    if not words.isdisjoint(_LABEL_HEADINGS):
        fault = _("The header has {found}, but no years. Expected {expected}.")
    elif not words.isdisjoint(YEAR_HEADINGS) or sum(bool(find_year(cell)) for cell in row.cells.values()) > 1:
        fault = _("The header has {found}, but nothing that names a series. Expected {expected}.")
    else:
        return None
    return fault.format(found=listed((quoted(cell.text) for cell in row.cells.values()), 6), expected=_EXPECTED)


def _joined_header(upper: Row, lower: Row, names: SeriesNames) -> Row | None:
    header = _with_years_of(upper, lower) or _with_years_of(lower, upper) or _series_in_two_rows(upper, lower, names)
    if header or _is_header(upper, names):
        return header
    return _with_first_heading(upper, lower, names)


def _with_years_of(labels: Row, years: Row) -> Row | None:
    """The years stand above or below a heading such as `Growth, per cent`, which is dropped."""
    # One mistyped year must not hide the others, unless these could be figures under a heading `year`.
    enough = any if headings(labels).isdisjoint(YEAR_HEADINGS) else all
    if not enough(map(find_year, years.cells.values())) or any(map(find_year, labels.cells.values())):
        return None
    to_the_left = [cell for cell in labels.cells.values() if cell.column < years.first.column]
    has_labels = any(heading(cell) in _LABEL_HEADINGS for cell in to_the_left)
    has_years_down = any(heading(cell) in YEAR_HEADINGS for cell in to_the_left)
    if not has_labels or has_years_down or "value" in headings(labels):
        return None
    cells = dict(sorted((labels.cells | years.cells).items()))
    return Row(max(labels.line, years.line), cells, max(labels.width, years.width))


def _series_in_two_rows(upper: Row, lower: Row, names: SeriesNames) -> Row | None:
    """Variables in one row and countries in the other. A merged cell above holds for the columns to its right."""
    cells: dict[int, Cell] = {}
    above = None
    for column in sorted(upper.cells | lower.cells):
        above = upper.cells.get(column, above)
        below = lower.cell(column)
        if above and names.variable_in(above) and (cells or names_countries(below)):
            cells[column] = below._replace(text=f"{names.variable_in(above)}.{below.text}".rstrip("."))
        elif above and names.variable_in(below) and (cells or names_countries(above)):
            cells[column] = below._replace(text=f"{names.variable_in(below)}.{above.text}")
        elif cells:
            cells[column] = below if below.text else upper.cell(column)
    first_column = min(cells, default=0)
    if first_column == 0 or any(map(find_year, (upper.cells | lower.cells).values())):
        return None
    year = Cell("year", lower.line, first_column - 1)
    return Row(lower.line, {year.column: year} | cells, max(upper.width, lower.width))


def _with_first_heading(header: Row, below: Row, names: SeriesNames) -> Row | None:
    """Where the corner is empty, or has a title, the row below tells what the first column holds."""
    first = below.first
    others = [cell for cell in header.cells.values() if cell.column > first.column]
    if not others or header.first.column < first.column:
        return None
    are_years = all(map(find_year, others))
    if find_year(first) and (names.variable_of_series(others[0]) or names_countries(others[0])):
        word = "year"
    elif are_years and names.variable_of_series(first):
        word = "series"
    elif are_years and names_countries(first):
        word = "country"
    else:
        return None
    added = {first.column: Cell(word, header.line, first.column)}
    beside = below.cell(first.column + 1)
    if word == "series" and beside.column not in header.cells and names_countries(beside):
        added[beside.column] = Cell("country", header.line, beside.column)
    return header._replace(cells=added | {cell.column: cell for cell in others})
