"""Where a command's figures go, and in which format."""

import functools
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from modex.app.message_language import message_language
from modex.app.options import FILE, language_option
from modex.core.errors import InputError
from modex.core.reports.formats import CSV, ENDINGS, EXCEL_CSV, FORMATS, TEXT, format_named, format_of, write_report
from modex.core.reports.parts import Level, Note, Report
from modex.core.reports.text import part_lines, report_text
from modex.core.text import Bilingual, Language, _, printable, quoted

_FORMAT_HELP = "Default: text. excel-csv is CSV for Norwegian Excel, with semicolons and decimal commas."


@dataclass(frozen=True)
class Destination:
    format: str
    path: Path | None
    language: Language | None

    def write(self, report: Report) -> None:
        """Notes that would not be seen otherwise follow on standard error."""
        language = self.language or "both"
        file_format = format_named(self.format)
        if self.path:
            write_report(self.path, report, language, file_format)
        elif file_format is TEXT:
            click.echo(report_text(report, language, terminal_width()), nl=False)
        else:
            click.echo(printable(str(file_format.content(report, language))), nl=False)

        if not file_format.holds_notes:
            _show_notes([note for note in report.warnings + report.notes if note.level is not Level.BASIS], language)
        elif self.path:
            _show_notes(report.warnings, language)

    def refuse_to_overwrite(self, source: Path) -> None:
        """Refuse to write over a file that the command reads."""
        with suppress(OSError):  # one of the two is not there
            if self.path and self.path.samefile(source):
                raise InputError(
                    _("--output would replace the input file {name}. Choose another name.", name=quoted(source.name))
                )


def output_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --format, --output and --lang, and hands them to the command as `destination`."""
    terminal_formats = [file_format.name for file_format in FORMATS if file_format.suits_a_terminal]

    @click.option("--format", "format_name", type=click.Choice(terminal_formats, False), help=_FORMAT_HELP)
    @click.option("--output", type=FILE, metavar="FILE", help=f"Write to a file that ends in {' '.join(ENDINGS)}.")
    @language_option("English, and in text Norwegian headings too")
    @functools.wraps(command)
    def with_destination(format_name: str | None, output: Path | None, language: Language | None, **others: Any) -> Any:
        destination = Destination(_chosen_format(format_name, output), output, language)
        return command(destination=destination, **others)

    return with_destination


def remark(*texts: Bilingual) -> None:
    for text in texts:
        click.echo(printable(text.show(message_language())), err=True)


def terminal_width() -> int | None:
    """None where the output goes to a pipe or a file, so that a sentence stays on one line there."""
    return shutil.get_terminal_size().columns if sys.stdout and sys.stdout.isatty() else None


def _show_notes(notes: list[Note], language: Language) -> None:
    for note in notes:
        click.echo("\n".join(part_lines(note, language)), err=True)


def _chosen_format(format_name: str | None, output: Path | None) -> str:
    if output is None:
        return format_name or TEXT.name
    if format_name and output.suffix.lower() not in ENDINGS:
        return format_name
    by_ending = format_of(output).name
    if format_name == EXCEL_CSV.name and by_ending == CSV.name:
        return format_name
    if format_name and format_name != by_ending:
        raise InputError(
            _(
                "--format {format} does not go with the file name {name}. Give one of them.",
                format=format_name,
                name=quoted(output.name),
            )
        )
    return by_ending
