"""A report sorted into what every format has: a title, notes, tables, and what it rests on."""

from collections.abc import Collection, Sequence
from importlib.metadata import version
from typing import NamedTuple

from modex.core.forecast.notes import provenance
from modex.core.reports.charts import YearChart
from modex.core.reports.pivot import years_across
from modex.core.reports.table import Line, Table
from modex.core.tables.listing import Cell
from modex.core.tables.printed import Printout
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _, verbatim

_LONGEST_TITLE = 90


class Basis(NamedTuple):
    name: str
    lines: Sequence[Bilingual]


class Contents(NamedTuple):
    title: Bilingual
    opening: Sequence[Bilingual]  # what the text says before its first table, apart from the bases
    bases: Sequence[Basis]  # one for each run
    body: Sequence[Bilingual | Table]
    made_by: Bilingual
    rows: Table | None  # as in CSV, where the body has the text's tables in their place

    @property
    def notes(self) -> list[Bilingual]:
        return [*self.opening, *(part for part in self.body if isinstance(part, Bilingual))]


def contents(report: Report) -> Contents:
    bases = [Basis(name, provenance(result)) for name, result in report.results]
    told = [*(line for basis in bases for line in basis.lines), *filter(None, [report.title])]
    body = _from_text(report.text, {*map(_unwrapped, told)})
    opening: list[Bilingual] = []
    while body and isinstance(first := body[0], Bilingual):
        opening.append(first)
        del body[0]

    title = report.title or _("MODEX report")
    if not report.title and opening and len(opening[0].en) <= _LONGEST_TITLE and opening[0].en.endswith("."):
        first = opening.pop(0)
        title = Bilingual(first.no.removesuffix("."), first.en.removesuffix("."))

    rows = None
    if by_year := years_across(report.columns, report.rows, _base_year(report)):
        body += by_year
    elif report.rows:
        rows = _plain([*map(verbatim, report.columns)], report.rows, _("All figures"))._replace(decimals=None)
        printouts = [part for part in report.text if isinstance(part, Printout)]
        if not (printouts and all(printout.cells for printout in printouts)):
            body, rows = [*body, rows], None
    return Contents(title, opening, bases, body, _("Made with MODEX {version}.", version=version("modex")), rows)


def _from_text(text: Sequence[Bilingual | Printout], told: Collection[Bilingual]) -> list[Bilingual | Table]:
    """A line right above a table is its caption. Lines laid out for a terminal are left to the rows."""
    parts: list[Bilingual | Table] = []
    above = None
    for part in text:
        if isinstance(part, Bilingual):
            line = _unwrapped(part)
            above = line if line.en and line not in told else None
            parts += [above] if above else []
            continue
        if part.cells:
            table = _plain(*part.cells)
            if above:
                parts.pop()
                is_heading = not table.subject and not above.en.endswith(".")
                table = table._replace(subject=above) if is_heading else table._replace(key=above)
            parts.append(table)
        above = None
    return parts


def _unwrapped(text: Bilingual) -> Bilingual:
    return Bilingual(" ".join(text.no.split()), " ".join(text.en.split()))


def _plain(
    headings: Sequence[Bilingual], rows: Sequence[Sequence[Cell | Bilingual]], subject: Bilingual | None
) -> Table:
    return Table(subject, headings[1:], [Line(row[0], row[1:]) for row in rows], name_heading=headings[0])


def _base_year(report: Report) -> int | None:
    years = [result.databank.base_year for __, result in report.results]
    return next(iter(years or [chart.base_year for chart in report.charts if isinstance(chart, YearChart)]), None)
