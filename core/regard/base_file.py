"""One of the five files of the base year. Some of a row's columns say which cell it is, and the rest are figures."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.files.labels import headings
from modex.core.files.notation import is_unknown
from modex.core.files.table import FileTable, Form, read_table
from modex.core.numbers import brief
from modex.core.regard.dimensions import as_member
from modex.core.text import Bilingual, _, listed, printable, quoted
from modex.core.troll.language.operators import Array

MOST_PERSONS = 2e9

Key = tuple[int, ...]  # a cell's position in the file's array

_OTHER_HEADINGS = {
    "sex": ("kjønn",),
    "age": ("alder",),
    "group": ("gruppe", "aldersgruppe"),
    "education": ("utdanning",),
    "industry": ("næring",),
    "persons": ("personer",),
    "from": ("fra",),
    "to": ("til",),
    "boys": ("gutter",),
    "girls": ("jenter",),
    "survival_men": ("survival men", "overlevelse_menn"),
    "survival_women": ("survival women", "overlevelse_kvinner"),
    "labour_force": ("labour force", "labor_force", "arbeidsstyrke"),
    "employed": ("sysselsatte",),
}
_SEXES = {"men": 0, "male": 0, "m": 0, "menn": 0, "women": 1, "female": 1, "f": 1, "kvinner": 1, "k": 1}
_NUMBER = re.compile(r"[0-9]+([.,][0-9]+)?([eE][+-]?[0-9]+)?")


class CellFault(InputError):
    def __init__(self, message: Bilingual, cell: Cell) -> None:
        super().__init__(message)
        self.cell = cell


class BaseFile:
    """A file without the column `education` has one level."""

    def __init__(self, folder: Path, name: str, header: str) -> None:
        self.path = find_file(folder, name)
        self._wanted = header.split(",")
        self._table = read_table(self.path, Form(self._is_header, _("the header {header}", header=header)))
        self._columns: dict[str, int] = {}
        for heading in self._wanted:
            if heading != "education" or self._table.find_column(*_spellings(heading)) is not None:
                self._columns[heading] = self._table.column(*_spellings(heading))
        self._table.remark_on_other_columns(self._columns.values())
        self._rows: dict[Key, Row] = {}
        self.findings = self._table.findings
        self.title = title_of(self._table)

    def read_keys(self, key_of: Callable[[Row], Key | None]) -> list[Key]:
        """A row whose key is None is not read."""
        for row in self._table.rows:
            try:
                key = key_of(row)
            except CellFault as fault:
                self.findings.fault(fault.text, fault.cell)
                continue
            if key in self._rows:
                message = _("The row is for the same people as {place}. Add them up, or remove one.")
                self.findings.fault(message.format(place=self.findings.place(self._rows[key].first)), row.first)
            elif key is not None:
                self._rows[key] = row
        return list(self._rows)

    def figures(
        self,
        heading: str,
        shape: tuple[int, ...],
        limits: tuple[float, float] = (0, MOST_PERSONS),
        may_be_blank: Callable[[Key], bool] = lambda key: False,
    ) -> Array:
        """0 where there is no row."""
        figures = np.zeros(shape)
        for key, row in self._rows.items():
            cell = self.cell(row, heading)
            if not (is_unknown(cell) and may_be_blank(key)):
                figures[key] = figure_within(self._table, cell, heading, limits)
        return figures

    def cell(self, row: Row, heading: str) -> Cell:
        return row.cell(self._columns[heading])

    def cell_at(self, key: Key, heading: str) -> Cell | None:
        return self.cell(self._rows[key], heading) if key in self._rows else None

    def whole_number(self, row: Row, heading: str, allowed: range) -> int:
        cell = self.cell(row, heading)
        number = _as_whole_number(cell.text.removesuffix("+") if heading == "age" else cell.text)
        if number is None or number not in allowed:
            message = _("{heading} is {text}. Expected a whole number from {least} to {most}.")
            fault = message.format(heading=heading, text=_shown(cell), least=allowed[0], most=allowed[-1])
            raise CellFault(fault, cell)
        return number

    def sex(self, row: Row) -> int:
        cell = self.cell(row, "sex")
        number = _as_whole_number(cell.text)
        if number in (1, 2):
            return number - 1
        if cell.text.casefold() not in _SEXES:
            raise CellFault(_("sex is {text}. Write 1 for men and 2 for women.", text=_shown(cell)), cell)
        return _SEXES[cell.text.casefold()]

    def level(self, row: Row, levels: int, unless: Bilingual | None = None) -> int:
        """From 0. `unless` says why the row has no level, and it then takes the place of the first."""
        if "education" not in self._columns:
            return 0
        if unless is None:
            return self.whole_number(row, "education", range(1, levels + 1)) - 1
        cell = self.cell(row, "education")
        if not is_unknown(cell):
            raise CellFault(_("education must be blank {where}. Add up the levels.", where=unless), cell)
        return 0

    def region(self, row: Row, heading: str, regions: Sequence[str]) -> int:
        cell = self.cell(row, heading)
        if cell.text in regions:
            return regions.index(cell.text)
        members = [as_member(region) for region in regions]
        if as_member(cell.text) not in members:
            message = _("{heading} is {text}. Expected one of the population's regions: {regions}.")
            names = listed(map(printable, regions))
            raise CellFault(message.format(heading=heading, text=_shown(cell), regions=names), cell)
        return members.index(as_member(cell.text))

    def new_member(self, row: Row, heading: str, names: dict[str, str]) -> int:
        """Its position in `names`, which holds each member's first spelling, and gains any that is new."""
        cell = self.cell(row, heading)
        if not any(letter.isalnum() for letter in cell.text) or cell.defect:
            raise CellFault(
                _("{heading} is {text}. Expected a name or a code.", heading=heading, text=_shown(cell)), cell
            )
        member = as_member(cell.text)
        names.setdefault(member, cell.text)
        return list(names).index(member)

    def _is_header(self, row: Row) -> bool:
        words = headings(row)
        return sum(not words.isdisjoint(_spellings(heading)) for heading in self._wanted) >= 2


