"""A scenario: the nation's labour force, net immigration and jobs by year, and any constants that change."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from modex.core.errors import InputError
from modex.core.files.findings import Findings
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import headings, year_in
from modex.core.files.notation import is_unknown
from modex.core.files.table import FileTable, Form, read_table
from modex.core.numbers import brief
from modex.core.regard.base_file import MOST_PERSONS, figure_within, title_of
from modex.core.regard.base_year import BaseYear
from modex.core.regard.calibration import Constants
from modex.core.regard.dimensions import CONSTANTS, INDICES, NATIONAL, Dimensions, as_member, by_group
from modex.core.regard.layout import Layout
from modex.core.reports.parts import Level, Note
from modex.core.text import _, listed, printable, quoted
from modex.core.troll.language.operators import Array

MOST_RESPONSE = 10

_MOST_YEARS = 101
_EVERY = "*"
_INDEX_WORDS = {
    "i": "SEX",
    "a": "AGE",
    "l": "GROUP",
    "j": "EDUCATION",
    "k": "REGION",
    "w": "REGION",
    "r": "DESTINATION",
    "m": "INDUSTRY",
}
_LIMITS: dict[str, tuple[float, float]] = {
    "antot": (1, MOST_PERSONS),
    "nettoin": (-MOST_PERSONS, MOST_PERSONS),
    "n": (0, MOST_PERSONS),
    "flp": (-100, 100),
    "resp": (0, MOST_RESPONSE),
    "ol": (0.5, 1),
    **dict.fromkeys(("fb", "fls", "nyut", "ekstra", "ypr", "bfast", "utvan", "invan", "fv", "flb"), (0, 1)),
}
_OTHER_LIMITS = (0, 1000)
_SHARES = {"fls": "m", "ekstra": "ij", "invan": "", "fv": "ilj", "flb": "il"}  # they add up to 1 for each of these
_SUM_TOLERANCE = 1e-6
_USUAL_GAP = 0.01  # between the first row and the base year's files


class _Column(NamedTuple):
    heading: Cell
    symbol: str
    cells: NDArray[np.bool_]  # those of the symbol that it gives
    figures: list[float | None]  # by year. None keeps the year before


@dataclass(frozen=True, eq=False)
class Scenario:
    path: Path
    title: str
    years: range
    notes: tuple[Note, ...]
    _columns: tuple[_Column, ...]
    _findings: Findings

    def paths(self, constants: Constants, dimensions: Dimensions, response: float) -> dict[str, Array]:
        """Every exogenous symbol, with the years as a first axis."""
        paths = {symbol: np.zeros((len(self.years), *dimensions.shape(INDICES[symbol]))) for symbol in NATIONAL}
        for symbol, values in constants.items():
            paths[symbol] = np.repeat(values[None], len(self.years), axis=0)
        for column in self._columns:
            factor = response if column.symbol == "resp" else 1
            for year, figure in enumerate(column.figures):
                if figure is not None:
                    paths[column.symbol][year:, column.cells] = figure * factor
        for column in self._columns:
            if column.symbol in _SHARES:
                self._check_shares(column, paths[column.symbol], dimensions)
            elif column.symbol == "npend":
                self._check_commuting(column, paths["npend"], dimensions)
        return paths

    def _check_shares(self, column: _Column, path: Array, dimensions: Dimensions) -> None:
        is_touched = _sums(column.symbol, column.cells.astype(float)) > 0
        for year, shares in zip(self.years, path, strict=True):
            sums = _sums(column.symbol, shares)
            for key in map(tuple, np.argwhere(is_touched & (abs(sums - 1) > _SUM_TOLERANCE))):
                cell = dimensions.name_cell(_SHARES[column.symbol], key) if key else _("the whole country")
                message = _(
                    "In {year}, {symbol} adds up to {sum} for {cell}. Change the other shares too, to make it 1."
                )
                fault = message.format(year=year, symbol=column.symbol, sum=brief(sums[key]), cell=cell)
                self._findings.stop(fault, column.heading)

    def _check_commuting(self, column: _Column, npend: Array, dimensions: Dimensions) -> None:
        receives = (npend < 1 - _SUM_TOLERANCE).any(axis=3)
        sends = (npend > 1 + _SUM_TOLERANCE).any(axis=3)
        for year, *key in np.argwhere(receives & ~sends):
            message = _("In {year}, commuters among {cell} come from nowhere. Some region needs npend above 1.")
            fault = message.format(year=self.years[year], cell=dimensions.name_cell("ij", key))
            self._findings.stop(fault, column.heading)


def read_scenario(path: Path, base: BaseYear, layout: Layout) -> Scenario:
    table = read_table(path, Form(_is_header, _("the header year,antot,nettoin and n.INDUSTRY for each industry")))
    year_column = table.column("year")
    years = _read_years(table, year_column)
    columns: list[_Column] = []
    for heading in table.header.cells.values():
        if heading.text.partition(".")[0].casefold() in NATIONAL | CONSTANTS:
            with table.findings.at(heading):
                columns.append(_read_column(table, heading, layout, columns))
    table.findings.check()
    _require_national_columns(table, columns, base.dimensions)

    # A misspelt constant would otherwise pass for a change.
    remarks = len(table.findings.remarks)
    table.remark_on_other_columns([year_column, *(column.heading.column for column in columns)])
    notes = [Note(Level.REMARK, remark) for remark in table.findings.remarks[:remarks]]
    notes += [Note(Level.WARNING, remark) for remark in table.findings.remarks[remarks:]]
    notes += _warn_of_other_totals(table, columns, base, years.start)
    return Scenario(path, title_of(table), years, tuple(notes), tuple(columns), table.findings)


def _is_header(row: Row) -> bool:
    words = headings(row)
    return len(words) > 1 and not words.isdisjoint(("year", "antot", "nettoin"))


def _read_years(table: FileTable, column: int) -> range:
    years: list[int] = []
    for row in table.rows:
        cell = row.cell(column)
        with table.findings.at(cell):
            years.append(year_in(cell))
        table.findings.check()
        expected = years[0] + len(years) - 1
        if years[-1] != expected:
            table.findings.stop(
                _("Expected {year} here. A scenario has one row a year, in order.", year=expected), cell
            )
        if len(years) > _MOST_YEARS:
            table.findings.stop(_("A scenario can reach at most 100 years past the base year."), cell)
    return range(years[0], years[-1] + 1)


def _read_column(table: FileTable, heading: Cell, layout: Layout, earlier: list[_Column]) -> _Column:
    symbol = heading.text.partition(".")[0].casefold()
    cells = _cells_named(heading.text, symbol, layout)
    for other in earlier:
        if other.symbol == symbol and (other.cells & cells).any():
            message = _("{name} gives what {other} has given already. Remove one of the columns.")
            raise InputError(message.format(name=quoted(heading.text), other=quoted(other.heading.text)))
    limits = _LIMITS.get(symbol, _OTHER_LIMITS)
    figures: list[float | None] = []
    for row in table.rows:
        cell = row.cell(heading.column)
        is_left_out = symbol in CONSTANTS and is_unknown(cell)
        figures.append(None if is_left_out else figure_within(table, cell, printable(heading.text), limits))
    return _Column(heading, symbol, cells, figures)


def _cells_named(name: str, symbol: str, layout: Layout) -> NDArray[np.bool_]:
    """`gamma.1.3.North` is one cell, and `gamma.*.3.*` one for each sex and region."""
    indices = INDICES[symbol]
    words = name.split(".", len(indices) or 1)[1:]
    if len(words) != len(indices):
        example = ".".join([symbol, *(_INDEX_WORDS[index] for index in indices)])
        raise InputError(_("{name} has the wrong number of indices. Write {form}.", name=quoted(name), form=example))
    chosen: list[int | slice] = []
    for index, word in zip(indices, words, strict=True):
        members = layout.dimensions.members(index)
        if word == _EVERY and symbol in CONSTANTS:
            chosen.append(slice(None))
        elif as_member(word) in members:
            chosen.append(members.index(as_member(word)))
        else:
            message = _("In {name}, {word} is not one of the base year's: {members}.")
            raise InputError(message.format(name=quoted(name), word=quoted(word), members=listed(members)))
    cells = np.zeros(layout.dimensions.shape(indices), dtype=bool)
    cells[tuple(chosen)] = True
    cells &= layout.has(symbol)
    if indices.endswith("kr"):
        cells &= ~np.eye(len(layout.dimensions.regions), dtype=bool)
    if not cells.any():
        raise InputError(_("The model has no use for {name}. Remove the column.", name=quoted(name)))
    return cells


def _require_national_columns(table: FileTable, columns: list[_Column], dimensions: Dimensions) -> None:
    symbols = {column.symbol for column in columns}
    lacking = [symbol for symbol in ("antot", "nettoin") if symbol not in symbols]
    for position, industry in enumerate(dimensions.industries):
        if not any(column.symbol == "n" and column.cells[position] for column in columns):
            lacking.append(f"n.{industry}")
    for name in lacking:
        table.findings.fault(_("The header lacks the column {name}.", name=quoted(name)), table.header.first)
    table.findings.check()


def _warn_of_other_totals(table: FileTable, columns: list[_Column], base: BaseYear, year: int) -> list[Note]:
    """As when the scenario is in thousands, or starts in another year."""
    in_files = {"antot": base.labour_force.sum(), "n": base.jobs.sum(axis=(0, 1, 2))}
    for column in columns:
        if column.symbol not in in_files:
            continue
        given = column.figures[0] or 0.0
        total = (in_files[column.symbol] * column.cells).sum()
        if abs(given / total - 1) > _USUAL_GAP:
            message = _(
                "{name} is {given} in {year}, but {total:.0f} in the base year's files. "
                "The first row should be the base year, in persons."
            )
            warning = message.format(name=printable(column.heading.text), given=brief(given), year=year, total=total)
            return [Note(Level.WARNING, table.findings.locate(warning, table.rows[0].cell(column.heading.column)))]
    return []


def _sums(symbol: str, shares: Array) -> Array:
    """With the indices that `_SHARES` gives."""
    indices = INDICES[symbol]
    if "a" in indices:
        return by_group(shares)
    return np.asarray(np.einsum(f"{indices}->{_SHARES[symbol]}", shares))
