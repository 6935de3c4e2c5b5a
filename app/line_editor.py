"""Typed answers for `modex classic`, with history and completion."""

from collections.abc import Iterator

import click
from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.output import create_output

from modex.app.teletype import Teletype
from modex.core.text import _
from modex.sessions.completion import completions


class _Answers(Completer):
    def __init__(self, teletype: Teletype) -> None:
        self._teletype = teletype

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        typed = document.text_before_cursor
        start = -len(typed.replace(";", " ").rpartition(" ")[2])
        for choice in completions(self._teletype.dialogue, typed):
            yield Completion(choice.answer, start, display_meta=choice.label.show(self._teletype.language))


def converse(teletype: Teletype) -> None:
    """Ask until QUIT, Ctrl-D or Ctrl-C. All is saved by then."""
    editor: PromptSession[str] = PromptSession(
        completer=_Answers(teletype),
        complete_while_typing=False,
        reserve_space_for_menu=4,
        output=create_output(always_prefer_tty=True),
    )
    click.echo(_("Begin with &MODEX. ? explains, Tab completes, and Ctrl-D leaves.").show(teletype.language))
    unsaved = ""
    while not teletype.dialogue.state.ended:
        try:
            typed = editor.prompt(teletype.prompt, default=unsaved)
        except (EOFError, KeyboardInterrupt):
            break
        unsaved = _answer(teletype, typed.splitlines() or [""])
    if teletype.dialogue.state.work.restarts and not unsaved:
        click.echo(_("All your answers are saved. Next time, carry on with &RESUME.").show(teletype.language))


def _answer(teletype: Teletype, lines: list[str]) -> str:
    """Give a typed line, or pasted ones. What could not be saved comes back, to be tried again."""
    for at, line in enumerate(lines):
        if teletype.dialogue.state.ended:
            break
        if at:
            teletype.echo(line)
        if not teletype.answer(line, can_retry=True):
            return "\n".join(lines[at:])
    return ""
