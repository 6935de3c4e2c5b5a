"""Where a command's figures go, and in which format."""

import functools
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from modex.app.options import FILE, language_option
from modex.core.errors import InputError
from modex.core.files.writing import write_whole
from modex.core.tables.listing import Row, as_csv, as_json
from modex.core.tables.printed import Printout
from modex.core.text import Language, Text, printable, quoted

_FORMATS = {".txt": "text", ".csv": "csv", ".json": "json"}


@dataclass(frozen=True)
class Destination:
    format: str
    path: Path | None
    language: Language | None

    def write(self, text: Iterable[Text | Printout], columns: Sequence[str], rows: Sequence[Row]) -> None:
        """The same figures twice: as text for people, and as rows for programs."""
        if self.format == "text":
            content = "".join(f"{printable(line)}\n" for part in text for line in self._lines(part))
        else:
            content = (as_csv if self.format == "csv" else as_json)(columns, rows)
        if self.path:
            write_whole(self.path, content.encode(errors="replace"))
        else:
            click.echo(content, nl=False)

    def spare(self, source: Path) -> None:
        """Refuse to write over a file that the command reads."""
        with suppress(OSError):  # one of the two is not there
            if self.path and self.path.samefile(source):
                raise InputError(f"--output would replace the input file {quoted(source.name)}. Choose another name.")

    def _lines(self, part: Text | Printout) -> Sequence[str]:
        language = self.language or "both"
        return part.lines(language) if isinstance(part, Printout) else [part.show(language)]


def output_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --format, --output and --lang, and hands them to the command as `destination`."""

    @click.option("--format", "form", type=click.Choice(list(_FORMATS.values()), False), help="Default: text.")
    @click.option("--output", type=FILE, metavar="FILE", help="Write to a file, whose extension picks the format.")
    @language_option("Norwegian headings with English under them")
    @functools.wraps(command)
    def with_destination(form: str | None, output: Path | None, language: Language | None, **others: Any) -> Any:
        return command(destination=Destination(_format(form, output), output, language), **others)

    return with_destination


def remark(*texts: Text) -> None:
    for text in texts:
        click.echo(printable(text.en), err=True)


def _format(form: str | None, output: Path | None) -> str:
    implied = _FORMATS.get(output.suffix.lower()) if output else None
    if output and not (form or implied):
        raise InputError(f"Cannot tell the format of {quoted(output.name)}. End its name in {', '.join(_FORMATS)}.")
    if output and form and implied and form != implied:
        raise InputError(f"--format {form} does not go with the file name {quoted(output.name)}. Give one of them.")
    return form or implied or "text"
