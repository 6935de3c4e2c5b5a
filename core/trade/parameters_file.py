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
from modex.core.reports.listing import as_csv
from modex.core.text import Bilingual, _, printable, quoted
from modex.core.trade.methods import METHODS, Parameter, Parameters, parse_method

FORMAT_VERSION = 1

# The version is in every row, so that it survives sorting and filtering in a spreadsheet.
_COLUMNS = ("version", "method", "parameter", "country", "value")
_NO_SEPARATORS = str.maketrans(',;"\n', "    ")


def read_parameters_file(path: Path) -> tuple[Parameters, list[Bilingual]]:
    """The parameters, and the remarks on the file."""
    table = read_table(path, Form(_is_header, _("the header version,method,parameter,country,value")))
    findings = table.findings
    columns = [table.column(name) for name in _COLUMNS]
    table.remark_on_other_columns(columns)
    first_cells: dict[Parameter, Cell] = {}
    values: dict[Parameter, float] = {}
    for row in table.rows:
        version, method, name, country, value_cell = map(row.cell, columns)
        _check_version(table, version)
        with findings.at(method):
            parameter = _parse_parameter(method, name, country)
            first_cell = first_cells.setdefault(parameter, value_cell)
            value = _read_value(table, parameter, value_cell)
            if value is None:
                continue
            first_value = values.setdefault(parameter, value)
            if value != first_value:
                fault = _(
                    "{parameter} has another value in {place}. Keep one of them.",
                    parameter=" ".join(parameter),
                    place=findings.place(first_cell),
                )
                findings.fault(fault, value_cell)
    findings.check()
    return Parameters(printable(path.name), FrozenDict(values)), findings.remarks


def write_parameters_file(path: Path, parameters: Parameters, comments: Sequence[Bilingual]) -> None:
    """The comments stand above the table."""
    rows = [(FORMAT_VERSION, *parameter, value) for parameter, value in parameters.values.items()]
    text = "".join(map(_comment_line, comments)) + as_csv(_COLUMNS, rows)
    write_whole(path, text.encode(errors="replace"))


def _comment_line(comment: Bilingual) -> str:
    """It stays in one cell, whichever separator a spreadsheet splits at."""
    words = printable(comment.en).replace(", ", " ")
    return f"# {words.translate(_NO_SEPARATORS)}\n"


def _is_header(row: Row) -> bool:
    return {"method", "parameter"} <= headings(row)


def _check_version(table: FileTable, cell: Cell) -> None:
    if table.number(cell) != FORMAT_VERSION:
        fault = _(
            "The version is {text}, but this MODEX reads version {version}. Upgrade MODEX if the file is newer.",
            text=quoted(cell.text),
            version=FORMAT_VERSION,
        )
        table.findings.stop(fault, cell)


def _parse_parameter(method_cell: Cell, name_cell: Cell, country_cell: Cell) -> Parameter:
    method = parse_method(method_cell.text)
    name = name_cell.text.lower()
    known_names = METHODS[method].neutral
    if name not in known_names:
        raise InputError(
            _(
                "{text} is not a parameter of {method}, which has {names}.",
                text=quoted(name_cell.text),
                method=method,
                names=", ".join(known_names) or _("none"),
            )
        )
    return Parameter(method, name, country_in(country_cell))


def _read_value(table: FileTable, parameter: Parameter, cell: Cell) -> float | None:
    value = table.number(cell)
    if is_unknown(cell):
        table.findings.fault(_("The value is missing. Write a number, or remove the row to use the default."), cell)
    elif parameter.name == "std_error" and value is not None and value < 0:
        table.findings.fault(_("std_error is {text}, but cannot be below 0.", text=quoted(cell.text)), cell)
    return value
