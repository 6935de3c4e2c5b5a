"""Where EXOGEN's rates start from on a databank that the archive has none for, and `&OUTLOOK`."""

from modex.core.databanks.store import former_name
from modex.core.forecast.outlook import CAPACITY, CAPACITY_FOLLOWS_GDP, has_outlook, outlook_assumptions
from modex.core.model.series import name_series
from modex.core.text import _
from modex.sessions.archive.work import rates_elsewhere, work_at
from modex.sessions.edits import replace_assumptions
from modex.sessions.turn import Turn


def offer_a_start(turn: Turn) -> None:
    """It asks nothing, since scripts rely on the prompts."""
    if not turn.work.rates:
        _take_up_earlier_rates(turn)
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
        _load(turn)


def load_outlook(turn: Turn) -> None:
    _load(turn)
    turn.say(_("SIMULER uses them once EXOGEN has stored them under a name. As they are: &EXOGEN NO 6 6 6 3 NAME"))


def _load(turn: Turn) -> None:
    databank, outlook = turn.databank, outlook_assumptions(turn.databank)
    turn.say(
        _(
            "The rates are now the outlook for {years} in the databank {name}, in kroner with currency moves "
            "included. The last rates continue.",
            name=databank.name,
            years=databank.outlook_span,
        )
    )
    if CAPACITY in outlook.rates and CAPACITY not in databank.outlook:
        turn.say(CAPACITY_FOLLOWS_GDP)
    if missing := outlook.missing():
        turn.say(_("The outlook has no rates for {series}.", series=name_series(missing)), "warning")
    replace_assumptions(turn, outlook)


def _take_up_earlier_rates(turn: Turn) -> None:
    """The archive holds the rates of a replaced databank under the name that it had then."""
    name = former_name(turn.databank.name)
    if name and (key := (name, turn.databank.base_year)) in rates_elsewhere(turn.archive, turn.databank):
        earlier = work_at(turn.archive, key)
        turn.change_work(rates=earlier.rates, pins=earlier.pins | turn.work.pins)
        turn.say(
            _(
                "The rates are those that you gave for the databank {name} with the base year {base_year}.",
                name=name,
                base_year=turn.databank.base_year,
            )
        )
