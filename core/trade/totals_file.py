"""Reads the totals for RAS: each country's exports and imports."""

from pathlib import Path
from typing import NamedTuple

from modex.core.files.grid import Cell, Row
from modex.core.files.labels import headings
from modex.core.files.notation import is_unknown
from modex.core.files.table import FileTable, Form, read_table
from modex.core.model.countries import CODES, country_in
from modex.core.text import Bilingual, _, quoted

_EXPORT_HEADINGS = ("exports", "eksport", "export")
_IMPORT_HEADINGS = ("imports", "import")
_SUM_LABELS = ("total", "totalt", "sum", "i alt")

# These keep the sums and ratios finite.
_LOWEST = 1e-100
_HIGHEST = 1e100


class TradeTotals(NamedTuple):
    exports: tuple[float, ...]  # in the order of `CODES`
    imports: tuple[float, ...]
    remarks: list[Bilingual]


class _CountryRow(NamedTuple):
    label: Cell
    exports: float
    imports: float


def read_totals_file(path: Path) -> TradeTotals:
    """A sixteenth country is a fault: the others' totals would then hold trade that the matrix does not."""
    table = read_table(path, Form(_is_header, _("the header country,exports,imports")))
    rows = _rows_by_country(table)
    table.findings.check()
    lacking = [code for code in CODES if code not in rows]
    if lacking:
        table.findings.stop(
            _("The file has no totals for {codes}. All 15 countries must be there.", codes=", ".join(lacking))
        )
    exports = tuple(rows[code].exports for code in CODES)
    imports = tuple(rows[code].imports for code in CODES)
    return TradeTotals(exports, imports, table.findings.remarks)


def _is_header(row: Row) -> bool:
    words = headings(row)
    return "country" in words and not words.isdisjoint(_EXPORT_HEADINGS + _IMPORT_HEADINGS)


def _rows_by_country(table: FileTable) -> dict[str, _CountryRow]:
    findings = table.findings
    country_column = table.column("country")
    export_column = table.column(*_EXPORT_HEADINGS)
    import_column = table.column(*_IMPORT_HEADINGS)
    table.remark_on_other_columns({country_column, export_column, import_column})
    rows: dict[str, _CountryRow] = {}
    for row in table.rows:
        label = row.cell(country_column)
        if label.text.casefold() in _SUM_LABELS:
            findings.remark(_("The row {text} is not read.", text=quoted(label.text)), label)
            continue
        with findings.at(label):
            code = country_in(label)
            exports = _read_total(table, row.cell(export_column), _("The exports of {country}", country=code))
            imports = _read_total(table, row.cell(import_column), _("The imports of {country}", country=code))
            first = rows.setdefault(code, _CountryRow(label, exports, imports))
            if first.exports != exports or first.imports != imports:
                place = findings.place(first.label)
                findings.fault(
                    _("{code} has other totals in {place}. Keep one of the rows.", code=code, place=place), label
                )
    return rows


def _read_total(table: FileTable, cell: Cell, name: Bilingual) -> float:
    """Anything but a usable number is noted as a fault."""
    if is_unknown(cell):
        table.findings.fault(_("{total} are missing. Write a number above 0.", total=name), cell)
    total = table.number(cell)
    if total is None:
        return 0.0
    if not _LOWEST <= total <= _HIGHEST:
        fault = _(
            "{total} are {text}. Expected a number above 0, from 1e-100 to 1e100.", total=name, text=quoted(cell.text)
        )
        table.findings.fault(fault, cell)
    return total
