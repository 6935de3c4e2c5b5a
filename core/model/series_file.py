"""Tables of series by year, with the years across (wide) or in a column (long). Assumptions and history are such."""

from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import find_year, heading, headings, year_in
from modex.core.files.notation import is_unknown
from modex.core.files.table import Form, read_table
from modex.core.model.countries import NORWAY, country_in
from modex.core.model.selection import ALL, Selection, figures_by_series, means_all
from modex.core.model.series import Series, series_of
from modex.core.model.variables import variable_of
from modex.core.numbers import span
from modex.core.text import Bilingual, _, quoted

OTHERS = "*"


class Entry(NamedTuple):
    """What a file says of one series. Its country may be `OTHERS`."""

    label: Cell
    cells: dict[int, Cell]  # by year, unknown values too

    def given(self) -> dict[int, Cell]:
        return {year: self.cells[year] for year in sorted(self.cells) if not is_unknown(self.cells[year])}


class YearlyTable:
    """The series of some variables, from `first_year` on.

    `measure` is the column to take from MODEX's own CSV, whose other variables are passed over.
    """

    def __init__(self, path: Path, variables: tuple[str, ...], measure: str, first_year: int = 0) -> None:
        self.table = read_table(
            path, Form(_is_header, _("the header variable,country and the years, or variable,country,year,value"))
        )
        self.findings = self.table.findings
        self.is_result = {"year", "index", "growth"} <= headings(self.table.header)
        self.years: set[int] = set()  # those before `first_year` too
        self.entries: dict[Series, Entry] = {}
        self.has_lost_rows = False  # a row with a faulty label may be the one that seems to be missing
        self._variables = variables
        self._spellings = _spellings_of(variables)
        self._first_year = first_year
        self._variable_column = self.table.column("variable")
        self._country_column = self.table.column("country")
        self._variable_above: Cell | None = None
        self._has_filled_down = False
        if (year_column := self.table.find_column("year")) is None:
            self._read_wide()
        else:
            self._read_long(year_column, measure)

    def sources(self) -> dict[Series, Series]:
        """For each series that the file covers, the entry to take: its own, or else that of `OTHERS`."""
        labels = {}
        for label in self.entries:
            country = ALL if label.country == OTHERS else label.country
            labels[Selection(label.variable, country)] = label
        sources = figures_by_series(labels)
        return {series: sources[series] for series in series_of(*self._variables) if series in sources}

    def check_for_gaps(self, series: Series) -> None:
        entry = self.entries[series]
        is_wide = "year" not in headings(self.table.header)
        for before, after in _jumps(entry.given()):
            blank = entry.cells.get(before + 1)
            # Otherwise the cause is a heading or a label, which has its own fault.
            if blank or not (is_wide or self.has_lost_rows):
                message = _(
                    "{series} has a gap: {years} is missing, but {after} has a figure. Fill in every year.",
                    series=series,
                    years=span(before + 1, after - 1),
                    after=after,
                )
                self.findings.fault(message, blank or entry.cells[after])

    def _read_wide(self) -> None:
        columns = self._year_columns()
        for row in self.table.rows:
            if series := self._series(row):
                self._enter(series, row, {year: row.cell(column) for year, column in columns.items()})

    def _year_columns(self) -> dict[int, int]:
        found: dict[int, Cell] = {}
        labels = (self._variable_column, self._country_column)
        is_sound = True
        for cell in self.table.header.cells.values():
            if cell.column not in labels and _is_meant_as_year(cell):
                is_sound &= find_year(cell) is not None
                with self.findings.at(cell):
                    year = year_in(cell)
                    if found.setdefault(year, cell) is not cell:
                        raise InputError(_("Two columns are for {year}. Remove one.", year=year))
        if not is_sound:
            self.findings.check()
        self.years = set(found)
        self.table.remark_on_other_columns({*labels, *(cell.column for cell in found.values())})
        columns = {year: cell.column for year, cell in found.items() if year >= self._first_year}
        for before, after in _jumps(columns):
            self.findings.fault(
                _("The years jump from {before} to {after}. Every year needs a column.", before=before, after=after),
                found[after],
            )
        return columns

    def _read_long(self, year_column: int, measure: str) -> None:
        value_column = self.table.column(measure) if self.is_result else self.table.column("value", measure)
        if not self.is_result:
            self.table.remark_on_other_columns({self._variable_column, self._country_column, year_column, value_column})
        for row in self.table.rows:
            series = self._series(row)
            try:
                year = year_in(row.cell(year_column))
            except InputError as error:
                self._lose(error, row.cell(year_column))
                continue
            self.years.add(year)
            if series:
                self._enter(series, row, {year: row.cell(value_column)} if year >= self._first_year else {})

    def _enter(self, series: Series, row: Row, cells: dict[int, Cell]) -> None:
        entry = self.entries.setdefault(series, Entry(row.cell(self._country_column), {}))
        for year, cell in cells.items():
            earlier = entry.cells.setdefault(year, cell)
            if earlier is not cell and self.table.differ(earlier, cell):
                self.findings.fault(
                    _(
                        "{series} is {text} in {year}, but {other} in {place}. Keep one of the rows.",
                        series=series,
                        year=year,
                        text=quoted(cell.text),
                        other=quoted(earlier.text),
                        place=self.findings.place(earlier),
                    ),
                    cell,
                )
                return

    def _series(self, row: Row) -> Series | None:
        """None for a row that is passed over, or whose labels are faulty."""
        cell = self._variable_cell(row)
        variable = self._spellings.get(cell.text.casefold()) or self._spellings.get(heading(cell))
        if variable is None:
            if not self.is_result or not cell.text:
                self._lose(InputError(self._not_a_variable(cell)), cell)
            return None
        try:
            return Series(variable, _country(variable, row.cell(self._country_column)))
        except InputError as error:
            self._lose(error, row.cell(self._country_column))
            return None

    def _not_a_variable(self, cell: Cell) -> Bilingual:
        variables = " ".join(self._variables)
        if cell.defect:
            return cell.defect
        if not cell.text:
            return _("The variable is missing. Expected one of {variables}.", variables=variables)
        return _(
            "{text} is not a variable that this file can give. Expected one of {variables}.",
            text=quoted(cell.text),
            variables=variables,
        )

    def _variable_cell(self, row: Row) -> Cell:
        """A variable is often written once for all its rows, and a merged cell is stored that way."""
        cell = row.cell(self._variable_column)
        if cell.text or not self._variable_above or not row.cell(self._country_column).text:
            self._variable_above = cell if cell.text else None
            return cell
        if not self._has_filled_down:
            self._has_filled_down = True
            self.findings.remark(
                _(
                    "A row without a variable is read as the variable above it, here {variable}.",
                    variable=quoted(self._variable_above.text),
                ),
                cell,
            )
        return self._variable_above

    def _lose(self, error: InputError, cell: Cell) -> None:
        self.has_lost_rows = True
        self.findings.fault(error.text, cell)


