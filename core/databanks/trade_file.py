"""Reads a trade file: a square matrix, or one flow in each row. `trade_flows` makes matrices of the flows found."""

import re
from collections import Counter
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from modex.core.collector import collector_paused
from modex.core.databanks.trade_flows import FlowCells, build_matrices
from modex.core.files.grid import Row
from modex.core.files.labels import heading, headings, year_in
from modex.core.files.table import FileTable, Form, read_table
from modex.core.model.countries import find_country
from modex.core.model.weights import TradeMatrix
from modex.core.numbers import span
from modex.core.text import Bilingual, _, listed, quoted

_FEWEST_COUNTRIES_IN_HEADER = 4
_NAMES_IMPORTERS = re.compile(r"import|til\b|to\b")


class TradeFile(NamedTuple):
    matrix: TradeMatrix
    year: int | None  # unknown for a matrix without one
    remarks: list[Bilingual]


class TradeYears(NamedTuple):
    matrices: dict[int, TradeMatrix]  # in the order of the years
    remarks: list[Bilingual]


def read_trade_file(path: Path, year: int | None = None) -> TradeFile:
    """The trade among the 15 countries in that year, or else in the file's last."""
    table = _read_trade_table(path)
    year, rows = _rows_of_year(table, year)
    (matrix,) = build_matrices(table, _find_flows(table, [rows]), [None])
    return TradeFile(matrix, year, table.findings.remarks)


@collector_paused()
def read_trade_years(path: Path) -> TradeYears:
    """The trade among the 15 countries in every year of the file."""
    table = _read_trade_table(path)
    year_column = table.find_column("year")
    if year_column is None:
        fault = _(
            "The file holds one matrix without a year. Expected several years, under the header "
            "year,exporter,importer,trade."
        )
        table.findings.stop(fault, table.header.first)
    rows_by_year = _rows_by_year(table, year_column)
    years = list(rows_by_year)
    flows = _find_flows(table, list(rows_by_year.values()))
    matrices = build_matrices(table, flows, years)
    return TradeYears(dict(zip(years, matrices, strict=True)), table.findings.remarks)


def _read_trade_table(path: Path) -> FileTable:
    expected = _("the header exporter and the 15 countries, or year,exporter,importer,trade")
    return read_table(path, Form(_is_header, expected))


def _is_header(row: Row) -> bool:
    if _has_one_flow_per_row(row):
        return True
    countries = [cell for cell in row.cells.values() if find_country(cell.text)]
    return len(countries) >= _FEWEST_COUNTRIES_IN_HEADER


def _has_one_flow_per_row(header: Row) -> bool:
    return {"exporter", "importer"} <= headings(header)


def _rows_of_year(table: FileTable, year: int | None) -> tuple[int | None, list[Row]]:
    """The year that is used, and its rows."""
    findings = table.findings
    year_column = table.find_column("year")
    if year_column is None:
        if year is not None:
            findings.remark(
                _("The file holds one matrix without a year, so the year {year} selects nothing.", year=year)
            )
        return None, table.rows
    rows_by_year = _rows_by_year(table, year_column)
    years = _name_years(list(rows_by_year))
    if year is None:
        year = max(rows_by_year)
        findings.remark(_("The file covers {years}. Using the last year, {year}.", years=years, year=year))
    if year not in rows_by_year:
        findings.stop(_("The file has no trade for {year}. Its years are {years}.", year=year, years=years))
    return year, rows_by_year[year]


def _name_years(years: list[int]) -> str | Bilingual:
    has_gaps = len(years) <= years[-1] - years[0]
    return listed(map(str, years)) if has_gaps else span(years[0], years[-1])


def _rows_by_year(table: FileTable, year_column: int) -> dict[int, list[Row]]:
    """In the order of the years."""
    rows_by_year: dict[int, list[Row]] = {}
    # A year is parsed, or refused, once for all the rows that follow one another with it.
    for __, group in groupby(table.rows, lambda row: row.cell(year_column).text):
        rows = list(group)
        year_cell = rows[0].cell(year_column)
        with table.findings.at(year_cell):
            rows_by_year.setdefault(year_in(year_cell), []).extend(rows)
    if not rows_by_year:
        table.findings.check()
    return dict(sorted(rows_by_year.items()))


def _find_flows(table: FileTable, rows_of_each_year: list[list[Row]]) -> list[list[FlowCells]]:
    """The flows of each year."""
    if not _has_one_flow_per_row(table.header):
        return [_flows_in_square(table, rows) for rows in rows_of_each_year]
    exporter = table.column("exporter")
    importer = table.column("importer")
    amount = table.column("trade", "value")
    table.remark_on_other_columns({exporter, importer, amount, table.find_column("year")})
    flows = []
    for rows in rows_of_each_year:
        flows.append([FlowCells(row.cell(exporter), row.cell(importer), row.cell(amount)) for row in rows])
    return flows


def _flows_in_square(table: FileTable, rows: list[Row]) -> list[FlowCells]:
    exporter_column = _find_exporter_column(table, rows)
    header_cells = table.header.cells.values()
    importers = [cell for cell in header_cells if cell.column > exporter_column or find_country(cell.text)]
    flows = []
    for row in rows:
        exporter = row.cell(exporter_column)
        flows += [FlowCells(exporter, importer, row.cell(importer.column)) for importer in importers]
    return flows


def _find_exporter_column(table: FileTable, rows: list[Row]) -> int:
    """The one that names the most countries."""
    no_exporters = _("No column names the exporters. Expected them to the left of the figures.")
    countries_by_column: Counter[int] = Counter()
    for row in rows:
        countries_by_column.update(cell.column for cell in row.cells.values() if find_country(cell.text))
    if not countries_by_column:
        table.findings.stop(no_exporters, rows[0].first)
    column, __ = countries_by_column.most_common(1)[0]
    corner = table.header.cell(column)
    if find_country(corner.text):
        table.findings.stop(no_exporters, corner)
    if _NAMES_IMPORTERS.match(heading(corner)):
        fault = _(
            "{text} suggests that the rows are importers. Expected exporters in the rows, under the heading exporter.",
            text=quoted(corner.text),
        )
        table.findings.stop(fault, corner)
    return column
