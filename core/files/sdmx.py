"""Tables from statistical publishers, where a row's series is told by columns such as `unit` and `MEASURE`."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.findings import Findings
from modex.core.files.grid import Cell, Row, text_at
from modex.core.text import Bilingual, _, listed, quoted

# Columns that tell of one figure or of the download, and not which series it is.
_ATTRIBUTE = re.compile(
    r"obs_|observation |conf_status|confidentiality|flag|last update|dataflow|structure|action$|decimals$"
    r"|estimates start after|.*notes$|time$|time_period$|time period$"
)
_MOST_VALUES = 1000  # that are remembered for a message
_MOST_VALUES_SHOWN = 12


class Condition(NamedTuple):
    """Keeps the rows that have this value in this column."""

    column: str
    value: str


class SeveralSeries(InputError):
    """A `Condition` on the column, with one of the values, narrows the choice."""

    def __init__(self, message: Bilingual, column: str, values: tuple[str, ...]) -> None:
        super().__init__(message)
        self.column = column
        self.values = values


class Dimension(NamedTuple):
    """A column, or a part of one: Eurostat's TSV has `unit,na_item,geo\\time` as its first."""

    name: str
    column: int
    part: int | None = None

    @property
    def code(self) -> str:
        return code_in(self.name).casefold()

    @property
    def is_attribute(self) -> bool:
        return bool(_ATTRIBUTE.match(self.code))

    def value_in(self, texts: list[str]) -> str:
        text = text_at(texts, self.column)
        return text if self.part is None else text_at(text.split(","), self.part)

    def cell_in(self, row: Row) -> Cell:
        cell = row.cell(self.column)
        return cell if self.part is None else cell._replace(text=text_at(cell.text.split(","), self.part))


def code_in(text: str) -> str:
    """Of `AUT: Austria`, as a download with both codes and labels has it."""
    return text.partition(":")[0].strip()


def dimensions_in(cells: Iterable[Cell]) -> list[Dimension]:
    dimensions = []
    for cell in cells:
        names, backslash, __ = cell.text.partition("\\")
        if backslash:
            dimensions += [Dimension(name.strip(), cell.column, part) for part, name in enumerate(names.split(","))]
        else:
            dimensions.append(Dimension(cell.text, cell.column))
    return dimensions


def find_dimension(dimensions: Collection[Dimension], *codes: str) -> Dimension | None:
    """The one with the first of these codes that any has."""
    for code in codes:
        for dimension in dimensions:
            if dimension.code == code:
                return dimension
    return None


class Choice:
    """Conditions on a table's rows. One on a column that the table lacks may be for another file."""

    def __init__(self, dimensions: list[Dimension], conditions: Iterable[Condition]) -> None:
        self._used: dict[Condition, Dimension] = {}
        self._unused: list[Condition] = []
        for condition in conditions:
            dimension = find_dimension(dimensions, code_in(condition.column).casefold())
            if dimension:
                self._used[condition] = dimension
            else:
                self._unused.append(condition)
        self._values_seen: dict[Condition, dict[str, bool]] = {condition: {} for condition in self._used}

    def admits(self, texts: list[str]) -> bool:
        for condition, dimension in self._used.items():
            value = dimension.value_in(texts)
            is_wanted = condition.value.casefold() in (value.casefold(), code_in(value).casefold())
            seen = self._values_seen[condition]
            if is_wanted or len(seen) < _MOST_VALUES:
                seen[value] = is_wanted
            if not is_wanted:
                return False
        return True

    def check(self, findings: Findings) -> None:
        """Refuse a condition that no row has met."""
        for condition in self._unused:
            remark = _("There is no column {column}, so that condition picks nothing here.")
            findings.remark(remark.format(column=quoted(condition.column)))
        for condition, seen in self._values_seen.items():
            if seen and not any(seen.values()):
                fault = _(
                    "No row has {value} in the column {column}. Its values are {values}.",
                    value=quoted(condition.value),
                    column=quoted(condition.column),
                    values=_name_values(seen),
                )
                findings.stop(fault)


def several_series(findings: Findings, subject: Bilingual, dimension: Dimension, values: Iterable[str]) -> InputError:
    distinct = tuple(dict.fromkeys(values))
    example = f"{code_in(dimension.name)}={distinct[0]}"
    message = _(
        "There are several series for {subject}. The column {column} has {values}. Pick one, as in --where {example}",
        subject=subject,
        column=quoted(dimension.name),
        values=_name_values(distinct),
        example=example if re.fullmatch(r"[\w.=-]+", example) else _in_full(example),
    )
    return SeveralSeries(findings.locate(message, None), dimension.name, distinct)


def _name_values(values: Iterable[str]) -> Bilingual:
    return listed(map(_in_full, values), _MOST_VALUES_SHOWN)


def _in_full(value: str) -> str:
    """The IMF's subjects are long, and must be typed whole."""
    return quoted(value, 150)
