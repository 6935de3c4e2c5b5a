"""Says on standard error that an archive is locked."""

import click

from modex.app.message_language import message_language
from modex.core.text import Bilingual, Language
from modex.sessions.archive.waiting import Listener


def saying_once_a_wait(language: Language | None = None) -> Listener:
    """Without a language, in that of the command."""
    said = None

    def say(notice: Bilingual | None) -> None:
        nonlocal said
        if notice and notice is not said:
            click.echo(notice.show(language or message_language()), err=True)
        said = notice

    return say