def _spellings_of(variables: Iterable[str]) -> dict[str, str]:
    """A variable may be written as its symbol, or as its heading in either language."""
    spellings = {}
    for symbol in variables:
        label = variable_of(symbol).heading
        for spelling in (symbol, label.no, label.en):
            spellings[spelling.casefold()] = symbol
    return spellings


def _is_header(row: Row) -> bool:
    names = headings(row)
    return {"variable", "country"} <= names and ("year" in names or any(map(_is_meant_as_year, row.cells.values())))


def _is_meant_as_year(cell: Cell) -> bool:
    """A mistyped year must be refused, not left out like a column of comments."""
    return not cell.text.startswith("Unnamed: ") and (bool(cell.defect) or any(map(str.isdigit, cell.text)))


def _country(variable: str, cell: Cell) -> str:
    is_others = means_all(cell.text)
    if variable_of(variable).by_country:
        return OTHERS if is_others else country_in(cell)
    if cell.text and not is_others and country_in(cell) != NORWAY:
        raise InputError(
            _("{variable} exists for Norway only, not for {text}. Write NO.", variable=variable, text=quoted(cell.text))
        )
    return OTHERS if is_others else NORWAY


def _jumps(years: Iterable[int]) -> list[tuple[int, int]]:
    return [(before, after) for before, after in pairwise(sorted(years)) if after > before + 1]
