"""The language of a command's errors and remarks, which is that of its --lang."""

from dataclasses import dataclass

import click

from modex.core.text import Language


@dataclass
class MessageLanguage:
    """The object of Click's context. It outlives the context, which is closed by the time that an error is shown."""

    language: Language = "en"


def remember_language(context: click.Context, option: click.Parameter, language: Language | None) -> Language | None:
    if language:
        context.ensure_object(MessageLanguage).language = language
    return language


def message_language() -> Language:
    context = click.get_current_context(silent=True)
    return context.ensure_object(MessageLanguage).language if context else "en"
