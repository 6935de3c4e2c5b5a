"""`&UPDATE`: today's data, and the move to their databank. The long part is a job that runs between two turns."""

import re
from datetime import date
from os.path import expanduser
from pathlib import Path
from typing import TYPE_CHECKING

from modex.core.databanks.databank import Databank
from modex.core.databanks.servers import chosen_servers
from modex.core.stages import ReportStage
from modex.core.text import _
from modex.sessions.macros import modex
from modex.sessions.places import ModexPlace, TrollPlace
from modex.sessions.replies import Message, Output
from modex.sessions.state import Basis
from modex.sessions.turn import Refusal, Turn
from modex.sessions.words import Words

if TYPE_CHECKING:
    from modex.core.estimation.update import Update

NAMES = ("UPDATE", "OPPDATER")

_FILE_NAME = re.compile(r'"([^"]+)"|(\S+)')


def ask_for_update(turn: Turn, words: Words) -> None:
    """The words up to `;` are files."""
    files = named_files(" ".join(words.up_to_end()))
    if words:
        raise Refusal(_("Nothing can follow &UPDATE and its files on a line. Give the rest on the next."))
    turn.update_from = files


def named_files(text: str) -> tuple[Path, ...]:
    """A name that holds a space stands in quotes."""
    names = _FILE_NAME.findall(text.replace("\0", ""))
    return tuple(Path(expanduser(in_quotes or bare)) for in_quotes, bare in names)  # noqa: PTH111


def prepare(files: tuple[Path, ...], report: ReportStage) -> "Update":
    from modex.core.estimation.update import UpdateRequest, prepare_update  # it loads NumPy

    return prepare_update(UpdateRequest(chosen_servers(), files), report)


def store(update: "Update") -> tuple[Databank, list[Output]]:
    """The databank, and the closing screen."""
    from modex.core.estimation.update import store_update
    from modex.core.estimation.update_report import update_report

    databank, outcome = store_update(update)
    return databank, [*update_report(update, date.today()).in_reading_order(), Message(outcome)]


def why_not_to_move(basis: Basis, databank: Databank) -> Message | None:
    if basis.model is None or basis.model.edition.name == databank.edition:
        return None
    text = _(
        "Your model {model} has other equations, so this dialogue stays on the databank {name}. "
        "To use the new one, start again with: modex --databank {new}",
        model=basis.model.name,
        name=basis.databank.name,
        new=databank.name,
    )
    return Message(text, "warning")


def begin_on_new_databank(turn: Turn, databank: Databank) -> None:
    """The horizon is asked again. A macro that was under way keeps its restart point, with its own databank."""
    initials = turn.state.initials
    is_in_modex = bool(initials) or isinstance(turn.state.place, ModexPlace)
    notice = _("The dialogue is on the databank {name}. Next time, start with: modex --databank {name}")
    if turn.may_return:
        notice = _("You are working on the databank {name}.")
    turn.change(pending=())
    turn.move_to(databank)
    if not is_in_modex:
        turn.go_to(TrollPlace())
    turn.say(notice.format(name=databank.name))
    if initials:
        modex.choose_initials(turn, initials)
