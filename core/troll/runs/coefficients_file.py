"""Reads the coefficients of any model: a name and a value in each row."""

from dataclasses import replace
from pathlib import Path

from modex.core.files.grid import Row
from modex.core.files.labels import headings
from modex.core.files.notation import is_unknown
from modex.core.files.table import Form, read_table
from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual, _, listed, quoted
from modex.core.troll.language.model import Model
from modex.core.troll.runs.data_file import symbol_in

_NAME = ("name", "navn", "coefficient", "koeffisient")


def with_coefficients_file(model: Model, path: Path) -> tuple[Model, list[Bilingual]]:
    """The model with the file's values in place of its own. An exogenous name in the file becomes a coefficient."""
    table = read_table(path, Form(_is_header, _("the header name,value")))
    findings = table.findings
    name_column, value_column = table.column(*_NAME), table.column("value")
    table.remark_on_other_columns([name_column, value_column])
    values: dict[str, float] = {}
    for row in table.rows:
        name, cell = symbol_in(row.cell(name_column)), row.cell(value_column)
        if not name:
            findings.fault(_("The name is missing."), row.cell(name_column))
        elif name in model.endogenous:
            findings.fault(
                _("{name} is endogenous in the model, and cannot be a coefficient.", name=name), row.cell(name_column)
            )
        elif is_unknown(cell):
            findings.fault(_("{name} has no value.", name=quoted(name)), cell)
        elif (value := table.number(cell)) is not None and values.setdefault(name, value) != value:
            findings.fault(_("{name} already has another value. Remove one.", name=quoted(name)), cell)
    findings.check()
    exogenous = [name for name in values if name in model.variables]
    coefficients = model.coefficients.union(exogenous)
    if exogenous:
        findings.remark(
            _(
                "These are not declared as coefficients, but have their value from here in every period: {names}.",
                names=listed(exogenous),
            )
        )
    if unused := [quoted(name) for name in values if name not in coefficients]:
        findings.remark(_("Names that the model does not use: {names}.", names=listed(unused)))
    used = FrozenDict((name, value) for name, value in values.items() if name in coefficients)
    return replace(model, coefficients=coefficients, values=model.values | used), findings.remarks


def _is_header(row: Row) -> bool:
    return "value" in headings(row) and not headings(row).isdisjoint(_NAME)
