"""What a command or a screen has to show, and the formats that it can be written in."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from modex.core.errors import InputError
from modex.core.tables.charts import Chart
from modex.core.tables.figures import Figures
from modex.core.tables.listing import FIGURE_COLUMNS, Row, as_csv, as_json, figure_rows
from modex.core.tables.printed import Printout, country_tables
from modex.core.text import Language, Text, printable, quoted

if TYPE_CHECKING:
    from modex.core.forecast.result import Result

FORMATS = {".txt": "text", ".csv": "csv", ".json": "json"}

_UNKNOWN_FORMAT = Text(
    "Kan ikke se formatet av {name}. La navnet slutte på {endings}.",
    "Cannot tell the format of {name}. End its name in {endings}.",
)


@dataclass(frozen=True)
class Report:
    """The same figures twice: as text for people, and as rows for programs."""

    text: Sequence[Text | Printout]
    columns: Sequence[str]
    rows: Sequence[Row]
    title: Text | None = None
    charts: Sequence[Chart] = ()
    results: Sequence[tuple[str, "Result"]] = ()  # the runs that it rests on, each with its name


def figures_report(heading: Sequence[Text], figures: Figures, countries: Sequence[str]) -> Report:
    tables = [country_tables(figures, country) for country in countries]
    return Report([*heading, *tables], FIGURE_COLUMNS, figure_rows(figures, countries))


def format_of(path: Path) -> str:
    if path.suffix.lower() not in FORMATS:
        raise unknown_format(path, list(FORMATS))
    return FORMATS[path.suffix.lower()]


def unknown_format(path: Path, endings: Sequence[str]) -> InputError:
    return InputError(_UNKNOWN_FORMAT.format(name=quoted(path.name), endings=", ".join(endings)))


def rendered(report: Report, form: str, language: Language) -> str:
    if form != "text":
        return (as_csv if form == "csv" else as_json)(report.columns, report.rows)
    parts = (part.lines(language) if isinstance(part, Printout) else [part.show(language)] for part in report.text)
    return "".join(f"{printable(line)}\n" for lines in parts for line in lines)
