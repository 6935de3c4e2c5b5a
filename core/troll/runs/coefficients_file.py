"""Reads the coefficients of any model: a name and a value in each row."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from modex.core.files.findings import Findings
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import headings
from modex.core.files.notation import is_unknown
from modex.core.files.table import Form, read_table
from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual, _, listed, quoted
from modex.core.troll.language.model import Model
from modex.core.troll.runs.data_file import symbol_in

_NAME_HEADINGS = ("name", "navn", "coefficient", "koeffisient")


class Coefficient(NamedTuple):
    value: float
    name_cell: Cell
    value_cell: Cell


class CoefficientsFile(NamedTuple):
    coefficients: dict[str, Coefficient]  # by their names in capitals
    findings: Findings


def with_coefficients_file(model: Model, path: Path) -> tuple[Model, list[Bilingual]]:
    """The model with the file's values in place of its own. An exogenous name in the file becomes a coefficient."""
    given, findings = read_coefficients_file(path, model.endogenous)
    exogenous = [name for name in given if name in model.variables]
    coefficients = model.coefficients.union(exogenous)
    unused = [quoted(name) for name in given if name not in coefficients]
    if exogenous:
        message = _("These are not declared as coefficients, but have their value from here in every period: {names}.")
        findings.remark(message.format(names=listed(exogenous)))
    if unused:
        findings.remark(_("Names that the model does not use: {names}.", names=listed(unused)))
    used = FrozenDict((name, given[name].value) for name in given if name in coefficients)
    return replace(model, coefficients=coefficients, values=model.values | used), findings.remarks


def read_coefficients_file(path: Path, endogenous: Collection[str] = ()) -> CoefficientsFile:
    table = read_table(path, Form(_is_header, _("the header name,value")))
    findings = table.findings
    name_column = table.column(*_NAME_HEADINGS)
    value_column = table.column("value")
    table.remark_on_other_columns([name_column, value_column])
    coefficients: dict[str, Coefficient] = {}
    for row in table.rows:
        name_cell = row.cell(name_column)
        value_cell = row.cell(value_column)
        name = symbol_in(name_cell)
        if not name:
            findings.fault(_("The name is missing."), name_cell)
        elif name in endogenous:
            findings.fault(_("{name} is endogenous in the model, and cannot be a coefficient.", name=name), name_cell)
        elif is_unknown(value_cell):
            findings.fault(_("{name} has no value.", name=quoted(name)), value_cell)
        elif (value := table.number(value_cell)) is not None:
            first = coefficients.setdefault(name, Coefficient(value, name_cell, value_cell))
            if value != first.value:
                findings.fault(_("{name} already has another value. Remove one.", name=quoted(name)), value_cell)
    findings.check()
    return CoefficientsFile(coefficients, findings)


def _is_header(row: Row) -> bool:
    return "value" in headings(row) and not headings(row).isdisjoint(_NAME_HEADINGS)
