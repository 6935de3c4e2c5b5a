"""Where a command's figures go, and in which format."""

import functools
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from modex.app.options import FILE, language_option
from modex.core.errors import InputError
from modex.core.reports.writing import FORMATS, write_report
from modex.core.tables.report import FORMATS as TEXT_FORMATS
from modex.core.tables.report import Report, format_of, rendered
from modex.core.text import Bilingual, Language, printable, quoted


@dataclass(frozen=True)
class Destination:
    format: str
    path: Path | None
    language: Language | None

    def write(self, report: Report) -> None:
        language = self.language or "both"
        if self.path:
            write_report(self.path, report, language, self.format)
        else:
            click.echo(printable(rendered(report, self.format, language)), nl=False)

    def refuse_to_overwrite(self, source: Path) -> None:
        """Refuse to write over a file that the command reads."""
        with suppress(OSError):  # one of the two is not there
            if self.path and self.path.samefile(source):
                raise InputError(f"--output would replace the input file {quoted(source.name)}. Choose another name.")


def output_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --format, --output and --lang, and hands them to the command as `destination`."""

    @click.option("--format", "form", type=click.Choice(list(TEXT_FORMATS.values()), False), help="Default: text.")
    @click.option("--output", type=FILE, metavar="FILE", help=f"Write to a file that ends in {' '.join(FORMATS)}.")
    @language_option("English, and in text Norwegian headings too")
    @functools.wraps(command)
    def with_destination(form: str | None, output: Path | None, language: Language | None, **others: Any) -> Any:
        return command(destination=Destination(_format(form, output), output, language), **others)

    return with_destination


def remark(*texts: Bilingual) -> None:
    for text in texts:
        click.echo(printable(text.en), err=True)


def _format(form: str | None, output: Path | None) -> str:
    if output is None or (form and output.suffix.lower() not in FORMATS):
        return form or "text"
    if form not in (None, format_of(output, FORMATS)):
        raise InputError(f"--format {form} does not go with the file name {quoted(output.name)}. Give one of them.")
    return format_of(output, FORMATS)
