"""`modex classic`."""

import sys
from contextlib import closing
from pathlib import Path

import click

from modex.app.lock_notice import saying_once_a_wait
from modex.app.options import databank_option, language_option, load_model, model_option
from modex.core.text import Language
from modex.sessions.archive.waiting import listening_to_waits


@click.command("classic")
@databank_option
@model_option
@language_option("Norwegian")
@click.option("--strict", is_flag=True, help="Stop at the first refused answer, with exit status 2.")
def command(databank: str, model: Path | None, language: Language | None, strict: bool) -> None:
    """Run the dialogues line by line, typed or piped."""
    from modex.app.teletype import Teletype, piped_lines
    from modex.core.databanks.store import load_databank
    from modex.sessions.dialogue import Dialogue

    is_typed = bool(sys.stdin and sys.stdin.isatty())
    dialogue = Dialogue(load_databank(databank), is_typed, load_model(model))
    teletype = Teletype(dialogue, language or "no", strict)
    with closing(dialogue), listening_to_waits(saying_once_a_wait(teletype.language)):
        if is_typed:
            from modex.app.line_editor import converse

            converse(teletype)
        else:
            teletype.play(piped_lines(sys.stdin.buffer if sys.stdin else None))
