"""Writes a report in the format that the file's name asks for."""

from pathlib import Path

from modex.core.errors import InputError
from modex.core.files.atomic_write import write_whole
from modex.core.tables.report import FORMATS as TEXT_FORMATS
from modex.core.tables.report import Report, format_of, rendered
from modex.core.text import Language, _, quoted

_PICTURES = {".png": "png", ".svg": "svg"}
FORMATS = TEXT_FORMATS | {".xlsx": "xlsx", ".html": "html"} | _PICTURES


def write_report(path: Path, report: Report, language: Language, form: str | None = None) -> None:
    """Whole or not at all. A form, which is one of the values of `FORMATS`, overrides the extension."""
    form = form or format_of(path, FORMATS)
    if form in _PICTURES.values() and not report.charts:
        endings = ", ".join(ending for ending in FORMATS if ending not in _PICTURES)
        raise InputError(
            _(
                "These figures have no charts, so {name} is not written. End its name in {endings}.",
                name=quoted(path.name),
                endings=endings,
            )
        )
    write_whole(path, _content(report, form, language))


def _content(report: Report, form: str, language: Language) -> bytes:
    """Each writer is imported when it is needed, since its library takes longer to load than a forecast."""
    if form in TEXT_FORMATS.values():
        return rendered(report, form, language).encode(errors="replace")

    from modex.core.reports.style import Style

    style = Style("no" if language == "no" else "en")
    if form == "xlsx":
        from modex.core.reports.workbook import workbook

        return workbook(report, style)
    if form == "html":
        from modex.core.reports.page import page

        return page(report, style).encode()

    from modex.core.reports.picture import picture

    return picture(report, style, form)
