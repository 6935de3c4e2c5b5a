"""After an update: the analyst's own figures, told apart from the outlook that they were typed into."""

from collections.abc import Sequence
from contextlib import suppress

from modex.core.databanks.databank import Databank
from modex.core.databanks.store import databank_names, former_name, load_databank
from modex.core.errors import ModexError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.outlook import has_outlook, outlook_assumptions
from modex.core.forecast.rates import MOST_YEARS, UNCHANGED, Rates, continued, rate_at
from modex.core.frozen import FrozenDict
from modex.core.model.series import FX
from modex.core.model.tariffs import Tariffs, figure_in, tariffs_since
from modex.core.numbers import same
from modex.core.text import _
from modex.sessions.archive import work
from modex.sessions.archive.database import Archive
from modex.sessions.archive.work import WorkKey
from modex.sessions.macros.starting_rates import replace_assumptions
from modex.sessions.turn import Refusal, Turn


def older_rates(archive: Archive, databank: Databank) -> WorkKey | None:
    """Where the archive has rates from before this databank's base year moved. The latest, if there are several."""
    keys = work.rates_elsewhere(archive, databank)
    return max((key for key in keys if key[0] == databank.name and key[1] < databank.base_year), default=None)


def rests_on_older_outlook(assumptions: Assumptions, databank: Databank) -> bool:
    return on_latest_outlook(assumptions, databank) != assumptions


def bring_over_changes(turn: Turn) -> None:
    """Those in the current rates, if an update has left them on an older outlook. Else those of the last base year."""
    current = turn.assumptions
    databank = turn.databank
    old = current
    new = on_latest_outlook(current, databank)
    if new == current:
        old = _older_assumptions(turn)
        new = with_changes_since(on_latest_outlook(old, databank), current, databank)
    turn.say(_("Your own figures apply from {year} on, each in its own year.", year=databank.base_year + 1))
    if new != from_base_year(old, databank.base_year):
        turn.say(_("The rest is the new outlook."))
    begun = [str(tariff) for tariff, steps in old.tariffs.items() if figure_in(steps, databank.base_year)]
    if begun:
        warning = _(
            "{tariffs} began by {year}, so the data already hold it. Only its later changes are kept, "
            "on top of that year's level."
        )
        turn.say(warning.format(tariffs=", ".join(begun), year=databank.base_year), "warning")
    replace_assumptions(turn, new)


def with_changes_since(brought: Assumptions, current: Assumptions, databank: Databank) -> Assumptions:
    """What the analyst has changed since the update wins over what is brought from before it."""
    untouched = {FX: UNCHANGED}
    if has_outlook(databank):
        untouched |= outlook_assumptions(databank).rates
    rates = dict(brought.rates)
    for series, current_rates in current.rates.items():
        if series in rates and series in untouched:
            rates[series] = _renewed(current_rates, [untouched[series]], rates[series])
        else:
            rates[series] = current_rates
    pins = dict(brought.pins)
    for series, by_year in current.pins.items():
        pins[series] = pins.get(series, FrozenDict()) | by_year
    return Assumptions(brought.base_year, FrozenDict(rates), FrozenDict(pins), brought.tariffs | current.tariffs)


def on_latest_outlook(old: Assumptions, databank: Databank) -> Assumptions:
    """A figure that came from the outlook of a replaced databank gives way to this databank's."""
    moved = from_base_year(old, databank.base_year)
    if not has_outlook(databank):
        return moved
    latest = outlook_assumptions(databank).rates
    earlier = [from_base_year(outlook, databank.base_year) for outlook in _replaced_outlooks(databank, old.base_year)]
    rates = dict(moved.rates)
    for series in rates.keys() & latest.keys():
        earlier_rates = [outlook.rates[series] for outlook in earlier if series in outlook.rates]
        rates[series] = _renewed(rates[series], earlier_rates, latest[series])
    return Assumptions(moved.base_year, FrozenDict(rates), moved.pins, moved.tariffs)


def from_base_year(old: Assumptions, base_year: int) -> Assumptions:
    """Each figure stays in its own year, so those for the years that have become history are left behind."""
    years_passed = base_year - old.base_year
    if not years_passed:
        return old
    rates = FrozenDict((series, rates[years_passed:] or rates[-1:]) for series, rates in old.rates.items())
    pins = old.pins_in(range(base_year + 1, base_year + MOST_YEARS + 1))
    return Assumptions(base_year, rates, pins, _tariffs_after(old, base_year))


def _tariffs_after(old: Assumptions, base_year: int) -> Tariffs:
    """In a market where one has begun, the later steps count from the new base year's level, which the data hold."""
    rebased = tariffs_since(old.tariffs, range(old.base_year + 1, base_year + MOST_YEARS + 1), base_year)
    begun_markets = {tariff.market for tariff, steps in old.tariffs.items() if min(steps) <= base_year}
    changing_markets = {tariff.market for tariff, steps in rebased.items() if any(steps.values())}
    tariffs = {}
    for tariff, steps in old.tariffs.items():
        if tariff.market not in begun_markets:
            tariffs[tariff] = steps
        elif tariff.market in changing_markets:
            tariffs[tariff] = rebased[tariff]
    return FrozenDict(tariffs)


def _older_assumptions(turn: Turn) -> Assumptions:
    key = older_rates(turn.archive, turn.databank)
    if key is None:
        raise Refusal(_("You have no rates from an earlier base year of this databank."))
    return work.work_at(turn.archive, key).assumptions(base_year=key[1])


def _renewed(rates: Rates, earlier_outlooks: Sequence[Rates], latest: Rates) -> Rates:
    given = continued(rates, max(len(rates), len(latest)))
    renewed = []
    for position, rate in enumerate(given):
        is_from_outlook = any(same(rate, rate_at(outlook, position)) for outlook in earlier_outlooks)
        renewed.append(rate_at(latest, position) if is_from_outlook else rate)
    return rates if tuple(renewed) == given else tuple(renewed)


def _replaced_outlooks(databank: Databank, base_year: int) -> list[Assumptions]:
    outlooks = []
    for name in databank_names():
        if former_name(name) == databank.name:
            with suppress(ModexError):  # damaged, or without an outlook. Its figures then count as the analyst's
                outlooks.append(outlook_assumptions(load_databank(name)))
    return [outlook for outlook in outlooks if outlook.base_year == base_year]
