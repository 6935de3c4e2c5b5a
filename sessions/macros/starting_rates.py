"""Whole sets of rates for EXOGEN to start from: the outlook, those of a replaced databank, or any other."""

from dataclasses import replace

from modex.core.databanks.store import former_name
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.outlook import CAPACITY_FOLLOWS_GDP, has_outlook, longer_outlook, outlook_assumptions
from modex.core.model.series import CAPACITY, FX, name_series
from modex.core.model.variables import variable_of
from modex.core.text import _
from modex.sessions.archive.datasets import store_removed_input
from modex.sessions.archive.work import rates_elsewhere, work_at
from modex.sessions.places import ExogenPlace, Place
from modex.sessions.state import Basis
from modex.sessions.turn import Turn

_PREVIOUS = "FORRIGE"


def replace_assumptions(turn: Turn, new: Assumptions) -> None:
    """A whole set also takes the place of the krone, pins and tariffs. One with only some series leaves the others.

    Undo does not outlive the program, so what is overwritten is also kept in the archive.
    """
    old = turn.assumptions
    if new.missing(turn.basis.edition.assumed_series):
        turn.change_work(rates=old.rates | new.rates, pins=old.pins | new.pins, tariffs=old.tariffs | new.tariffs)
    else:
        turn.change_work(rates=old.rates.without(FX) | new.rates, pins=new.pins, tariffs=new.tariffs)
        turn.change_places(_forget_countries_done)
    if not _is_kept(old, turn.assumptions):
        store_removed_input(turn.archive, _PREVIOUS, old, turn.databank, turn.state.horizon)
        turn.say(
            _("&UNDO brings back the old rates. They are also among the removed data sets, as {name}.", name=_PREVIOUS)
        )


def keys_that_keep_all_rates(basis: Basis) -> str:
    """FERDIG at each of EXOGEN's menus: `6 6 6 3`."""
    keys = ["6" if variable_of(variable).by_country else "3" for variable in basis.edition.assumed]
    return " ".join(keys + ["3"] * len(basis.extra_series))


def offer_a_start(turn: Turn) -> None:
    """It asks nothing, since scripts rely on the prompts."""
    if not turn.work.rates:
        take_up_earlier_rates(turn)
    if not has_outlook(turn.databank):
        return
    if turn.work.rates:
        turn.say(_("The pass starts from the archive's rates. &OUTLOOK loads the databank's outlook instead."))
    else:
        turn.say(
            _(
                "The archive has no rates for this databank, so the pass starts from the outlook. "
                "6 keeps it for a variable."
            )
        )
        take_up_outlook(turn)


def load_outlook(turn: Turn) -> None:
    take_up_outlook(turn)
    keys = keys_that_keep_all_rates(turn.basis)
    turn.say(
        _("SIMULER uses them once EXOGEN has stored them under a name. As they are: &EXOGEN NO {keys} NAME", keys=keys)
    )


def take_up_outlook(turn: Turn) -> None:
    databank = turn.databank
    outlook = outlook_assumptions(databank)
    turn.say(
        _(
            "The rates are now the outlook for {years} in the databank {name}, in kroner with currency moves "
            "included. The last rates continue.",
            name=databank.name,
            years=databank.outlook_span,
        )
    )
    longer = longer_outlook(databank, outlook.rates)
    if longer and turn.state.horizon > databank.main_outlook_years[-1]:
        turn.say(longer)
    if CAPACITY in outlook.rates and CAPACITY not in databank.outlook and not turn.is_capacity_idle:
        turn.say(CAPACITY_FOLLOWS_GDP)
    missing = outlook.missing(turn.basis.edition.assumed_series)
    if missing:
        turn.say(_("The outlook has no rates for {series}.", series=name_series(missing)), "warning")
    replace_assumptions(turn, outlook)


def take_up_earlier_rates(turn: Turn) -> None:
    """The archive holds the rates of a replaced databank under the name that it had then."""
    name = former_name(turn.databank.name)
    base_year = turn.databank.base_year
    if name and (name, base_year) in rates_elsewhere(turn.archive, turn.databank):
        earlier = work_at(turn.archive, (name, base_year))
        turn.change_work(rates=earlier.rates, pins=earlier.pins | turn.work.pins)
        turn.change_work(tariffs=earlier.tariffs | turn.work.tariffs)
        turn.say(
            _(
                "The rates are those that you gave for the databank {name} with the base year {base_year}.",
                name=name,
                base_year=base_year,
            )
        )


def _is_kept(old: Assumptions, new: Assumptions) -> bool:
    has_the_rates = old.rates.items() <= new.rates.items()
    return has_the_rates and old.pins.items() <= new.pins.items() and old.tariffs.items() <= new.tariffs.items()


def _forget_countries_done(place: Place) -> Place:
    if isinstance(place, ExogenPlace):
        return replace(place, countries_done=(), last_country="")
    return place
