"""Reads the coefficients of any model: a name and a value in each row."""

from dataclasses import replace
from pathlib import Path

from modex.core.files.findings import listed
from modex.core.files.grid import Row
from modex.core.files.labels import headings
from modex.core.files.model_data import symbol_in
from modex.core.files.notation import is_unknown
from modex.core.files.table import Form, read_table
from modex.core.frozen import Frozen
from modex.core.language.model import Model
from modex.core.text import Text, quoted

_NAME = ("name", "navn", "coefficient", "koeffisient")

_EXPECTED = Text("overskriften name,value", "the header name,value")
_NO_NAME = Text("Navnet mangler.", "The name is missing.")
_NO_VALUE = Text("{name} mangler verdi.", "{name} has no value.")
_TWO_VALUES = Text(
    "{name} har allerede en annen verdi. Fjern den ene.", "{name} already has another value. Remove one."
)
_ENDOGENOUS = Text(
    "{name} er endogen i modellen, og kan ikke være en koeffisient.",
    "{name} is endogenous in the model, and cannot be a coefficient.",
)
_UNUSED = Text("Navn som modellen ikke bruker: {names}.", "Names that the model does not use: {names}.")
_WERE_EXOGENOUS = Text(
    "Disse er ikke erklært som koeffisienter, men har verdien herfra i alle perioder: {names}.",
    "These are not declared as coefficients, but have their value from here in every period: {names}.",
)


def with_coefficients_file(model: Model, path: Path) -> tuple[Model, list[Text]]:
    """The model with the file's values in place of its own. An exogenous name in the file becomes a coefficient."""
    table = read_table(path, Form(_is_header, _EXPECTED))
    findings = table.findings
    name_column, value_column = table.column(*_NAME), table.column("value")
    table.remark_on_other_columns([name_column, value_column])
    values: dict[str, float] = {}
    for row in table.rows:
        name, cell = symbol_in(row.cell(name_column)), row.cell(value_column)
        if not name:
            findings.fault(_NO_NAME, row.cell(name_column))
        elif name in model.endogenous:
            findings.fault(_ENDOGENOUS.format(name=name), row.cell(name_column))
        elif is_unknown(cell):
            findings.fault(_NO_VALUE.format(name=quoted(name)), cell)
        elif (value := table.number(cell)) is not None and values.setdefault(name, value) != value:
            findings.fault(_TWO_VALUES.format(name=quoted(name)), cell)
    findings.check()
    exogenous = [name for name in values if name in model.variables]
    coefficients = model.coefficients.union(exogenous)
    if exogenous:
        findings.remark(_WERE_EXOGENOUS.format(names=listed(exogenous)))
    if unused := [quoted(name) for name in values if name not in coefficients]:
        findings.remark(_UNUSED.format(names=listed(unused)))
    used = Frozen((name, value) for name, value in values.items() if name in coefficients)
    return replace(model, coefficients=coefficients, values=model.values | used), findings.remarks


def _is_header(row: Row) -> bool:
    return "value" in headings(row) and not headings(row).isdisjoint(_NAME)
