"""Reads and writes the estimated parameters of the trade linkage methods."""

from collections.abc import Sequence
from pathlib import Path

from modex.core.errors import InputError
from modex.core.files.atomic_write import write_whole
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import headings
from modex.core.files.notation import is_unknown
from modex.core.files.table import FileTable, Form, read_table
from modex.core.frozen import FrozenDict
from modex.core.model.countries import country_in
from modex.core.tables.listing import as_csv
from modex.core.text import Bilingual, _, printable, quoted
from modex.core.trade.methods import METHODS, Parameter, Parameters, method_named

FORMAT_VERSION = 1

# The version is in every row, so that it survives sorting and filtering in a spreadsheet.
_COLUMNS = ("version", "method", "parameter", "country", "value")
_NO_SEPARATORS = str.maketrans(',;"\n', "    ")


def read_parameters_file(path: Path) -> tuple[Parameters, list[Bilingual]]:
    table = read_table(path, Form(_is_header, _("the header version,method,parameter,country,value")))
    findings, columns = table.findings, [table.column(name) for name in _COLUMNS]
    table.remark_on_other_columns(columns)
    cells: dict[Parameter, Cell] = {}
    values: dict[Parameter, float] = {}
    for row in table.rows:
        version, method, name, country, cell = map(row.cell, columns)
        if table.number(version) != FORMAT_VERSION:
            findings.stop(
                _(
                    "The version is {text}, but this MODEX reads version {version}. "
                    "Upgrade MODEX if the file is newer.",
                    text=quoted(version.text),
                    version=FORMAT_VERSION,
                ),
                version,
            )
        with findings.at(method):
            parameter = _parameter(method, name, country)
            if (value := _value(table, parameter, cell)) is not None and values.setdefault(parameter, value) != value:
                findings.fault(
                    _(
                        "{parameter} has another value in {place}. Keep one of them.",
                        parameter=" ".join(parameter),
                        place=findings.place(cells[parameter]),
                    ),
                    cell,
                )
            cells.setdefault(parameter, cell)
    findings.check()
    return Parameters(printable(path.name), FrozenDict(values)), findings.remarks


def write_parameters_file(path: Path, parameters: Parameters, notes: Sequence[Bilingual]) -> None:
    """The notes stand above the table, each in one cell whatever the separator."""
    top = "".join(f"# {printable(note.en).replace(', ', ' ').translate(_NO_SEPARATORS)}\n" for note in notes)
    rows = [(FORMAT_VERSION, *parameter, value) for parameter, value in parameters.values.items()]
    write_whole(path, (top + as_csv(_COLUMNS, rows)).encode(errors="replace"))


def _is_header(row: Row) -> bool:
    return {"method", "parameter"} <= headings(row)


def _parameter(method_cell: Cell, name: Cell, country: Cell) -> Parameter:
    method = method_named(method_cell.text)
    if name.text.lower() not in (names := METHODS[method].neutral):
        raise InputError(
            _(
                "{text} is not a parameter of {method}, which has {names}.",
                text=quoted(name.text),
                method=method,
                names=", ".join(names) or _("none"),
            )
        )
    return Parameter(method, name.text.lower(), country_in(country))


def _value(table: FileTable, parameter: Parameter, cell: Cell) -> float | None:
    value = table.number(cell)
    if is_unknown(cell):
        table.findings.fault(_("The value is missing. Write a number, or remove the row to use the default."), cell)
    elif parameter.name == "std_error" and value is not None and value < 0:
        table.findings.fault(_("std_error is {text}, but cannot be below 0.", text=quoted(cell.text)), cell)
    return value
