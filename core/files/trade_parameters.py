"""Reads and writes the estimated parameters of the trade linkage methods."""

from collections.abc import Sequence
from pathlib import Path

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import country_in, headings
from modex.core.files.notation import is_unknown
from modex.core.files.table import Form, Table, read_table
from modex.core.files.writing import write_whole
from modex.core.frozen import Frozen
from modex.core.tables.listing import as_csv
from modex.core.text import Text, printable, quoted
from modex.core.trade.methods import METHODS, Parameter, Parameters, method_named

FORMAT_VERSION = 1

# The version is in every row, so that it survives sorting and filtering in a spreadsheet.
_COLUMNS = ("version", "method", "parameter", "country", "value")
_NO_SEPARATORS = str.maketrans(',;"\n', "    ")

_EXPECTED = Text(
    "overskriften version,method,parameter,country,value", "the header version,method,parameter,country,value"
)
_OTHER_VERSION = Text(
    "Versjonen er {text}, men denne utgaven av MODEX leser versjon {version}. Oppgrader MODEX hvis filen er nyere.",
    "The version is {text}, but this MODEX reads version {version}. Upgrade MODEX if the file is newer.",
)
_NOT_A_PARAMETER = Text(
    "{text} er ikke en parameter i {method}, som har {names}.",
    "{text} is not a parameter of {method}, which has {names}.",
)
_NONE = Text("ingen", "none")
_NO_VALUE = Text(
    "Verdien mangler. Skriv et tall, eller fjern raden for å bruke standardverdien.",
    "The value is missing. Write a number, or remove the row to use the default.",
)
_NEGATIVE = Text("std_error er {text}, men kan ikke være under 0.", "std_error is {text}, but cannot be below 0.")
_TWICE = Text(
    "{parameter} har en annen verdi i {place}. Behold én av dem.",
    "{parameter} has another value in {place}. Keep one of them.",
)


def read_parameters_file(path: Path) -> tuple[Parameters, list[Text]]:
    table = read_table(path, Form(_is_header, _EXPECTED))
    findings, columns = table.findings, [table.column(name) for name in _COLUMNS]
    table.remark_on_other_columns(columns)
    cells: dict[Parameter, Cell] = {}
    values: dict[Parameter, float] = {}
    for row in table.rows:
        version, method, name, country, cell = map(row.cell, columns)
        if table.number(version) != FORMAT_VERSION:
            findings.stop(_OTHER_VERSION.format(text=quoted(version.text), version=FORMAT_VERSION), version)
        with findings.at(method):
            parameter = _parameter(method, name, country)
            if (value := _value(table, parameter, cell)) is not None and values.setdefault(parameter, value) != value:
                findings.fault(
                    _TWICE.format(parameter=" ".join(parameter), place=findings.place(cells[parameter])), cell
                )
            cells.setdefault(parameter, cell)
    findings.check()
    return Parameters(printable(path.name), Frozen(values)), findings.remarks


def write_parameters_file(path: Path, parameters: Parameters, notes: Sequence[Text]) -> None:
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
            _NOT_A_PARAMETER.format(text=quoted(name.text), method=method, names=", ".join(names) or _NONE)
        )
    return Parameter(method, name.text.lower(), country_in(country))


def _value(table: Table, parameter: Parameter, cell: Cell) -> float | None:
    value = table.number(cell)
    if is_unknown(cell):
        table.findings.fault(_NO_VALUE, cell)
    elif parameter.name == "std_error" and value is not None and value < 0:
        table.findings.fault(_NEGATIVE.format(text=quoted(cell.text)), cell)
    return value
