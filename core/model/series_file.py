"""Files of series by year, such as assumptions and history. `series_layouts` finds the figures in them."""

from bisect import bisect_left
from collections.abc import Collection
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.findings import Findings
from modex.core.files.grid import Cell
from modex.core.files.headers import Head
from modex.core.files.labels import headings
from modex.core.files.notation import is_figure, is_unknown
from modex.core.files.table import FileTable, TableFile, open_tables
from modex.core.model.countries import NORWAY, country_in, find_country, nearest_country, not_a_country
from modex.core.model.selection import ALL, Selection, figures_by_series, means_all
from modex.core.model.series import Series, series_of
from modex.core.model.series_headers import SeriesNames, series_form
from modex.core.model.series_layouts import Layout, Stretch, is_result, variable_of_sheet
from modex.core.model.tariffs import TOLL, tariff_between
from modex.core.model.variables import variable_of
from modex.core.numbers import span
from modex.core.text import Bilingual, _, listed, quoted

OTHERS = "*"

_ROWS_GLANCED_AT = 5000  # to see which variables a sheet has
_MOST_NAMES_COMPARED = 1000
_LIKENESS_OF_A_SLIP = 0.8  # Sverge is one, and Iceland is not one for Finland


class Entry(NamedTuple):
    """What a file says of one series. Its country may be `OTHERS`."""

    label: Cell
    cells: dict[int, Cell]  # by year, unknown values too
    table: FileTable
    has_years_across: bool

    @property
    def findings(self) -> Findings:
        return self.table.findings

    def given(self) -> dict[int, Cell]:
        return {year: self.cells[year] for year in sorted(self.cells) if not is_unknown(self.cells[year])}


class Contents(NamedTuple):
    """What one kind of file holds."""

    variables: tuple[str, ...]
    measure: str  # the column to take from MODEX's own CSV, whose other variables are passed over
    first_year: int = 0
    whole_set: Collection[str] = ()  # a sheet that has all these variables is read without the others
    has_tariffs: bool = False
    has_other_countries: bool = False  # they are then left out, and are no fault


class YearlyTable:
    """The entries of a file, from the first year on. A tariff's is named as in `Series("TOLL", "US.UK")`."""

    def __init__(self, path: Path, contents: Contents) -> None:
        self._contents = contents
        self._names = SeriesNames(dict.fromkeys([*contents.variables, *[TOLL] * contents.has_tariffs]))
        file = open_tables(path, series_form(self._names))
        self.tables = file.read(_sheets_to_read(file, self._names, contents.whole_set))
        self.findings = self.tables[0].findings if len(self.tables) == 1 else file.findings
        self.is_result = is_result(self.tables[0].header)
        self.years: set[int] = set()  # those before the first year too
        self.entries: dict[Series, Entry] = {}
        self.tariffs: dict[Series, Entry] = {}
        self.has_lost_rows = False  # a row with a faulty label may be the one that seems to be missing
        self._other_countries: dict[tuple[str, str], tuple[Cell, Findings]] = {}  # by variable and name
        for table in self.tables:
            layout = Layout(table, self._names, contents.measure, contents.first_year)
            for stretch in layout.stretches():
                self._enter(stretch, table, layout.has_years_across)
            self.years |= layout.years
            self.has_lost_rows |= layout.has_lost_rows
        self._account_for_other_countries()

    def sources(self) -> dict[Series, Series]:
        """For each series that the file covers, the entry to take: its own, or else that of `OTHERS`."""
        labels = {}
        for label in self.entries:
            country = ALL if label.country == OTHERS else label.country
            labels[Selection(label.variable, country)] = label
        sources = figures_by_series(labels)
        return {series: sources[series] for series in series_of(*self._contents.variables) if series in sources}

    def remarks_on_other_countries(self) -> list[Bilingual]:
        if not self._other_countries:
            return []
        names = listed(quoted(name) for __, name in self._other_countries)
        return [_("Left out, as they are not among the 15 countries: {names}.", names=names)]

    def check_for_gaps(self, series: Series) -> None:
        entry = self.entries[series]
        for before, after in pairwise(entry.given()):
            blank = entry.cells.get(before + 1)
            # Otherwise the cause is a heading or a label, which has its own fault.
            if after > before + 1 and (blank or not (entry.has_years_across or self.has_lost_rows)):
                message = _(
                    "{series} has a gap: {years} is missing, but {after} has a figure. Fill in every year.",
                    series=series,
                    years=span(before + 1, after - 1),
                    after=after,
                )
                entry.findings.fault(message, blank or entry.cells[after])

    def _enter(self, stretch: Stretch, table: FileTable, has_years_across: bool) -> None:
        series = self._series(stretch, table.findings)
        if series is None:
            return
        entries = self.tariffs if self._is_tariff(series.variable, stretch.country) else self.entries
        entry = entries.setdefault(series, Entry(stretch.country, {}, table, has_years_across))
        read = table.rate if self._contents.measure == "growth" else table.number
        for year, cell in stretch.cells.items():
            if year < self._contents.first_year:
                continue
            if entries is self.tariffs and self.is_result:
                cell = _level_beside(cell, table)
            earlier = entry.cells.setdefault(year, cell)
            if earlier is not cell and read(earlier) != read(cell):
                table.findings.fault(two_figures(series, year, cell, earlier, table.findings), cell)
                return

    def _series(self, stretch: Stretch, findings: Findings) -> Series | None:
        """None for one that is passed over, or whose labels are faulty."""
        variable = self._names.variable_in(stretch.variable)
        country = stretch.country
        if variable is None:
            if not self.is_result or not stretch.variable.text:
                self._lose(findings, self._not_a_variable(stretch.variable), stretch.variable)
            return None
        if self._contents.has_other_countries and _could_be_another_country(country):
            self._other_countries.setdefault((variable, country.text), (country, findings))
            return None
        try:
            if self._is_tariff(variable, country):
                return Series(TOLL, tariff_between(country.text).countries)
            return Series(variable, _country(variable, country))
        except InputError as error:
            self._lose(findings, error.text, country)
            return None

    def _is_tariff(self, variable: str, country: Cell) -> bool:
        """Where an edited model has a series TOLL, Norway's row is that series."""
        if variable != TOLL:
            return False
        could_be_series = not country.text or means_all(country.text) or find_country(country.text) == NORWAY
        return not (could_be_series and TOLL in self._contents.variables)

    def _not_a_variable(self, cell: Cell) -> Bilingual:
        variables = " ".join(self._names.variables)
        if cell.defect:
            return cell.defect
        if not cell.text:
            return _("The variable is missing. Expected one of {variables}.", variables=variables)
        return _(
            "{text} is not a variable that this file can give. Expected one of {variables}.",
            text=quoted(cell.text),
            variables=variables,
        )

    def _account_for_other_countries(self) -> None:
        """Australia is a country to leave out where Austria is there too, and a likely slip where it is not."""
        for (variable, name), (cell, findings) in islice(self._other_countries.items(), _MOST_NAMES_COMPARED):
            nearest = nearest_country(name, _LIKENESS_OF_A_SLIP)
            if nearest and Series(variable, nearest.code) not in self.entries:
                self._lose(findings, not_a_country(cell), cell)
        for remark in self.remarks_on_other_countries():
            self.findings.remark(remark)

    def _lose(self, findings: Findings, fault: Bilingual, cell: Cell) -> None:
        self.has_lost_rows = True
        findings.fault(fault, cell)


