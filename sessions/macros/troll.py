"""`TROLL COMMAND:`, where macros are started and the archive is tidied."""

from collections.abc import Callable

from modex.core.frozen import FrozenDict
from modex.core.model.series import FX
from modex.core.names import checked_name
from modex.core.text import _, quoted
from modex.sessions.archive.catalogue import catalogue
from modex.sessions.archive.datasets import delete, list_entries
from modex.sessions.macros import elast, exogen, modex, simuler, skift
from modex.sessions.macros.example import load_example
from modex.sessions.macros.outlook import load_outlook
from modex.sessions.macros.restart import resume
from modex.sessions.macros.undo import redo, undo
from modex.sessions.replies import Choice
from modex.sessions.state import Place
from modex.sessions.steps import Ask, Macro, list_choices
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import troll as say
from modex.sessions.words import END, Words

COMMAND_MARK = "&"
COMMANDS = tuple(Choice(answer, label) for answer, label in say.COMMANDS.items())

_OFFERED = tuple(one for one in COMMANDS if one.answer not in ("&TROLL", "&UNDO", "&REDO", "&EXAMPLE", "&OUTLOOK"))

Command = Callable[[Turn, list[str]], None]


def is_command(word: str) -> bool:
    return word.upper().removeprefix(COMMAND_MARK) in _WITH_ARCHIVE | _WITHOUT_ARCHIVE


def run_command(turn: Turn, words: Words) -> None:
    word = words.take()
    name = word.upper().removeprefix(COMMAND_MARK)
    if not is_command(word):
        raise Refusal(_("{word} is not a command. 0 lists them, ? explains, and QUIT leaves.", word=quoted(word)))
    arguments = words.up_to_end() if name == "DELETE" else []
    words.skip(END)
    if name in _WITHOUT_ARCHIVE:
        _WITHOUT_ARCHIVE[name](turn, arguments)
        return
    if _WITH_ARCHIVE[name] is _resume and turn.work.restarts and not turn.state.horizon:
        modex.keep_horizon(turn)
    if turn.state.horizon:
        turn.change(pending=())
        _WITH_ARCHIVE[name](turn, arguments)
    else:
        modex.ask_first(turn)
        turn.say(_("{command} runs once the horizon is given.", command=word.upper()))
        turn.change(pending=(name, *arguments))


def _command(turn: Turn, words: Words) -> None:
    if words.skip("0"):
        turn.show(list_choices(tuple(Choice(f"{one.answer:14}", one.label) for one in COMMANDS), mark=""))
    elif not (words.skip("") or words.skip(END)):
        run_command(turn, words)


def _start(name: str) -> Command:
    def start(turn: Turn, __: list[str]) -> None:
        turn.change(place=Place(name), keeps_old_restart_point=turn.work.restart_point(name) is not None, pending=())
        MACROS[name].start(turn)

    return start


def _resume(turn: Turn, __: list[str]) -> None:
    resume(turn)


def _quit(turn: Turn, __: list[str]) -> None:
    turn.change(ended=True)


def _list(turn: Turn, __: list[str]) -> None:
    if entries := list_entries(turn.archive):
        turn.show(catalogue(entries))
    else:
        turn.say(_("The archive {initials} has no data sets yet.", initials=turn.state.initials))


def _delete(turn: Turn, arguments: list[str]) -> None:
    kind, *names = [word.upper() for word in arguments] or [""]
    if kind == "CONST" and not names:
        turn.say(
            _("Your coefficients are deleted. The databank's apply again.")
            if turn.work.changes
            else _("You have no coefficients of your own. The databank's apply.")
        )
        turn.change_work(changes=FrozenDict())
    elif kind == "PINS" and not names:
        turn.change_work(pins=FrozenDict(), rates=turn.work.rates.without(FX))
        turn.say(_("Your rates now have neither the krone nor pinned outcomes. Stored data sets are as they were."))
    elif kind == "DSET" and names:
        names = list(dict.fromkeys(map(checked_name, names)))
        delete(turn.archive, names)
        turn.say(say.DELETED.format(names=", ".join(names), run=f"{turn.state.initials}/{names[0]}"))
    else:
        raise Refusal(_("What is to be deleted? Type DELETE DSET NAME1 NAME2 ...; or DELETE CONST;"))


MACROS = {
    "TROLL": Macro(lambda turn: None, {"command": Ask(say.COMMAND, _command, "command", _OFFERED)}),
    "MODEX": modex.MACRO,
    "EXOGEN": exogen.MACRO,
    "ELAST": elast.MACRO,
    "SIMULER": simuler.MACRO,
    "SKIFT": skift.MACRO,
}
_WITHOUT_ARCHIVE: dict[str, Command] = {
    "TROLL": _start("TROLL"),
    "MODEX": _start("MODEX"),
    "QUIT": _quit,
    "UNDO": lambda turn, __: undo(turn),
    "REDO": lambda turn, __: redo(turn),
    "EXAMPLE": lambda turn, __: load_example(turn),
}
_WITH_ARCHIVE: dict[str, Command] = {
    **{name: _start(name) for name in MACROS if name not in _WITHOUT_ARCHIVE},
    "RESUME": _resume,
    "FORTSETT": _resume,
    "OUTLOOK": lambda turn, __: load_outlook(turn),
    "LIST": _list,
    "DELETE": _delete,
}
