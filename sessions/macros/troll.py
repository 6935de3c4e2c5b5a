"""`TROLL COMMAND:`, where macros are started and the archive is tidied."""

from functools import partial

from modex.core.frozen import FrozenDict
from modex.core.model.series import FX
from modex.core.model.tariffs import NO_TARIFFS, TOLL
from modex.core.names import checked_name
from modex.core.text import _, quoted
from modex.sessions.archive.catalogue import catalogue
from modex.sessions.archive.datasets import delete, deletion_notice, list_entries
from modex.sessions.macros import elast, exogen, modex, simuler, skift, update
from modex.sessions.macros.example import load_example
from modex.sessions.macros.restart import resume
from modex.sessions.macros.starting_rates import load_outlook
from modex.sessions.macros.steps import Action, Ask, Macro
from modex.sessions.places import RESTARTABLE, TrollPlace
from modex.sessions.replies import Choice, ChoiceList
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import troll as say
from modex.sessions.words import END, Words

COMMAND_MARK = "&"
COMMANDS = tuple(Choice(answer, label) for answer, label in say.COMMANDS.items())

_ONLY_LISTED = ("&TROLL", "&UNDO", "&REDO", "&EXAMPLE", "&OUTLOOK", "&UPDATE")
_OFFERED = tuple(command for command in COMMANDS if command.answer not in _ONLY_LISTED)


def command_name(word: str) -> str:
    return word.upper().removeprefix(COMMAND_MARK)


def is_command(word: str) -> bool:
    return command_name(word) in ("DELETE", *update.NAMES, *_WITH_ARCHIVE, *_WITHOUT_ARCHIVE)


def run_command(turn: Turn, words: Words) -> None:
    word = words.take()
    if not is_command(word):
        raise Refusal(_("{word} is not a command. 0 lists them, ? explains, and QUIT leaves.", word=quoted(word)))
    name = command_name(word)
    if name in update.NAMES:
        update.ask_for_update(turn, words)
        return
    arguments = words.up_to_end() if name == "DELETE" else []
    words.skip(END)
    if name in _WITHOUT_ARCHIVE:
        _WITHOUT_ARCHIVE[name](turn)
        return
    action = partial(_delete, arguments=arguments) if name == "DELETE" else _WITH_ARCHIVE[name]
    if action is resume and turn.work.restarts and not turn.state.horizon:
        modex.keep_horizon(turn)
    if turn.state.horizon:
        turn.change(pending=())
        action(turn)
    else:
        modex.ask_first(turn)
        turn.say(_("{command} runs once the horizon is given.", command=word.upper()))
        turn.change(pending=(name, *arguments))


def _read_command(turn: Turn, words: Words) -> None:
    if words.skip("0"):
        in_columns = tuple(Choice(command.answer.ljust(14), command.label) for command in COMMANDS)
        turn.show(ChoiceList(in_columns, mark=""))
    elif words.peek() in ("", END):
        words.take()
    else:
        run_command(turn, words)


def _start_macro(turn: Turn, name: str) -> None:
    turn.change(keeps_old_restart_point=turn.work.restart_point(name) is not None, pending=())
    MACROS[name].start(turn)


def _quit(turn: Turn) -> None:
    turn.change(ended=True)


def _undo(turn: Turn) -> None:
    turn.recorder, step = turn.recorder.undo(turn.state)
    turn.state = step.before
    turn.say(_("Undone: {what}.", what=step.what))


def _redo(turn: Turn) -> None:
    turn.recorder, step = turn.recorder.redo(turn.state)
    turn.state = step.after
    turn.say(_("Redone: {what}.", what=step.what))


def _list(turn: Turn) -> None:
    entries = list_entries(turn.archive)
    if entries:
        turn.show(catalogue(entries))
    else:
        turn.say(_("The archive {initials} has no data sets yet.", initials=turn.state.initials))


def _delete(turn: Turn, arguments: list[str]) -> None:
    kind = arguments[0].upper() if arguments else ""
    names = [word.upper() for word in arguments[1:]]
    if kind == "CONST" and not names:
        if turn.work.changes or turn.work.unused_changes:
            turn.say(_("Your coefficients are deleted. The databank's apply again."))
        else:
            turn.say(_("You have no coefficients of your own. The databank's apply."))
        turn.change_work(changes=FrozenDict(), unused_changes=FrozenDict())
    elif kind == "PINS" and not names:
        turn.change_work(pins=FrozenDict(), rates=turn.work.rates.without(FX))
        turn.say(_("Your rates now have neither the krone nor pinned outcomes. Stored data sets are as they were."))
    elif kind == TOLL and not names:
        turn.change_work(tariffs=NO_TARIFFS)
        turn.say(_("Your rates have no tariffs. Stored data sets are as they were."))
    elif kind == "DSET" and names:
        names = list(dict.fromkeys(map(checked_name, names)))
        delete(turn.archive, names)
        turn.say(deletion_notice(", ".join(names), first_run=f"{turn.state.initials}/{names[0]}"))
    else:
        raise Refusal(_("What is to be deleted? Type DELETE DSET NAME1 NAME2 ...; or DELETE CONST;"))


MACROS = {
    "TROLL": Macro(
        lambda turn: turn.go_to(TrollPlace()), {"command": Ask(say.COMMAND, _read_command, "command", _OFFERED)}
    ),
    "MODEX": modex.MACRO,
    "EXOGEN": exogen.MACRO,
    "ELAST": elast.MACRO,
    "SIMULER": simuler.MACRO,
    "SKIFT": skift.MACRO,
}
_WITHOUT_ARCHIVE: dict[str, Action] = {
    "TROLL": partial(_start_macro, name="TROLL"),
    "MODEX": partial(_start_macro, name="MODEX"),
    "QUIT": _quit,
    "UNDO": _undo,
    "REDO": _redo,
    "EXAMPLE": load_example,
}
_WITH_ARCHIVE: dict[str, Action] = {
    **{name: partial(_start_macro, name=name) for name in RESTARTABLE},
    "RESUME": resume,
    "FORTSETT": resume,
    "OUTLOOK": load_outlook,
    "LIST": _list,
}