def two_figures(series: Series, year: int, cell: Cell, earlier: Cell, findings: Findings) -> Bilingual:
    return _(
        "{series} is {text} in {year}, but {other} in {place}. Keep one of the rows.",
        series=series,
        year=year,
        text=quoted(cell.text),
        other=quoted(earlier.text),
        place=findings.place(earlier),
    )


def _sheets_to_read(file: TableFile, names: SeriesNames, whole_set: Collection[str]) -> list[Head]:
    """Sheets with different variables are one table. Those that share some are alternatives, and the first is read."""
    if len(file.heads) == 1:
        return file.heads
    variables = {head.grid.sheet: _variables_in(head, names) for head in file.heads}
    file.heads = [head for head in file.heads if variables[head.grid.sheet]] or file.heads
    of_each = [variables[head.grid.sheet] for head in file.heads]
    are_apart = sum(map(len, of_each)) == len(set().union(*of_each))
    is_first_whole = bool(whole_set) and of_each[0].issuperset(whole_set)
    if are_apart and not is_first_whole:
        return file.heads
    # A report has tables of results before its sheet of assumptions.
    file.heads = [head for head in file.heads if {"variable", "country"} <= headings(head.header)] or file.heads
    return file.heads[:1]


def _variables_in(head: Head, names: SeriesNames) -> set[str]:
    found = set(map(names.variable_of_series, head.header.cells.values()))
    for row in islice(head.grid.rows(), _ROWS_GLANCED_AT):
        if row.line > head.header.line:
            found.update(names.variable_of_series(cell) for cell in islice(row.cells.values(), 4))
    if not any(found):
        found.add(variable_of_sheet(head.grid.sheet, names))
    return set(filter(None, found))


def _level_beside(growth: Cell, table: FileTable) -> Cell:
    """In a result, a tariff's level stands in place of an index."""
    position = bisect_left(table.rows, growth.line, key=lambda row: row.line)
    return table.rows[position].cell(table.column("index"))


def _could_be_another_country(cell: Cell) -> bool:
    is_name = bool(cell.text) and not cell.defect and not cell.text.startswith("#")
    return is_name and not (find_country(cell.text) or means_all(cell.text) or is_figure(cell))


def _country(variable: str, cell: Cell) -> str:
    is_others = means_all(cell.text)
    if variable_of(variable).by_country:
        return OTHERS if is_others else country_in(cell)
    if cell.text and not is_others and country_in(cell) != NORWAY:
        raise InputError(
            _("{variable} exists for Norway only, not for {text}. Write NO.", variable=variable, text=quoted(cell.text))
        )
    return OTHERS if is_others else NORWAY
