"""The app's short ways to work: each answers MODEX's two questions, and some move to another databank first."""

from typing import NamedTuple

from modex.core.databanks.databank import Databank
from modex.core.forecast.outlook import has_outlook
from modex.core.forecast.rates import MOST_YEARS
from modex.core.text import _
from modex.sessions.archive import datasets, work
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.archive.work import WorkKey
from modex.sessions.macros import modex
from modex.sessions.macros.example import load_example
from modex.sessions.macros.restart import resume
from modex.sessions.macros.starting_rates import take_up_earlier_rates, take_up_outlook
from modex.sessions.own_changes import older_rates
from modex.sessions.state import Workspace
from modex.sessions.turn import Turn
from modex.sessions.undo import UndoHistory


class LastVisit(NamedTuple):
    key: WorkKey
    work: Workspace
    results: list[StoredDataset]  # the newest first


def last_visit(initials: str, most_results: int) -> LastVisit | None:
    """A look that never waits for a lock, since the first prompt must not."""
    archive = Archive(initials, is_patient=False)
    if not archive.exists():
        return None
    with archive.reading():
        key = work.last_used(archive)
        if key is None:
            return None
        return LastVisit(key, work.work_at(archive, key), datasets.newest_results(archive, most_results))


def open_work(turn: Turn, initials: str, horizon: int = 0) -> bool:
    """False if a question comes first. Without a horizon of its own, the work takes the one given, if it can."""
    modex.choose_initials(turn, initials)
    if modex.is_choosing_archive(turn.state.place):
        return False
    is_possible = 0 < horizon - turn.databank.base_year <= MOST_YEARS
    if turn.work.horizon:
        modex.keep_horizon(turn)
    else:
        horizon = horizon if is_possible else modex.usual_horizon(turn.databank)
        turn.change(horizon=horizon)
        turn.change_work(horizon=horizon)
        turn.say(_("The horizon is {horizon}. &MODEX lets you choose another.", horizon=horizon))
    turn.finish()
    turn.recorder = turn.recorder.start_again(UndoHistory(), turn.state)
    return True


def carry_on(turn: Turn, initials: str) -> None:
    turn.may_return = True
    if not open_work(turn, initials):
        return
    if not turn.work.rates:
        _tell_of_older_rates(turn)
    if turn.work.restarts:
        resume(turn)


def try_example(turn: Turn, initials: str) -> None:
    """Without initials it has an archive of its own."""
    turn.may_return = False
    if not initials or open_work(turn, initials):
        load_example(turn)


def work_on(turn: Turn, databank: Databank, initials: str) -> None:
    """With the rates that the archive has for this databank, or else with its outlook."""
    is_update = turn.databank.name == databank.name
    is_own_horizon = turn.state.horizon != modex.usual_horizon(turn.databank)
    horizon = turn.state.horizon if is_update and is_own_horizon else 0
    turn.move_to(databank)
    turn.say(_("You are working on the databank {name}.", name=databank.name))
    if not initials or not open_work(turn, initials, horizon):
        return
    if not turn.work.rates:
        take_up_earlier_rates(turn)
    if turn.work.rates:
        turn.say(_("The rates are your own, as you left them."))
    elif has_outlook(databank):
        take_up_outlook(turn)
        _tell_of_older_rates(turn)


def _tell_of_older_rates(turn: Turn) -> None:
    key = older_rates(turn.archive, turn.databank)
    if key:
        warning = _(
            "The base year has moved from {old} to {new}, so your own rates are set aside. "
            "Under Data, m puts your changes on the new outlook.",
            old=key[1],
            new=turn.databank.base_year,
        )
        turn.say(warning, "warning")
