"""Reads a table of StatBank's as the website saves it, in CSV or a workbook.

The website lets a user turn a table any way. So each figure is known by the labels above it and to its left.
"""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from functools import lru_cache
from itertools import islice, takewhile
from typing import NamedTuple
from unicodedata import normalize

from modex.core.databanks.statbank import Category, Figures, Key, StatbankFile, TableSpec, key_of, table_numbered
from modex.core.errors import InputError
from modex.core.files.grid import Cell, Grid, Row
from modex.core.files.labels import find_year
from modex.core.files.notation import Notation
from modex.core.text import _, joined, quoted

_TITLE = re.compile(r"([0-9]{5}): ")
_FIRST_HEADINGS = {"makrostørrelse": "09189", "macroeconomic indicator": "09189"}  # of a file saved without a title
_YEAR = re.compile(r"(?<![\w.-])((?:19|20)[0-9]{2})(?:[.,]0+)?(?![\w.-])")
_YEAR_OF_PRICES = re.compile(r"(faste|constant|fixed) [0-9]{4}.pri")
_FIGURE = re.compile(r"[-−+]?[0-9][0-9\s.,]*([eE][-+]?[0-9]+)?")
_UNKNOWN = frozenset((".", "..", "...", ":"))
_NIL = "-"
_UPDATED = re.compile(r"(20[0-9]{2})-?([01][0-9])-?([0-3][0-9])[ T][0-9]{2}:[0-9]{2}")
_TOP_ROWS = 10
_LONGEST_LABEL = 300
_MOST_CELLS = 200_000  # the whole of either table has under a tenth of it


class _Entry(NamedTuple):
    cell: Cell
    labels: tuple[str, ...]


def find_table_number(grid: Grid) -> str | None:
    """None for a file that is not StatBank's."""
    first_row = next(grid.rows(), None)
    if first_row is None:
        return None
    title = _TITLE.match(first_row.first.text)
    return title[1] if title else _FIRST_HEADINGS.get(_plain(first_row.first.text))


def read_sheet(name: str, number: str, grids: Sequence[Grid]) -> StatbankFile:
    """From a sheet, or a text as each separator splits it. An error leaves it to the caller to name the file."""
    spec = table_numbered(number)
    grid = max(grids, key=_count_top_cells)
    rows = _all_rows(grid)
    title = ""
    if _TITLE.match(rows[0].first.text):
        title = _plain(rows.pop(0).first.text)
    return StatbankFile(name, number, _read_rows(spec, title, rows, grid), _published(rows))


def _count_top_cells(grid: Grid) -> int:
    """The right separator gives most cells, when those that a decimal comma has cut out are not counted."""
    texts = [cell.text for row in islice(grid.rows(), _TOP_ROWS) for cell in row.cells.values()]
    return sum(";" not in text and "\t" not in text for text in texts)


def _all_rows(grid: Grid) -> list[Row]:
    rows = []
    cell_count = 0
    for row in grid.rows():
        rows.append(row)
        cell_count += len(row.cells)
        if cell_count > _MOST_CELLS:
            raise InputError(_("The table has more than 200,000 cells, which neither 09189 nor 12880 has."))
    return rows


def _read_rows(spec: TableSpec, title: str, rows: list[Row], grid: Grid) -> dict[Key, Figures]:
    notation = Notation(rows, grid.separator)
    needed = [key_of(row) for row in spec.rows]
    found: dict[Key, Figures] = {}
    for cell, labels in _entries(rows):
        year = _year_among(labels)
        # A dimension of which only one category was chosen is named in the title.
        key = _key_among(spec, labels) or _key_among(spec, (*labels, title))
        if year is None or key is None or key not in needed:
            continue
        try:
            figure = _figure(cell, notation)
        except InputError as error:
            raise InputError(joined([grid.place(cell), error.text], ": ")) from error
        if found.setdefault(key, {}).setdefault(year, figure) != figure:
            message = _("{place}: {labels} is there twice, with different figures. Save only the rows that are needed.")
            raise InputError(message.format(place=grid.place(cell), labels=quoted(", ".join(labels), most=120)))
    _check_for_a_cut(found)
    return found


