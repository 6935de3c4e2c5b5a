"""A trade table with one flow in each row, in MODEX's form or the OECD's. Most rows of a world's trade are not kept."""

from collections.abc import Sequence
from functools import lru_cache

from modex.core.databanks.trade_flows import FlowCells
from modex.core.files.grid import Cell, Row, Sieve, text_at
from modex.core.files.labels import heading, headings
from modex.core.files.sdmx import Choice, Condition, Dimension, code_in, dimensions_in, find_dimension, several_series
from modex.core.files.table import FileTable
from modex.core.model.countries import find_country, find_published_country
from modex.core.text import _

SDMX_COLUMNS = ("ref_area", "counterpart_area", "time_period", "obs_value")

_FLOW_COLUMNS = ("trade_flow", "flow")
_IMPORTS = ("m", "imp", "import", "imports")
# Up to so many rows of other countries are kept, to tell slips of the pen from real names. More are not typed.
_MOST_OUTSIDE_ROWS = 20_000
_MOST_NAMES = 10_000

_find_code = lru_cache(maxsize=1024)(find_country)
_find_published = lru_cache(maxsize=1024)(find_published_country)


def is_sdmx(header: Row) -> bool:
    return set(SDMX_COLUMNS) <= {code_in(word) for word in headings(header)}


def has_one_flow_per_row(header: Row) -> bool:
    return {"exporter", "importer"} <= headings(header) or is_sdmx(header)


class FlowRows:
    """Gives the sieve for a table, and then the flows in the rows that it kept."""

    def __init__(self, conditions: Sequence[Condition]) -> None:
        self.names_not_kept: set[str] = set()
        self._conditions = conditions
        self._dimensions: list[Dimension] = []
        self._choice = Choice([], conditions)
        self._outside_rows = 0

    def sieve(self, header: Row) -> Sieve:
        if not has_one_flow_per_row(header):
            return lambda line, texts: True
        self._dimensions = dimensions_in(header.cells.values())
        self._choice = Choice(self._dimensions, self._conditions)
        if is_sdmx(header):
            return self._sieve_of_published()
        columns = {heading(cell): cell.column for cell in header.cells.values()}
        exporter_column = columns["exporter"]
        importer_column = columns["importer"]

        def is_needed(line: int, texts: list[str]) -> bool:
            if line <= _MOST_OUTSIDE_ROWS // 2:  # these are kept in any case, and need no second look
                return self._choice.admits(texts)
            exporter = text_at(texts, exporter_column)
            importer = text_at(texts, importer_column)
            if _find_code(exporter) and _find_code(importer):
                return self._choice.admits(texts)
            self._outside_rows += 1
            if self._outside_rows <= _MOST_OUTSIDE_ROWS // 2:
                return self._choice.admits(texts)
            self._leave_out(importer if _find_code(exporter) else exporter)
            return False

        return is_needed

    def check(self, table: FileTable) -> None:
        self._choice.check(table.findings)
        if not table.rows:
            none_inside = _("There is no trade between two of the 15 countries.")
            fault = none_inside if self.names_not_kept else _("There are no rows below the header.")
            table.findings.stop(fault, table.header.first)

    def year_column(self, table: FileTable) -> int | None:
        return self._dimension("time_period").column if is_sdmx(table.header) else table.find_column("year")

    def flows(self, table: FileTable, rows_of_each_year: list[list[Row]]) -> list[list[FlowCells]]:
        if is_sdmx(table.header):
            return [self._published_flows(table, rows) for rows in rows_of_each_year]
        exporter = table.column("exporter")
        importer = table.column("importer")
        amount = table.column("trade", "value")
        table.remark_on_other_columns({exporter, importer, amount, table.find_column("year")})
        flows = []
        for rows in rows_of_each_year:
            flows.append([FlowCells(row.cell(exporter), row.cell(importer), row.cell(amount)) for row in rows])
        return flows

    def _sieve_of_published(self) -> Sieve:
        reporter_column = self._dimension("ref_area").column
        partner_column = self._dimension("counterpart_area").column

        def is_needed(line: int, texts: list[str]) -> bool:
            for column in (reporter_column, partner_column):
                name = text_at(texts, column)
                if not _find_published(name):
                    self._leave_out(name)
                    return False
            return self._choice.admits(texts)

        return is_needed

    def _leave_out(self, name: str) -> None:
        if len(self.names_not_kept) < _MOST_NAMES:
            self.names_not_kept.add(name)

    def _published_flows(self, table: FileTable, rows: list[Row]) -> list[FlowCells]:
        """The reporter is the exporter, unless the row is of its imports."""
        reporter = self._dimension("ref_area")
        partner = self._dimension("counterpart_area")
        amount = self._dimension("obs_value")
        direction = find_dimension(self._dimensions, *_FLOW_COLUMNS)
        self._refuse_several(table, rows, direction)
        is_of_imports = direction and code_in(direction.cell_in(rows[0]).text).casefold() in _IMPORTS
        exporter, importer = (partner, reporter) if is_of_imports else (reporter, partner)
        flows = []
        for row in rows:
            if row.cell(amount.column).text:
                countries = (_as_code(exporter.cell_in(row)), _as_code(importer.cell_in(row)))
                flows.append(FlowCells(*countries, amount.cell_in(row)))
        return flows

    def _refuse_several(self, table: FileTable, rows: list[Row], direction: Dimension | None) -> None:
        """Two rows for one flow are two series. So are exports and imports, which partners report differently."""
        reporter = self._dimension("ref_area")
        partner = self._dimension("counterpart_area")
        differing = [direction] if direction else []
        first_rows: dict[tuple[str, str], Row] = {}
        for row in rows:
            first = first_rows.setdefault((reporter.cell_in(row).text, partner.cell_in(row).text), row)
            if first is not row:
                differing += [one for one in self._dimensions if one.cell_in(row).text != one.cell_in(first).text]
        for dimension in dict.fromkeys(differing):
            values = [dimension.cell_in(row).text for row in rows]
            if len(set(values)) > 1 and not dimension.is_attribute:
                raise several_series(table.findings, _("the same flow"), dimension, values)

    def _dimension(self, code: str) -> Dimension:
        dimension = find_dimension(self._dimensions, code)
        assert dimension
        return dimension


def _as_code(cell: Cell) -> Cell:
    return cell._replace(text=_find_published(cell.text) or cell.text)
