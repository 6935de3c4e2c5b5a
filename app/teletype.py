"""The dialogue as plain lines on standard output."""

import codecs
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO

import click

from modex.app.output import terminal_width
from modex.app.progress import progress_bar
from modex.core.errors import InputError, StorageError
from modex.core.files.opening import MOST_BYTES
from modex.core.reports.text import part_lines, wrap_text
from modex.core.text import Bilingual, Language, _, printable
from modex.sessions.dialogue import LONGEST_LINE, Dialogue
from modex.sessions.replies import ChoiceList, Message, Output


@dataclass
class Teletype:
    dialogue: Dialogue
    language: Language
    strict: bool = False
    width: int | None = None  # of running text. The default is the terminal's, and no wrapping where there is none
    lines_read: int = 0

    @property
    def prompt(self) -> str:
        return f"{self.dialogue.prompt.label.show(self.language)} "

    def play(self, lines: Iterator[str]) -> None:
        """Echo each answer after its prompt. The end of the lines is an interruption like any other."""
        while not self.dialogue.state.ended:
            click.echo(self.prompt, nl=False)
            line = next(lines, None)
            click.echo(_as_echoed(line or ""))
            if line is None:
                return
            self.answer(line, can_retry=False)

    def echo(self, line: str) -> None:
        click.echo(self.prompt + _as_echoed(line))

    def answer(self, line: str, can_retry: bool) -> bool:
        """False if the line could not be saved."""
        self.lines_read += 1
        reply = self.dialogue.answer(line)
        if reply.job:
            self._print(reply.output)
            with progress_bar(self.language) as report:
                last_step = reply.job(report)
            reply = last_step()
        if reply.refusal and reply.unsaved and (self.strict or not can_retry):
            raise StorageError(self._with_line_number(reply.refusal))
        self._print(reply.output)
        if reply.refusal and self.strict:
            raise InputError(self._with_line_number(reply.refusal))
        return not reply.unsaved

    def _print(self, outputs: tuple[Output, ...]) -> None:
        for output in outputs:
            click.echo("\n".join(map(printable, self._lines(output))))

    def _with_line_number(self, refusal: Bilingual) -> Bilingual:
        """The refusal stays in the dialogue's language."""
        return _("Line {number}: {refusal}", number=self.lines_read, refusal=refusal.show(self.language))

    def _lines(self, output: Output) -> list[str]:
        if isinstance(output, ChoiceList):
            return output.lines(self.language)
        width = self.width or terminal_width()
        if not isinstance(output, Message):
            return part_lines(output, self.language, width)
        lines = wrap_text(output.text.show(self.language), width)
        return ["", *lines] if output.tone == "heading" else lines


def _as_echoed(line: str) -> str:
    if len(line) > LONGEST_LINE:
        line = f"{line[:60]}..."
    return printable(line.replace("\t", " "))


def piped_lines(stream: BinaryIO | None) -> Iterator[str]:
    """Lines as they arrive, from a script saved by any editor."""
    while stream and (raw := stream.readline(MOST_BYTES + 1)):
        is_utf16 = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        if is_utf16:
            raw += stream.read(MOST_BYTES + 1 - len(raw))
        if len(raw) > MOST_BYTES:
            raise InputError(_("The piped input is above the limit of 200 MB. Pipe in a text file with the answers."))
        if is_utf16:
            yield from raw.decode("utf-16", errors="replace").splitlines()
            return
        yield from as_text(raw).removesuffix("\n").removesuffix("\r").split("\r")


def as_text(line: bytes) -> str:
    try:
        return line.decode("utf-8-sig")
    except UnicodeDecodeError:
        return line.decode("cp1252", errors="replace")