def _check_for_a_cut(found: dict[Key, Figures]) -> None:
    """The website marks an unknown figure, so all its rows have the same years."""
    last_years = {key: max(figures) for key, figures in found.items()}
    for key, year in last_years.items():
        if year < max(last_years.values()):
            message = _("{row} ends in {year}, before the other rows. The file may be cut off. Save it again.")
            raise InputError(message.format(row=", ".join(key), year=year))


def _entries(rows: list[Row]) -> Iterator[_Entry]:
    """A label that spans several rows or columns stands only in the first."""
    header = list(takewhile(lambda row: not _has_figures(row), rows))
    body = list(takewhile(lambda row: len(row.cells) > 1, rows[len(header) :]))  # footnotes follow
    if not header or not body:
        raise InputError(_("There are no figures under the title. Save the table again, as CSV or .xlsx."))
    first_column = _first_column_of_figures(header, body)
    above = _labels_above(header, first_column)
    to_the_left: dict[int, str] = {}
    for row in body:
        to_the_left |= {column: _plain(cell.text) for column, cell in row.cells.items() if column < first_column}
        for column, cell in row.cells.items():
            if column in above:
                yield _Entry(cell, (*to_the_left.values(), *above[column]))


def _has_figures(row: Row) -> bool:
    return any(_is_figure(cell) and not find_year(cell) for cell in row.cells.values())


def _is_figure(cell: Cell) -> bool:
    return cell.text in _UNKNOWN or cell.text == _NIL or bool(_FIGURE.fullmatch(cell.text))


def _first_column_of_figures(header: list[Row], body: list[Row]) -> int:
    """Told from all rows, so that a faulty cell is refused and does not pass for a label."""
    has_years_across = _year_among([_plain(cell.text) for row in header for cell in row.cells.values()])
    columns = {cell.column for row in body for cell in row.cells.values() if _is_figure(cell)}
    if not has_years_across and len(columns) > 1:
        columns.remove(min(columns))  # which has the years
    return min(columns)


def _labels_above(header: list[Row], first_column: int) -> dict[int, list[str]]:
    last_column = max(max(row.cells) for row in header)
    above: dict[int, list[str]] = {column: [] for column in range(first_column, last_column + 1)}
    for row in header[-3:]:  # a row for each dimension at most
        label = ""
        for column, labels in above.items():
            label = _plain(row.cell(column).text) or label
            labels.append(label)
    return above


def _year_among(labels: Sequence[str]) -> int | None:
    for label in labels:
        match = _YEAR.search(_YEAR_OF_PRICES.sub("", label))
        if match:
            return int(match[1])
    return None


def _key_among(spec: TableSpec, labels: Sequence[str]) -> Key | None:
    codes = []
    for categories in spec.dimensions.values():
        named = [_category_named(label, tuple(categories)) for label in labels]
        category = next(filter(None, named), None)
        if category is None:
            return None
        codes.append(category.code)
    return tuple(codes)


@lru_cache(maxsize=4096)
def _category_named(label: str, categories: tuple[Category, ...]) -> Category | None:
    """By its words, or by its code where the user chose to save codes. One heading may join several labels."""
    by_words = [category for category in categories if re.match(category.words, label)]
    by_code = [category for category in categories if category.code.casefold() in label.split()]
    return next(iter(by_words + by_code), None)


def _figure(cell: Cell, notation: Notation) -> float | None:
    if cell.text in _UNKNOWN:
        return None
    return 0.0 if cell.text == _NIL else notation.number(cell)


def _published(rows: Sequence[Row]) -> date | None:
    """A workbook has the time of the last update among its footnotes."""
    for row in rows:
        for cell in row.cells.values():
            match = _UPDATED.fullmatch(cell.text)
            if match:
                try:
                    return date(int(match[1]), int(match[2]), int(match[3]))
                except ValueError:
                    return None
    return None


def _plain(label: str) -> str:
    return normalize("NFKC", label[:_LONGEST_LABEL]).casefold()
