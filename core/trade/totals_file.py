"""Reads the totals for RAS: each country's exports and imports."""

from pathlib import Path
from typing import NamedTuple

from modex.core.files.grid import Cell, Row
from modex.core.files.labels import headings
from modex.core.files.notation import is_unknown
from modex.core.files.table import FileTable, Form, read_table
from modex.core.model.countries import CODES, country_in
from modex.core.text import Bilingual, _, quoted

_SIDES = (("exports", "eksport", "export"), ("imports", "import"))
_SUMS = ("total", "totalt", "sum", "i alt")
_LOWEST, _HIGHEST = 1e-100, 1e100  # keep the sums and ratios finite

_NAMES = (_("The exports of"), _("The imports of"))


class Totals(NamedTuple):
    exports: tuple[float, ...]  # in the order of `CODES`
    imports: tuple[float, ...]
    remarks: list[Bilingual]


def read_totals_file(path: Path) -> Totals:
    """A sixteenth country is a fault: the others' totals would then hold trade that the matrix does not."""
    table = read_table(path, Form(_is_header, _("the header country,exports,imports")))
    findings, country, sides = table.findings, table.column("country"), [table.column(*names) for names in _SIDES]
    table.remark_on_other_columns({country, *sides})
    found: dict[str, tuple[Cell, list[float]]] = {}
    for row in table.rows:
        label = row.cell(country)
        if label.text.casefold() in _SUMS:
            findings.remark(_("The row {text} is not read.", text=quoted(label.text)), label)
            continue
        with findings.at(label):
            code = country_in(label)
            totals = [_total(table, row.cell(column), side, code) for column, side in zip(sides, _NAMES, strict=True)]
            earlier, others = found.setdefault(code, (label, totals))
            if others != totals:
                findings.fault(
                    _(
                        "{code} has other totals in {place}. Keep one of the rows.",
                        code=code,
                        place=findings.place(earlier),
                    ),
                    label,
                )
    findings.check()
    if lacking := [code for code in CODES if code not in found]:
        findings.stop(
            _("The file has no totals for {codes}. All 15 countries must be there.", codes=", ".join(lacking))
        )
    exports, imports = zip(*(found[code][1] for code in CODES), strict=True)
    return Totals(exports, imports, findings.remarks)


def _is_header(row: Row) -> bool:
    return "country" in headings(row) and any(headings(row) & set(names) for names in _SIDES)


def _total(table: FileTable, cell: Cell, side: Bilingual, code: str) -> float:
    total = table.number(cell)
    if is_unknown(cell) or (total is not None and not _LOWEST <= total <= _HIGHEST):
        message = (
            _("{side} {code} are missing. Write a number above 0.")
            if total is None
            else _("{side} {code} are {text}. Expected a number above 0, from 1e-100 to 1e100.")
        )
        table.findings.fault(message.format(side=side, code=code, text=quoted(cell.text)), cell)
    return total or 0.0
