"""The formats that a report can be written in. Each is made from the report's parts, and never from another."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.atomic_write import explaining_write_failure, write_whole
from modex.core.reports.listing import as_csv, as_json
from modex.core.reports.parts import Report
from modex.core.reports.text import PAGE_WIDTH, report_text
from modex.core.text import Language, _, quoted


class Format(NamedTuple):
    name: str
    ending: str
    content: Callable[[Report, Language], str | bytes]
    suits_a_terminal: bool = False
    holds_notes: bool = True
    needs_charts: bool = False


def _text(report: Report, language: Language) -> str:
    return report_text(report, language, PAGE_WIDTH)


def _csv(report: Report, language: Language) -> str:
    return as_csv(report.records.columns, report.records.rows, in_full=report.records.in_full)


def _excel_csv(report: Report, language: Language) -> str:
    return as_csv(report.records.columns, report.records.rows, in_full=report.records.in_full, for_excel=True)


def _json(report: Report, language: Language) -> str:
    return as_json(report.records.columns, report.records.rows)


# These import their writer late, since its libraries take longer to load than a forecast.


def _markdown(report: Report, language: Language) -> str:
    from modex.core.reports.markdown import markdown

    return markdown(report, language)


def _workbook(report: Report, language: Language) -> bytes:
    from modex.core.reports.workbook import workbook

    return workbook(report, language)


def _page(report: Report, language: Language) -> str:
    from modex.core.reports.html import html_page

    return html_page(report, language)


def _picture(kind: str, report: Report, language: Language) -> bytes:
    from modex.core.reports.picture import picture

    return picture(report, language, kind)


TEXT = Format("text", ".txt", _text, suits_a_terminal=True)
CSV = Format("csv", ".csv", _csv, suits_a_terminal=True, holds_notes=False)
EXCEL_CSV = Format("excel-csv", ".excel.csv", _excel_csv, suits_a_terminal=True, holds_notes=False)

FORMATS = (
    TEXT,
    CSV,
    EXCEL_CSV,
    Format("json", ".json", _json, suits_a_terminal=True, holds_notes=False),
    Format("xlsx", ".xlsx", _workbook),
    Format("html", ".html", _page),
    Format("markdown", ".md", _markdown),
    Format("png", ".png", partial(_picture, "png"), needs_charts=True),
    Format("svg", ".svg", partial(_picture, "svg"), needs_charts=True),
)
ENDINGS = tuple(file_format.ending for file_format in FORMATS)


def format_named(name: str) -> Format:
    for file_format in FORMATS:
        if file_format.name == name:
            return file_format
    names = ", ".join(file_format.name for file_format in FORMATS)
    raise InputError(_("There is no format {name}. There are: {names}.", name=quoted(name), names=names))


def format_of(path: Path) -> Format:
    for file_format in FORMATS:
        if file_format.ending == ending_of(path):
            return file_format
    raise unknown_format(path, ENDINGS)


def ending_of(path: Path) -> str:
    """In lower case. One of the formats has an ending in two parts."""
    return EXCEL_CSV.ending if path.name.lower().endswith(EXCEL_CSV.ending) else path.suffix.lower()


def unknown_format(path: Path, endings: Sequence[str]) -> InputError:
    return InputError(
        _(
            "Cannot tell the format of {name}. End its name in {endings}.",
            name=quoted(path.name),
            endings=", ".join(endings),
        )
    )


def write_report(path: Path, report: Report, language: Language, file_format: Format | None = None) -> None:
    """Whole or not at all. Without a format, the file's ending gives it."""
    file_format = file_format or format_of(path)
    if file_format.needs_charts and not report.charts:
        endings = ", ".join(other.ending for other in FORMATS if not other.needs_charts)
        raise InputError(
            _(
                "These figures have no charts, so {name} is not written. End its name in {endings}.",
                name=quoted(path.name),
                endings=endings,
            )
        )
    with explaining_write_failure(path):
        content = file_format.content(report, language)
    write_whole(path, content.encode(errors="replace") if isinstance(content, str) else content)
