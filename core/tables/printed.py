"""The printed tables, laid out as in 1981."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from textwrap import wrap
from typing import NamedTuple

from modex.core.model.countries import COUNTRIES
from modex.core.model.figures import Column, Figures, Value
from modex.core.model.series import HEADINGS, Series
from modex.core.tables.listing import Cell
from modex.core.text import Bilingual, Label, Language

_TABLES = (("PE", "B", "WP", "PB"), ("BEN", "XEN", "MNE", "MNB"), ("R", "V", "PA", "KAP"))
_PLACE = 7  # for an index or a growth rate
_HEADING_WIDTH = 16
_HEADING_STARTS = (6, 23, 39, 57)
UNKNOWN = ".."


class Cells(NamedTuple):
    """A plain table before it is made into lines, so that pages and workbooks can have it as a table."""

    headings: Sequence[Bilingual]
    rows: Sequence[Sequence[Cell | Bilingual]]
    subject: Bilingual | None = None


@dataclass(frozen=True)
class Printout:
    """Lines that must not be wrapped, in Norwegian, in English, and with headings in both."""

    no: tuple[str, ...]
    en: tuple[str, ...]
    both: tuple[str, ...]
    cells: Cells | None = field(default=None, compare=False)

    def lines(self, language: Language) -> tuple[str, ...]:
        return {"no": self.no, "en": self.en, "both": self.both}[language]


def country_tables(figures: Figures, country: str) -> Printout:
    """Every table that the figures hold for one country."""
    no, en, both = (tuple(_country(figures, country, language)) for language in ("no", "en", "both"))
    return Printout(no, en, both)


def aligned(
    headings: Sequence[Bilingual],
    rows: Sequence[Sequence[Cell | Bilingual]],
    subject: Bilingual | None = None,
    repeats_rows: bool = False,
) -> Printout:
    """A plain table. Text stands to the left in its column, and numbers to the right.

    Pages and workbooks show it too, under its subject, unless it only repeats the rows of its report.
    """
    no, en, both = (tuple(_aligned(headings, rows, language)) for language in ("no", "en", "both"))
    return Printout(no, en, both, None if repeats_rows else Cells(headings, rows, subject))


def _country(figures: Figures, country: str, language: Language) -> list[str]:
    name = COUNTRIES[country].name
    title = Label(name.no.upper(), name.en).show(language)
    lines = ["", title, "*" * len(title)]
    usual = {variable for variables in _TABLES for variable in variables}
    others = [one.variable for one in figures.columns if one.country == country and one.variable not in usual]
    across = len(_HEADING_STARTS)
    for variables in (*_TABLES, *(others[at : at + across] for at in range(0, len(others), across))):
        if held := [series for variable in variables if (series := Series(variable, country)) in figures.columns]:
            headings = [HEADINGS.get(one.variable, Label(one.variable, one.variable)) for one in held]
            lines += [*_table(headings, figures.years, [figures.columns[series] for series in held], language), ""]
    return lines


def _table(headings: Sequence[Bilingual], years: range, columns: list[Column], language: Language) -> list[str]:
    cells = [
        [
            f"{index}{growth} *"
            for index, growth in zip(_place(column.indices, 1), _place(column.growth, 2), strict=True)
        ]
        for column in columns
    ]
    rows = [f"{year:4d}{''.join(row)}" for year, *row in zip(years, *cells, strict=True)]

    titles = [[heading.no for heading in headings]] if language != "en" else []
    titles += [[heading.en for heading in headings]] if language != "no" else []
    wrapped = [[wrap(title, _HEADING_WIDTH) for title in one_language] for one_language in titles]
    starts, widened, free_from = [], 0, 0
    for at, column in enumerate(cells):
        starts.append(max(_HEADING_STARTS[at] + widened, free_from))
        free_from = starts[-1] + max(len(line) for one_language in wrapped for line in one_language[at]) + 1
        widened += len(column[0]) - (2 * _PLACE + 2)
    top = [line for one_language in wrapped for line in _side_by_side(one_language, starts)]
    return [*top, "-" * max(len(rows[0]) + 3, *map(len, top)), *rows]


def _place(figures: Sequence[Value], decimals: int) -> list[str]:
    shown = [UNKNOWN if figure is None else f"{figure:z.{decimals}f}" for figure in figures]
    width = max(_PLACE, 1 + max(map(len, shown)))
    return [figure.rjust(width) for figure in shown]


def _side_by_side(headings: list[list[str]], starts: list[int]) -> list[str]:
    """Headings of several lines, all standing on the last one."""
    lines = [""] * max(map(len, headings))
    for heading, start in zip(headings, starts, strict=True):
        for row, text in enumerate(heading, start=len(lines) - len(heading)):
            lines[row] = lines[row].ljust(start) + text
    return lines


def _aligned(
    headings: Sequence[Bilingual], rows: Sequence[Sequence[Cell | Bilingual]], language: Language
) -> list[str]:
    top = [[heading.no for heading in headings]] if language != "en" else []
    top += [[heading.en for heading in headings]] if language != "no" else []
    body = [[_plain(cell, language) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*top, *body, strict=True)]
    to_right = [any(isinstance(row[at], int | float) for row in rows) for at in range(len(headings))]
    lines = [
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(row, widths, to_right, strict=True)
        ).rstrip()
        for row in top + body
    ]
    return [*lines[: len(top)], "-" * max(map(len, lines)), *lines[len(top) :]]


def _plain(cell: Cell | Bilingual, language: Language) -> str:
    if isinstance(cell, Bilingual):
        return cell.show(language)
    if isinstance(cell, float):
        return f"{cell:z.2f}"
    return UNKNOWN if cell is None else str(cell)
