"""Whether the rows of a square trade matrix are the exporters or the importers, as its labels say."""

import re
from enum import Enum

from modex.core.files.grid import Cell
from modex.core.files.labels import heading
from modex.core.files.table import FileTable
from modex.core.text import _, quoted


class Role(Enum):
    EXPORTER = "exporter"
    IMPORTER = "importer"

    @property
    def other(self) -> "Role":
        return Role.IMPORTER if self is Role.EXPORTER else Role.EXPORTER


_EXPORTERS = r"exporter|exporting|eksport(?:ør|er|land)|origin|opprinnelse|avsender|selger|seller|supplier|leverandør"
_IMPORTERS = r"importer|importing|import(?:ør|land)|destina|mottak|recipient|kjøper|buyer|market\b|markets|marked"
_ROLE = re.compile(rf"\b(?:(?P<exporter>{_EXPORTERS}|(?:from|fra)\b)|(?P<importer>{_IMPORTERS}|(?:to|til)\b))")
_GOODS = re.compile(r"\b(?:(?P<exporter>exports?|eksport)|(?P<importer>imports?))\b")
_PREPOSITION = re.compile(r"from|fra|to|til")
_AXIS = re.compile(r"\b(?:(?P<rows>rows?\b|rad(?:er|ene|en)?\b)|(?P<columns>column|kolonne))")
_MOST_WORDS_IN_LABEL = 4


def role_of_rows(table: FileTable, country_column: int) -> Role:
    """Exporters, unless a label says otherwise. A remark says so wherever the labels leave any doubt."""
    corner = table.header.cell(country_column)
    claims = _claims(table, corner)
    if not claims:
        return _role_without_labels(table, corner)
    first_cell, role = next(iter(claims.items()))
    for cell, other_role in claims.items():
        if other_role is not role:
            fault = _(
                "{text} and {other} disagree on whether the rows are exporters or importers. Remove one.",
                text=quoted(first_cell.text),
                other=quoted(cell.text),
            )
            table.findings.stop(fault, cell)
    if role is Role.IMPORTER:
        _remark_on_importers(table, first_cell)
    return role


def _claims(table: FileTable, corner: Cell) -> dict[Cell, Role]:
    """The labels that tell, each with the role that it gives the rows."""
    beside_rows = [corner]
    for row in table.rows:
        beside_rows += [cell for cell in row.cells.values() if cell.column < corner.column]
    above = [cell for row in table.titles for cell in row.cells.values()]
    just_above = table.titles[-1].cells.values() if table.titles else ()
    above_columns = [cell for cell in just_above if cell.column > corner.column]

    claims = {}
    for cell in [corner, *above]:
        if role := _role_in_sentence(heading(cell)):
            claims[cell] = role
    for cell in beside_rows:
        if role := _role_in_label(heading(cell)):
            claims.setdefault(cell, role)
    for cell in above_columns:
        if role := _role_in_label(heading(cell)):
            claims.setdefault(cell, role.other)
    return claims


def _role_in_sentence(text: str) -> Role | None:
    """Of `Importers in the rows`, or `Columns: exporters`."""
    axis = _AXIS.search(text)
    parties = [match for match in _ROLE.finditer(text) if not _PREPOSITION.fullmatch(match[0])]
    if not (axis and parties):
        return None
    role = Role(parties[0].lastgroup)
    return role if axis["rows"] else role.other


def _role_in_label(text: str) -> Role | None:
    """Of `Importer` or `fra/til`, whose first word is for the rows. `Exports to` could be for either."""
    matches = list(_ROLE.finditer(text))
    if not matches or len(text.split()) > _MOST_WORDS_IN_LABEL * len(matches):
        return None
    is_lead_in = len(matches) == 1 and _PREPOSITION.fullmatch(matches[0][0]) and len(text.split()) > 1
    return None if is_lead_in else Role(matches[0].lastgroup)


def _role_without_labels(table: FileTable, corner: Cell) -> Role:
    text = heading(corner)
    goods = _GOODS.search(text)
    if goods and goods["importer"] and not _ROLE.search(text):
        _remark_on_importers(table, corner)
        return Role.IMPORTER
    remark = _(
        "No label says which way the trade goes, so the rows are read as exporters. "
        "If they are importers, write importer in the corner."
    )
    table.findings.remark(remark, corner)
    return Role.EXPORTER


def _remark_on_importers(table: FileTable, label: Cell) -> None:
    remark = _("The rows are read as importers and the columns as exporters, because of {text}.")
    table.findings.remark(remark.format(text=quoted(label.text)), label)