def find_file(folder: Path, name: str) -> Path:
    """As CSV or as a workbook. Where neither is there, the reader says so."""
    text = folder / f"{name}.csv"
    workbook = folder / f"{name}.xlsx"
    try:
        has_text = text.exists()
        has_workbook = workbook.exists()
    except OSError:
        return text
    if has_text and has_workbook:
        raise InputError(_("Both {first} and {second} are there. Keep one of them.", first=text, second=workbook))
    return workbook if has_workbook else text


def figure_within(table: FileTable, cell: Cell, heading: str, limits: tuple[float, float]) -> float:
    """Anything else is noted as a fault."""
    least, most = limits
    figure = table.number(cell)
    if is_unknown(cell) or (figure is not None and not least <= figure <= most):
        message = _("{heading} is {text}. Expected a number from {least} to {most}.")
        fault = message.format(heading=heading, text=_shown(cell), least=brief(least), most=brief(most))
        table.findings.fault(fault, cell)
    return figure or 0.0


def title_of(table: FileTable) -> str:
    """The first line above the header, which may say where the figures come from."""
    words = [cell.text for row in table.titles[:1] for cell in row.cells.values()]
    return " ".join(words).lstrip("# ")


def _as_whole_number(text: str) -> int | None:
    """pandas and NumPy write 3 as 3.0 and 3.0e+00."""
    if not _NUMBER.fullmatch(text):
        return None
    number = float(text.replace(",", "."))
    return int(number) if number.is_integer() else None


def _spellings(heading: str) -> tuple[str, ...]:
    return (heading, *_OTHER_HEADINGS.get(heading, ()))


def _shown(cell: Cell) -> Bilingual | str:
    return quoted(cell.text) if cell.text else _("blank")
