"""Where each figure of a table of series stands, whichever way the years, variables and countries run."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import find_year, heading, headings, year_in
from modex.core.files.notation import is_figure, is_unknown
from modex.core.files.table import FileTable
from modex.core.model.series_headers import VARIABLE_HEADINGS, YEAR_HEADINGS, SeriesNames, is_meant_as_year
from modex.core.text import _, listed, quoted


class Stretch(NamedTuple):
    """Some years of one series, with the labels as the file has them."""

    variable: Cell
    country: Cell
    cells: dict[int, Cell]  # by year, unknown values too


def is_result(header: Row) -> bool:
    """Whether it heads MODEX's own CSV."""
    return {"year", "index", "growth"} <= headings(header)


def variable_of_sheet(sheet: str | None, names: SeriesNames) -> str | None:
    """Of a sheet that is called `V`, `V (costs)` or `Variable unit costs`."""
    name = Cell((sheet or "").strip(), 0, 0)
    return names.variable_of_series(name)


class Layout:
    """`measure` is the column to take from MODEX's own CSV. Years before `first_year` need not be in order."""

    def __init__(self, table: FileTable, names: SeriesNames, measure: str, first_year: int) -> None:
        self.years: set[int] = set()
        self.has_lost_rows = False
        self._table = table
        self._names = names
        self._measure = measure
        self._first_year = first_year
        self._variable_column = table.find_column("variable")
        if self._variable_column is None:
            self._variable_column = table.find_column("series")
        self._country_column = table.find_column("country")
        self._year_column = table.find_column("year")
        if self._year_column is None and not any(map(find_year, table.header.cells.values())):
            self._year_column = table.find_column(*YEAR_HEADINGS)
        self._sheet_variable = variable_of_sheet(table.sheet, names)
        self._variable_above: Cell | None = None
        self._has_filled_down = False

    @property
    def has_years_across(self) -> bool:
        return self._year_column is None

    def stretches(self) -> Iterator[Stretch]:
        if self._year_column is None:
            return self._years_across()
        if is_result(self._table.header):
            return self._one_figure_a_row(self._year_column, self._table.column(self._measure))
        has_both_labels = self._variable_column is not None and self._country_column is not None
        if has_both_labels or self._table.find_column("value", self._measure) is not None:
            value_column = self._table.column("value", self._measure)
            self._remark_on_other_columns({value_column})
            return self._one_figure_a_row(self._year_column, value_column)
        return self._years_down(self._year_column)

    def _years_across(self) -> Iterator[Stretch]:
        self._require_variables()
        columns = self._year_columns()
        for row in self._table.rows:
            variable, country = self._labels(row)
            yield Stretch(variable, country, {year: row.cell(column) for year, column in columns.items()})

    def _one_figure_a_row(self, year_column: int, value_column: int) -> Iterator[Stretch]:
        self._require_variables()
        for year, row in self._rows_with_year(year_column):
            variable, country = self._labels(row)
            yield Stretch(variable, country, {year: row.cell(value_column)})

    def _years_down(self, year_column: int) -> Iterator[Stretch]:
        """Each column is a series, a variable of the row's country, or a country of the row's variable."""
        labels_by_column = self._labels_of_columns()
        self._remark_on_other_columns(set(labels_by_column))
        is_panel = self._country_column is not None or self._variable_column is not None
        for year, row in self._rows_with_year(year_column):
            row_variable, row_country = self._labels(row)
            for column, (variable, country) in labels_by_column.items():
                cell = row.cell(column)
                if not (is_panel and is_unknown(cell)):  # a panel has a cell also for the series that it lacks
                    country = country if country.text or self._country_column is None else row_country
                    yield Stretch(variable if variable.text else row_variable, country, {year: cell})

    def _labels_of_columns(self) -> dict[int, tuple[Cell, Cell]]:
        """The variable and the country. One that is empty is the row's."""
        others = [cell for cell in self._table.header.cells.values() if cell.column not in self._label_columns]
        labels = {cell.column: self._names.split(cell) for cell in others if self._names.variable_of_series(cell)}
        knows_variable = self._variable_column is not None or self._sheet_variable
        if knows_variable and self._country_column is None:
            for cell in others:
                if cell.column not in labels and any(is_figure(row.cell(cell.column)) for row in self._table.rows):
                    labels[cell.column] = (cell._replace(text=""), cell)
        if not labels:
            self._refuse_for_lack_of_variables()
        return labels

    def _rows_with_year(self, year_column: int) -> Iterator[tuple[int, Row]]:
        for row in self._table.rows:
            cell = row.cell(year_column)
            if len(row.cells) == 1 and heading(cell) in YEAR_HEADINGS:  # pandas gives the heading a row of its own
                continue
            try:
                year = year_in(cell)
            except InputError as error:
                self.has_lost_rows = True
                self._table.findings.fault(error.text, cell)
                continue
            self.years.add(year)
            yield year, row

    def _year_columns(self) -> dict[int, int]:
        findings = self._table.findings
        found: dict[int, Cell] = {}
        is_sound = True
        for cell in self._table.header.cells.values():
            if cell.column not in self._label_columns and is_meant_as_year(cell):
                is_sound &= find_year(cell) is not None
                with findings.at(cell):
                    year = year_in(cell)
                    if found.setdefault(year, cell) is not cell:
                        raise InputError(_("Two columns are for {year}. Remove one.", year=year))
        if not is_sound:
            findings.check()
        self.years = set(found)
        self._remark_on_other_columns({cell.column for cell in found.values()})
        columns = {year: cell.column for year, cell in found.items() if year >= self._first_year}
        for before, after in pairwise(sorted(columns)):
            if after > before + 1:
                fault = _("The years jump from {before} to {after}. Every year needs a column.")
                findings.fault(fault.format(before=before, after=after), found[after])
        return columns

    @property
    def _label_columns(self) -> set[int | None]:
        return {self._variable_column, self._country_column, self._year_column}

    def _remark_on_other_columns(self, with_figures: set[int]) -> None:
        self._table.remark_on_other_columns(self._label_columns | with_figures)

    def _labels(self, row: Row) -> tuple[Cell, Cell]:
        """The row's variable and country."""
        if self._variable_column is None:
            variable = row.first._replace(text=self._sheet_variable or "")
        else:
            variable = self._variable_cell(row, self._variable_column)
        if self._country_column in row.cells:
            return variable, row.cell(self._country_column)
        return self._names.split(variable)

    def _variable_cell(self, row: Row, column: int) -> Cell:
        """A variable is often written once for all its rows, and a merged cell is stored that way."""
        cell = row.cell(column)
        if cell.text or not self._variable_above or self._country_column not in row.cells:
            self._variable_above = cell if cell.text else None
            return cell
        if not self._has_filled_down:
            self._has_filled_down = True
            remark = _("A row without a variable is read as the variable above it, here {variable}.")
            self._table.findings.remark(remark.format(variable=quoted(self._variable_above.text)), cell)
        return self._variable_above

    def _require_variables(self) -> None:
        if self._variable_column is None and not self._sheet_variable:
            self._refuse_for_lack_of_variables()

    def _refuse_for_lack_of_variables(self) -> None:
        header = self._table.header
        fault = _(
            "The header has {found}, and nothing says which variable the figures are. Expected one of {variables} "
            "in a column headed {heading}, in the headings, or as the name of the sheet.",
            found=listed((quoted(cell.text) for cell in header.cells.values()), 6),
            variables=" ".join(self._names.variables),
            heading=VARIABLE_HEADINGS[0],
        )
        self._table.findings.stop(fault, header.first)
