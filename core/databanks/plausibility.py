"""History that can be read, but is hardly what was meant: growth rates for levels, a change of unit, or a break."""

from collections.abc import Mapping
from enum import Enum
from math import exp, log
from statistics import median
from typing import NamedTuple

from modex.core.model.series import Series, name_series
from modex.core.numbers import span
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined

History = Mapping[Series, Mapping[int, float]]
_Changes = dict[int, float]  # in the log of a level, from the year before

_PRICES = ("PE", "V", "PA")  # in kroner, so those of one country share the moves of its currency
_OIL_PRICE = "PO"  # it has trebled in a year, and halved

HIGHEST_GROWTH_RATE = 30
_OTHER_UNIT = log(5)
_MOST_NAMED = 5


class _Limits(NamedTuple):
    """Changes in the log that real series stay below."""

    usual_swing: float  # in an ordinary year
    lone_jump: float  # beyond what related series do in that year


_LIMITS = {"R": _Limits(0.08, 0.2), _OIL_PRICE: _Limits(0.6, _OTHER_UNIT)}
_LIMITS |= dict.fromkeys(_PRICES, _Limits(0.15, 0.2))
_LIMITS_OF_VOLUMES = _Limits(0.2, 0.3)
_MARGIN_WITHOUT_RELATIVES = 0.15  # the krone or a commodity boom may be the cause, and nothing would show it


class Doubt(Enum):
    GROWTH_RATES = "growth rates"
    CHANGE_OF_UNIT = "change of unit"
    BREAK = "break"


class Oddity(NamedTuple):
    doubt: Doubt
    series: Series
    first_year: int
    last_year: int  # the same, but for growth rates
    growth: float | None = None  # in per cent, in that year


def find_oddities(history: History) -> list[Oddity]:
    """Levels must be above zero. Give all the series at once, since they are judged by one another."""
    oddities = []
    changes = {}
    for series, levels in history.items():
        if _is_like_growth(series, levels):
            oddities.append(Oddity(Doubt.GROWTH_RATES, series, min(levels), max(levels)))
        else:
            changes[series] = _changes(levels)
    for series, by_year in changes.items():
        for year, change in by_year.items():
            growth = 100 * (exp(change) - 1)
            if abs(change) >= _OTHER_UNIT:
                oddities.append(Oddity(Doubt.CHANGE_OF_UNIT, series, year, year, growth))
            elif _is_lone_jump(series, year, changes):
                oddities.append(Oddity(Doubt.BREAK, series, year, year, growth))
    return oddities


def oddity_notes(oddities: list[Oddity]) -> list[Note]:
    """One warning for each kind of doubt."""
    notes = []
    for doubt in Doubt:
        of_kind = [oddity for oddity in oddities if oddity.doubt is doubt]
        if of_kind:
            notes.append(Note(Level.WARNING, _describe(doubt, of_kind)))
    return notes


def _changes(levels: Mapping[int, float]) -> _Changes:
    return {year: log(levels[year] / levels[year - 1]) for year in sorted(levels) if year - 1 in levels}


def _limits(series: Series) -> _Limits:
    return _LIMITS.get(series.variable, _LIMITS_OF_VOLUMES)


def _is_like_growth(series: Series, levels: Mapping[int, float]) -> bool:
    """Small figures that swing as no level does. Inflation is fast too, but goes one way."""
    changes = list(_changes(levels).values())
    if not changes or max(levels.values()) > HIGHEST_GROWTH_RATE:
        return False
    swing = median(map(abs, changes))
    limit = _limits(series).usual_swing
    goes_both_ways = min(changes) < -limit and max(changes) > limit
    return swing > (limit if goes_both_ways else 3 * limit)


def _is_lone_jump(series: Series, year: int, changes: Mapping[Series, _Changes]) -> bool:
    """Far beyond the series' own pace, the other countries' and, for a price, the country's other prices."""
    change = changes[series][year]
    limit = _limits(series).lone_jump
    if abs(change) <= limit:
        return False
    related = _related_changes(series, year, changes)
    if not related:
        limit += _MARGIN_WITHOUT_RELATIVES
    own_pace = [changes[series].get(neighbour, 0.0) for neighbour in (year - 1, year + 1)]
    nearest = min([0.0, *own_pace, *related], key=lambda other: abs(change - other))
    return abs(change - nearest) > max(limit, 2 * abs(nearest))


def _related_changes(series: Series, year: int, changes: Mapping[Series, _Changes]) -> list[float]:
    in_other_countries = []
    related = []
    for other, by_year in changes.items():
        if other == series or year not in by_year:
            continue
        if other.variable == series.variable:
            in_other_countries.append(by_year[year])
        elif other.country == series.country and other.variable in _PRICES and series.variable in _PRICES:
            related.append(by_year[year])
    if in_other_countries:
        related.append(median(in_other_countries))
    return related


def _describe(doubt: Doubt, oddities: list[Oddity]) -> Bilingual:
    if doubt is Doubt.GROWTH_RATES:
        first = min(oddity.first_year for oddity in oddities)
        last = max(oddity.last_year for oddity in oddities)
        return _(
            "The figures for {series} in {years} look like growth rates, not levels. "
            "History must be levels, such as an index or kroner at constant prices.",
            series=name_series([oddity.series for oddity in oddities]),
            years=span(first, last),
        )
    jumps = _name_jumps(oddities)
    if doubt is Doubt.CHANGE_OF_UNIT:
        return _("The unit seems to change: {jumps}. Give all years of a series in the same unit.", jumps=jumps)
    return _(
        "A likely break in the source: {jumps}, unlike related series. Estimates that span it may be misled.",
        jumps=jumps,
    )


def _name_jumps(oddities: list[Oddity]) -> Bilingual:
    jumps = []
    for oddity in oddities[:_MOST_NAMED]:
        jump = _("{series} moves {growth:+.1f} % in {year}")
        jumps.append(jump.format(series=oddity.series, growth=oddity.growth, year=oddity.first_year))
    if len(oddities) > _MOST_NAMED:
        return _("{names} and {count} more", names=joined(jumps), count=len(oddities) - _MOST_NAMED)
    return joined(jumps)
