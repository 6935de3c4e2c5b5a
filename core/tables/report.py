"""ALIAS: the old way to build a report."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from modex.core.model.figures import Figures
from modex.core.model.printed_tables import figure_parts
from modex.core.reports import parts as new
from modex.core.reports.charts import Chart
from modex.core.reports.formats import format_named, unknown_format
from modex.core.reports.text import part_lines
from modex.core.tables.printed import Printout
from modex.core.text import Bilingual, Language, verbatim

if TYPE_CHECKING:
    from modex.core.forecast.result import Result

__all__ = ["Report", "unknown_format"]


def _parts(part: Bilingual | Printout) -> list[new.Part]:
    if isinstance(part, Bilingual):
        return [new.Code(part)]
    if part.cells:
        return [new.plain_table(part.cells.subject, part.cells.headings, part.cells.rows)]
    return [new.Code(Bilingual("\n".join(part.no), "\n".join(part.en), "\n".join(part.both)))]


@dataclass(frozen=True, init=False)
class Report(new.Report):
    def __init__(
        self,
        text: Sequence[Bilingual | Printout],
        columns: Sequence[str] = (),
        rows: Sequence[new.Record] = (),
        title: Bilingual | None = None,
        charts: Sequence[Chart] = (),
        results: Sequence[tuple[str, "Result"]] = (),
        is_input_file: bool = False,
        parts: Sequence[new.Part] = (),
    ) -> None:
        made = [one for part in text for one in _parts(part)]
        records = [one for one in parts if isinstance(one, new.Records)] or [new.Records(columns, rows, is_input_file)]
        if results:
            from modex.core.forecast.input_tables import input_tables

            made += input_tables(results)
        super().__init__(title or verbatim(""), [*made, *charts, *records] if made or not parts else parts)

    @property
    def rows(self) -> Sequence[new.Record]:
        return self.records.rows

    if TYPE_CHECKING:
        text: Sequence[Bilingual | Printout] = ()
    else:
        text = property(lambda self: self._text())

    def _text(self) -> list[Bilingual | Printout]:
        languages: tuple[Language, ...] = ("no", "en", "both")
        return [Printout(*(tuple(part_lines(part, one, 78)) for one in languages)) for part in self.in_reading_order()]  # type: ignore[arg-type]


def as_old(report: new.Report) -> Report:
    return Report([], title=report.title, parts=report.parts)


def figures_report(heading: Sequence[Bilingual], figures: Figures, countries: Sequence[str], base_year: int) -> Report:
    return Report([], parts=[*map(new.Code, heading), *figure_parts(figures, countries, base_year)])


def result_report(heading: Sequence[Bilingual], name: str, result: "Result", countries: Sequence[str]) -> Report:
    from modex.core.forecast.result_report import result_report

    return as_old(result_report(name, result, countries, heading[0]))


def rendered(report: new.Report, form: str, language: Language) -> str:
    return str(format_named(form).content(report, language))
