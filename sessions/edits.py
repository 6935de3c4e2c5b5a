"""Changes made outside the prompts. `Dialogue.edit` gives them the same saving and undo as an answer."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import Rates
from modex.core.model.series import BY_COUNTRY, FX, Series
from modex.core.names import checked_name
from modex.core.text import _
from modex.sessions.archive import datasets
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.state import Place
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording.exogen import OPENINGS

_PREVIOUS = "FORRIGE"


def enter_rates(turn: Turn, rates: Mapping[Series, Rates]) -> None:
    """They count as entered in a pass that is under way, so that RESTEN AV LANDENE leaves them alone."""

    def marked(place: Place) -> Place:
        countries = [series.country for series in rates if series.variable == place.subject]
        return replace(place, entered=tuple(dict.fromkeys([*place.entered, *countries])))

    turn.change_work(rates=turn.work.rates | rates)
    _change_exogen(turn, marked)


def _change_exogen(turn: Turn, change: Callable[[Place], Place]) -> None:
    """Both where it is running and where it waits to be restarted."""

    def changed(place: Place) -> Place:
        return change(place) if place.macro == "EXOGEN" and place.subject in BY_COUNTRY else place

    turn.change_work(restarts=tuple(map(changed, turn.work.restarts)))
    turn.change(place=changed(turn.place))


def replace_assumptions(turn: Turn, new: Assumptions) -> None:
    """A whole set also takes the place of the krone and the pins. One with only some series leaves the others.

    Undo does not outlive the program, so what is overwritten is also kept in the archive.
    """
    old = turn.assumptions
    if new.missing():
        turn.change_work(rates=old.rates | new.rates, pins=old.pins | new.pins)
    else:
        turn.change_work(rates=old.rates.without(FX) | new.rates, pins=new.pins)
        _change_exogen(turn, lambda place: replace(place, entered=(), last=""))
    if not (old.rates.items() <= turn.work.rates.items() and old.pins.items() <= turn.work.pins.items()):
        datasets.store_removed_input(turn.archive, _PREVIOUS, old, turn.databank, turn.state.horizon)
        turn.say(
            _("&UNDO brings back the old rates. They are also among the removed data sets, as {name}.", name=_PREVIOUS)
        )


def load_file(turn: Turn, path: Path) -> None:
    from modex.core.forecast.assumptions_file import (
        read_assumptions_file,  # the first prompt can do without the readers
    )

    assumptions, remarks = read_assumptions_file(path, turn.databank.base_year, complete=False, model=turn.basis.model)
    for remark in remarks:
        turn.say(remark, "warning")
    turn.say(
        (
            _("Series read: {count}. The others are as they were.")
            if assumptions.missing()
            else _("Read all {count} series.")
        ).format(count=len(assumptions.rates) + len(assumptions.pins))
    )
    replace_assumptions(turn, assumptions)


def start_pass_from(turn: Turn, entry: StoredDataset) -> None:
    assumptions = datasets.assumptions_of(turn.archive, entry)
    if assumptions.base_year != turn.databank.base_year:
        raise Refusal(
            _(
                "{name} has the base year {own}, but this databank has {year}, so its rates would land in the wrong "
                "years.",
                name=entry.name,
                own=entry.base_year,
                year=turn.databank.base_year,
            )
        )
    turn.say(_("A new pass of EXOGEN, with the rates of {name}. 6 keeps them for a variable.", name=entry.name))
    replace_assumptions(turn, assumptions)
    turn.say(OPENINGS["V"], "heading")
    turn.change(place=Place("EXOGEN", "menu", "V"), keeps_old_restart_point=False)


def rename(turn: Turn, entry: StoredDataset, word: str) -> None:
    old, new = entry.name, checked_name(word.strip())
    datasets.rename(turn.archive, old, new)

    def renamed(place: Place) -> Place:
        return replace(place, **{field: new for field in ("made", "printing") if getattr(place, field) == old})  # type: ignore[arg-type]

    input_name = new if turn.work.input_name == old else turn.work.input_name
    turn.change_work(input_name=input_name, restarts=tuple(map(renamed, turn.work.restarts)))
    turn.change(place=renamed(turn.place))
    turn.say(_("{old} is now called {new}.", old=old, new=new))


def delete(turn: Turn, entry: StoredDataset) -> None:
    datasets.delete(turn.archive, [entry.name])
    turn.say(_("{name} is deleted, and can be restored.", name=entry.name))


def restore(turn: Turn, entry: StoredDataset) -> None:
    if datasets.restore(turn.archive, entry.name, entry.id):
        turn.say_replaced(entry.name)
    turn.say(_("{name} is restored.", name=entry.name))
