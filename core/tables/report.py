"""What a command or a screen has to show, and the formats that it can be written in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from modex.core.errors import InputError
from modex.core.model.figures import Figures
from modex.core.model.series_charts import main_charts
from modex.core.reports.charts import Chart
from modex.core.tables.listing import FIGURE_COLUMNS, Row, as_csv, as_json, figure_rows
from modex.core.tables.printed import Printout, country_tables
from modex.core.text import Bilingual, Language, _, printable, quoted

if TYPE_CHECKING:
    from modex.core.forecast.result import Result

FORMATS = {".txt": "text", ".csv": "csv", ".json": "json"}  # those that can go to a terminal


@dataclass(frozen=True)
class Report:
    """The same figures twice: as text for people, and as rows for programs."""

    text: Sequence[Bilingual | Printout]
    columns: Sequence[str]
    rows: Sequence[Row]
    title: Bilingual | None = None
    charts: Sequence[Chart] = ()
    results: Sequence[tuple[str, "Result"]] = ()  # the runs that it rests on, each with its name
    is_input_file: bool = False  # the rows have the form of a file that MODEX reads, which a workbook must keep


def figures_report(
    heading: Sequence[Bilingual], figures: Figures, countries: Sequence[str], base_year: int | None = None
) -> Report:
    """It has charts if the base year is given."""
    tables = [country_tables(figures, country) for country in countries]
    charts = [] if base_year is None else main_charts(figures, countries, base_year)
    return Report([*heading, *tables], FIGURE_COLUMNS, figure_rows(figures, countries), charts=charts)


def result_report(heading: Sequence[Bilingual], name: str, result: "Result", countries: Sequence[str]) -> Report:
    """The heading is all that stands above the printed tables, so it should hold the result's provenance."""
    report = figures_report(heading, result.figures, countries, result.databank.base_year)
    return replace(
        report, title=_("Forecast to {horizon}: {name}", horizon=result.horizon, name=name), results=[(name, result)]
    )


def format_of(path: Path, formats: Mapping[str, str] = FORMATS) -> str:
    if path.suffix.lower() not in formats:
        raise unknown_format(path, list(formats))
    return formats[path.suffix.lower()]


def unknown_format(path: Path, endings: Sequence[str]) -> InputError:
    return InputError(
        _(
            "Cannot tell the format of {name}. End its name in {endings}.",
            name=quoted(path.name),
            endings=", ".join(endings),
        )
    )


def rendered(report: Report, form: str, language: Language) -> str:
    if form != "text":
        return (as_csv if form == "csv" else as_json)(report.columns, report.rows)
    parts = (part.lines(language) if isinstance(part, Printout) else [part.show(language)] for part in report.text)
    return "".join(f"{printable(line)}\n" for lines in parts for line in lines)
