"""A report sorted into what every format has: a title, notes, tables, and what it rests on."""

from collections.abc import Iterator, Sequence
from importlib.metadata import version
from typing import NamedTuple

from modex.core.reports.pivot import years_across
from modex.core.reports.table import Line, Table
from modex.core.tables.charts import YearChart
from modex.core.tables.listing import Cell
from modex.core.tables.printed import Printout
from modex.core.tables.provenance import provenance
from modex.core.tables.report import Report
from modex.core.text import Text, verbatim

_LONGEST_TITLE = 90

_UNTITLED = Text("Rapport fra MODEX", "MODEX report")
_MADE_BY = Text("Laget med MODEX {version}.", "Made with MODEX {version}.")


class Basis(NamedTuple):
    name: str
    lines: Sequence[Text]


class Contents(NamedTuple):
    title: Text
    opening: Sequence[Text]  # what the text says before its first table, apart from the bases
    bases: Sequence[Basis]  # one for each run
    body: Sequence[Text | Table]
    made_by: Text
    rows: Table | None  # as in CSV, where the body has the text's tables in their place


def contents(report: Report) -> Contents:
    bases = [Basis(name, provenance(result)) for name, result in report.results]
    told = {line for basis in bases for line in basis.lines}
    text = [part for part in report.text if isinstance(part, Printout) or (part.en.strip() and part not in told)]
    opening: list[Text] = []
    while text and isinstance(first := text[0], Text):
        opening.append(first)
        del text[0]

    title = report.title or _UNTITLED
    if not report.title and opening and len(opening[0].en) <= _LONGEST_TITLE and opening[0].en.endswith("."):
        title = opening[0]
    opening = [line for line in opening if line != title]
    title = Text(title.no.removesuffix("."), title.en.removesuffix("."))

    by_year = years_across(report.columns, report.rows, _base_year(report))
    body: list[Text | Table] = [*_from_text(text, untitled_too=not by_year), *by_year]
    rows = None
    if not by_year and report.rows:
        rows = _plain([*map(verbatim, report.columns)], report.rows, None)._replace(decimals=None)
        if not any(isinstance(part, Table) and not part.subject for part in body):
            body, rows = [*body, rows], None
    return Contents(title, opening, bases, body, _MADE_BY.format(version=version("modex")), rows)


def _from_text(text: Sequence[Text | Printout], untitled_too: bool) -> Iterator[Text | Table]:
    for part in text:
        if isinstance(part, Text):
            yield part
        elif part.cells and (untitled_too or part.cells.subject):
            yield _plain(*part.cells)


def _plain(headings: Sequence[Text], rows: Sequence[Sequence[Cell | Text]], subject: Text | None) -> Table:
    return Table(subject, headings[1:], [Line(row[0], row[1:]) for row in rows], name_heading=headings[0])


def _base_year(report: Report) -> int | None:
    years = [result.databank.base_year for _, result in report.results]
    return next(iter(years or [chart.base_year for chart in report.charts if isinstance(chart, YearChart)]), None)
