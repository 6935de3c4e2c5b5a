"""Reads one variable for all countries from a download of the OECD, Eurostat, the IMF or the World Bank."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row, Sieve
from modex.core.files.labels import find_year, headings
from modex.core.files.notation import is_unknown
from modex.core.files.sdmx import Choice, Condition, Dimension, dimensions_in, find_dimension, several_series
from modex.core.files.table import Form, open_tables, read_table
from modex.core.model.countries import country_name, find_published_country
from modex.core.model.series import Series, name_series, series_of
from modex.core.model.series_file import two_figures
from modex.core.numbers import span
from modex.core.text import _, joined, listed, quoted

# Codes before names, since publishers spell names in ways of their own.
_COUNTRY_COLUMNS = (
    "ref_area",
    "location",
    "geo",
    "iso",
    "iso3",
    "country code",
    "country.id",
    "country name",
    "country",
    "reference area",
    "geopolitical entity (reporting)",
    "land",
)
_TIME_COLUMNS = ("time_period", "time", "year", "time period", "år")
_VALUE_COLUMNS = ("obs_value", "value", "observation value", "verdi")
_SUBJECT_COLUMNS = (
    "subject descriptor",
    "indicator name",
    "series name",
    "indicator",
    "variable",
    "measure",
    "subject",
    "na_item",
    "units",
    "unit",
    "unit_measure",
)
_PRICES_IN_KRONER = ("PE", "V", "PA")
_EXPECTED = _(
    "a download from the OECD, Eurostat, the IMF or the World Bank, with a column of countries, "
    "and either years or TIME_PERIOD and OBS_VALUE"
)

_WORLD_BANK_YEAR = re.compile(r" \[YR[0-9]{4}\]$")
_EUROSTAT_FLAGS = re.compile(r"(?<=[0-9:]) +\(?@?[a-zA-Z]{1,5}\)?$")
_NO_FIGURE = (":", "--", "no data", "nan")

_find_country = lru_cache(maxsize=1024)(find_published_country)  # a file repeats a few names thousands of times


class SeriesFile(NamedTuple):
    """What `--series R=FILE` asks for."""

    variable: str
    path: Path
    conditions: tuple[Condition, ...] = ()


class _Columns(NamedTuple):
    dimensions: list[Dimension]  # all but those of the figures
    country: Dimension
    years: dict[int, int]  # the column of each, where the years run across
    time: Dimension | None
    value: Dimension | None


class Download:
    """The cells that have a figure, by series and year. Raises `SeveralSeries` where a condition is lacking."""

    def __init__(self, request: SeriesFile, variables: Sequence[str]) -> None:
        if request.variable not in variables:
            fault = _("{text} is not a variable that this file can give. Expected one of {variables}.")
            raise InputError(fault.format(text=quoted(request.variable), variables=" ".join(variables)))
        self.variable = request.variable
        self._request = request
        self._wanted = {series.country for series in series_of(request.variable)}
        form = Form(lambda row: _find_columns(row) is not None, _EXPECTED, sieve=self._sieve, is_published=True)
        self.table = read_table(request.path, form)
        self.findings = self.table.findings
        self._choice.check(self.findings)
        self.cells = self._cells_by_series()

    def remark_on_what_is_taken(self, years_taken: dict[Series, list[int]]) -> None:
        years = [year for own_years in years_taken.values() for year in own_years]
        remark = _(
            "Read as {variable}, {years}, for {countries}.",
            variable=self.variable,
            years=span(min(years), max(years)),
            countries=" ".join(series.country for series in years_taken),
        )
        lacking = [series for series in series_of(self.variable) if series not in years_taken]
        subject = self._subject()
        if subject:
            remark = joined([remark, _("The file calls it {subject}.", subject=quoted(subject, 150))], " ")
        self.findings.remark(remark)
        if lacking:
            self.findings.remark(_("It has nothing to use for {series}.", series=name_series(lacking)))
        if self.variable in _PRICES_IN_KRONER:
            caveat = _("MODEX measures {variable} in kroner. The figures are not converted from other currencies.")
            self.findings.remark(caveat.format(variable=self.variable))

    def _subject(self) -> str:
        """What the publisher calls the series, since a condition on the unit alone may pick inflation for GDP."""
        names: list[str] = []
        for dimension in self._columns.dimensions:
            if dimension.code in _SUBJECT_COLUMNS:
                values = {dimension.cell_in(row).text for row in self.table.rows if self._figures_in(row)}
                names += values if len(values) == 1 else []
        return ", ".join(filter(None, dict.fromkeys(names)))

    def _sieve(self, header: Row) -> Sieve:
        columns = _find_columns(header)
        assert columns
        self._columns = columns
        self._choice = Choice(columns.dimensions, self._request.conditions)

        def is_needed(line: int, texts: list[str]) -> bool:
            return _find_country(columns.country.value_in(texts)) in self._wanted and self._choice.admits(texts)

        return is_needed

    def _cells_by_series(self) -> dict[Series, dict[int, Cell]]:
        rows_by_country: dict[str | None, list[Row]] = {}
        for row in self._yearly_rows():
            if self._figures_in(row):
                country = _find_country(self._columns.country.cell_in(row).text)
                rows_by_country.setdefault(country, []).append(row)
        cells = {}
        for series in series_of(self.variable):
            if series.country in rows_by_country:
                cells[series] = self._one_series(series, rows_by_country)
        if not cells:
            self.findings.stop(
                _(
                    "There are no figures for {series}. The countries were looked for in the column {column}.",
                    series=name_series(list(series_of(self.variable))),
                    column=quoted(self._columns.country.name),
                )
            )
        return cells

    def _yearly_rows(self) -> list[Row]:
        time = self._columns.time
        if time is None:
            return self.table.rows
        rows = []
        other_periods = []
        for row in self.table.rows:
            period = time.cell_in(row)
            if _find_year(period):
                rows.append(row)
            else:
                other_periods.append(quoted(period.text))
        periods = listed(other_periods, 3)
        if other_periods and not rows:
            self.findings.stop(_("The periods are {periods}. Download yearly figures.", periods=periods))
        if other_periods:
            self.findings.remark(_("Periods that are not years are left out: {periods}.", periods=periods))
        return rows

    def _figures_in(self, row: Row) -> dict[int, Cell]:
        columns = self._columns
        if columns.time and columns.value:
            column_by_year = {_find_year(columns.time.cell_in(row)) or 0: columns.value.column}
        else:
            column_by_year = columns.years
        figures = {}
        for year, column in column_by_year.items():
            cell = row.cell(column)
            text = _EUROSTAT_FLAGS.sub("", cell.text)
            if not is_unknown(cell) and text.lower() not in _NO_FIGURE:
                figures[year] = cell._replace(text=text)
        return figures

    def _one_series(self, series: Series, rows_by_country: dict[str | None, list[Row]]) -> dict[int, Cell]:
        rows = rows_by_country[series.country]
        # What stands after the figures says something of each, and may change from year to year.
        last_column = self._columns.value.column if self._columns.value else self.table.header.width
        self._refuse_several(series, rows, lambda dimension: dimension.column < last_column)
        cells: dict[int, Cell] = {}
        row_of_year: dict[int, Row] = {}
        for row in rows:
            for year, cell in self._figures_in(row).items():
                earlier = cells.setdefault(year, cell)
                earlier_row = row_of_year.setdefault(year, row)
                if earlier.text != cell.text:
                    self._refuse_several(series, [earlier_row, row], lambda dimension: True)
                    self.findings.stop(two_figures(series, year, cell, earlier, self.findings), cell)
        return dict(sorted(cells.items()))

    def _refuse_several(self, series: Series, rows: list[Row], may_tell: Callable[[Dimension], bool]) -> None:
        for dimension in self._columns.dimensions:
            if dimension.is_attribute or dimension == self._columns.time or not may_tell(dimension):
                continue
            values = [dimension.cell_in(row).text for row in rows]
            if len(set(values)) > 1:
                raise several_series(self.findings, country_name(series.country), dimension, values)


def is_download(path: Path) -> bool:
    """By its header alone. A table with no more than the columns of MODEX's own files is none."""

    def is_a_publishers(header: Row) -> bool:
        columns = _find_columns(header)
        if columns is None:
            return False
        others = [dimension for dimension in columns.dimensions if dimension not in (columns.country, columns.time)]
        is_own = columns.country.code in ("country", "land") and (not others or "variable" in headings(header))
        return not is_own

    try:
        open_tables(path, Form(is_a_publishers, _EXPECTED, is_published=True))
    except InputError:
        return False
    return True


def _find_year(cell: Cell) -> int | None:
    return find_year(cell._replace(text=_WORLD_BANK_YEAR.sub("", cell.text)))


def _find_columns(header: Row) -> _Columns | None:
    years = {}
    others = []
    for cell in header.cells.values():
        year = _find_year(cell)
        if year:
            years[year] = cell.column
        else:
            others.append(cell)
    dimensions = dimensions_in(others)
    country = find_dimension(dimensions, *_COUNTRY_COLUMNS)
    time = find_dimension(dimensions, *_TIME_COLUMNS)
    value = find_dimension(dimensions, *_VALUE_COLUMNS)
    if country and time and value:
        dimensions.remove(value)
        return _Columns(dimensions, country, {}, time, value)
    return _Columns(dimensions, country, years, None, None) if country and years else None
