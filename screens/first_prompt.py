"""What the app makes of a line at MODEX's two questions, before the dialogue gets it."""

from contextlib import suppress

from modex.core.errors import ModexError
from modex.core.names import checked_initials
from modex.screens.context import AppContext
from modex.sessions.archive.database import Archive
from modex.sessions.macros.modex import usual_horizon
from modex.sessions.places import ModexPlace
from modex.sessions.words import HELP

_NOT_INITIALS = {"HELP": HELP, "HJELP": HELP} | dict.fromkeys(("QUIT", "EXIT", "SLUTT", "AVSLUTT"), "&QUIT")


def asks_for_initials(context: AppContext) -> bool:
    return context.state.place == ModexPlace("initials")


def answer_on_enter(context: AppContext) -> str:
    """What an empty line stands for, if anything."""
    state = context.state
    if asks_for_initials(context):
        return state.initials or context.last_initials
    if state.place == ModexPlace("horizon"):
        return str(state.work.horizon or usual_horizon(context.dialogue.databank))
    return ""


def as_meant(context: AppContext, line: str) -> str:
    """`help` and `quit` alone make no archive, but they open one that has that name."""
    word = line.strip().upper()
    if not word:
        return answer_on_enter(context)
    if asks_for_initials(context) and word in _NOT_INITIALS and not _has_archive(word):
        return _NOT_INITIALS[word]
    return line


def typed_initials(line: str) -> str:
    """The line's first word, if it could be initials."""
    with suppress(ModexError, IndexError):
        return checked_initials(line.split()[0])
    return ""


def _has_archive(initials: str) -> bool:
    with suppress(ModexError):
        return Archive(initials).exists()
    return False
