"""Typed answers for `modex classic`, with history and completion."""

import asyncio
from collections.abc import Iterator
from typing import Any

import click
from prompt_toolkit import PromptSession
from prompt_toolkit.application import get_app
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import Condition
from prompt_toolkit.key_binding import KeyBindings
from prompt_toolkit.output import create_output

from modex.app.teletype import Teletype, as_text
from modex.core.text import _
from modex.sessions.completion import completions, ends_in_figure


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
        enable_suspend=True,
        key_bindings=_tab_as_space(teletype),
        reserve_space_for_menu=4,
        output=create_output(always_prefer_tty=True),
    )
    click.echo(_("Begin with &MODEX. ? explains, Tab completes, and Ctrl-D leaves.").show(teletype.language))
    unsaved = ""
    while not teletype.dialogue.state.ended:
        try:
            typed = editor.prompt(
                teletype.prompt, default=unsaved, pre_run=_end_prompt_at_an_error, set_exception_handler=False
            )
        except (EOFError, KeyboardInterrupt):
            break
        if not typed.isprintable():  # bytes that are not in the locale's encoding come as surrogates
            typed = as_text(typed.encode(errors="surrogateescape"))
        unsaved = _answer(teletype, typed.splitlines() or [""])
    if teletype.dialogue.state.work.restarts and not unsaved:
        click.echo(_("All your answers are saved. Next time, carry on with &RESUME.").show(teletype.language))


def _tab_as_space(teletype: Teletype) -> KeyBindings:
    @Condition
    def follows_figure() -> bool:
        buffer = get_app().current_buffer
        typed = buffer.document.text_before_cursor
        if buffer.complete_state or not ends_in_figure(typed):
            return False
        last_word = typed.replace(";", " ").rpartition(" ")[2]
        return all(len(choice.answer) <= len(last_word) for choice in completions(teletype.dialogue, typed))

    bindings = KeyBindings()
    bindings.add("tab", filter=follows_figure)(lambda event: event.current_buffer.insert_text(" "))
    return bindings


def _end_prompt_at_an_error() -> None:
    """prompt_toolkit would print a traceback, and carry on."""
    editor = get_app()

    def end(loop: object, context: dict[str, Any]) -> None:
        if "exception" in context and editor.is_running and not editor.is_done:
            editor.exit(exception=context["exception"])

    asyncio.get_running_loop().set_exception_handler(end)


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
