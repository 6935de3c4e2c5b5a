"""Reads a trade file: a square matrix, or one flow in each row. `trade_flows` makes matrices of the flows found."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from modex.core.collector import collector_paused
from modex.core.databanks.trade_direction import Role, role_of_rows
from modex.core.databanks.trade_flows import FlowCells, build_matrices
from modex.core.databanks.trade_rows import FlowRows, has_one_flow_per_row
from modex.core.files.grid import Row
from modex.core.files.labels import year_in
from modex.core.files.sdmx import Condition
from modex.core.files.table import FileTable, Form, read_table
from modex.core.files.table_rows import TOO_MANY_CELLS
from modex.core.model.countries import find_country
from modex.core.model.weights import TradeMatrix
from modex.core.numbers import span
from modex.core.text import Bilingual, _, listed

_FEWEST_COUNTRIES_IN_HEADER = 4
_MOST_FLOWS_IN_SQUARE = 1_000_000


class TradeFile(NamedTuple):
    matrix: TradeMatrix
    year: int | None  # unknown for a matrix without one
    remarks: list[Bilingual]


class TradeYears(NamedTuple):
    matrices: dict[int, TradeMatrix]  # in the order of the years
    remarks: list[Bilingual]


def read_trade_file(path: Path, year: int | None = None, conditions: Sequence[Condition] = ()) -> TradeFile:
    """The trade among the 15 countries in that year, or else in the file's last."""
    flow_rows = FlowRows(conditions)
    table = _read_trade_table(path, flow_rows)
    year, rows = _rows_of_year(table, flow_rows.year_column(table), year)
    (matrix,) = build_matrices(table, _find_flows(table, flow_rows, [rows]), [None], flow_rows.names_not_kept)
    return TradeFile(matrix, year, table.findings.remarks)


@collector_paused()
def read_trade_years(path: Path, conditions: Sequence[Condition] = ()) -> TradeYears:
    """The trade among the 15 countries in every year of the file."""
    flow_rows = FlowRows(conditions)
    table = _read_trade_table(path, flow_rows)
    year_column = flow_rows.year_column(table)
    if year_column is None:
        fault = _(
            "The file holds one matrix without a year. Expected several years, under the header "
            "year,exporter,importer,trade."
        )
        table.findings.stop(fault, table.header.first)
    rows_by_year = _rows_by_year(table, year_column)
    years = list(rows_by_year)
    flows = _find_flows(table, flow_rows, list(rows_by_year.values()))
    matrices = build_matrices(table, flows, years, flow_rows.names_not_kept)
    return TradeYears(dict(zip(years, matrices, strict=True)), table.findings.remarks)


def _read_trade_table(path: Path, flow_rows: FlowRows) -> FileTable:
    expected = _(
        "the header exporter and the 15 countries, or year,exporter,importer,trade, "
        "or the OECD's REF_AREA,COUNTERPART_AREA,TIME_PERIOD,OBS_VALUE"
    )
    table = read_table(path, Form(_is_header, expected, sieve=flow_rows.sieve))
    flow_rows.check(table)
    return table


def _is_header(row: Row) -> bool:
    countries = [cell for cell in row.cells.values() if find_country(cell.text)]
    return has_one_flow_per_row(row) or len(countries) >= _FEWEST_COUNTRIES_IN_HEADER


def _rows_of_year(table: FileTable, year_column: int | None, year: int | None) -> tuple[int | None, list[Row]]:
    """The year that is used, and its rows."""
    findings = table.findings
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


def _find_flows(table: FileTable, flow_rows: FlowRows, rows_of_each_year: list[list[Row]]) -> list[list[FlowCells]]:
    """The flows of each year."""
    if has_one_flow_per_row(table.header):
        return flow_rows.flows(table, rows_of_each_year)
    country_column = _find_country_column(table)
    role = role_of_rows(table, country_column)
    return [_flows_in_square(table, rows, country_column, role) for rows in rows_of_each_year]


def _flows_in_square(table: FileTable, rows: list[Row], country_column: int, role: Role) -> list[FlowCells]:
    header_cells = table.header.cells.values()
    partners = [cell for cell in header_cells if cell.column > country_column or find_country(cell.text)]
    if len(partners) * len(table.rows) > _MOST_FLOWS_IN_SQUARE:
        table.findings.stop(TOO_MANY_CELLS, table.header.first)
    flows = []
    for row in rows:
        country = row.cell(country_column)
        for partner in partners:
            pair = (country, partner) if role is Role.EXPORTER else (partner, country)
            flows.append(FlowCells(*pair, row.cell(partner.column)))
    return flows


def _find_country_column(table: FileTable) -> int:
    """The one that names the most countries."""
    no_exporters = _("No column names the exporters. Expected them to the left of the figures.")
    countries_by_column: Counter[int] = Counter()
    for row in table.rows:
        countries_by_column.update(cell.column for cell in row.cells.values() if find_country(cell.text))
    if not countries_by_column:
        table.findings.stop(no_exporters, table.rows[0].first)
    column, __ = countries_by_column.most_common(1)[0]
    corner = table.header.cell(column)
    if find_country(corner.text):
        table.findings.stop(no_exporters, corner)
    return column
