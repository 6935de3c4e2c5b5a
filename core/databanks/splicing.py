"""Joins series of different units and coverage on their growth rates."""

from collections.abc import Mapping
from typing import NamedTuple


class Spliced(NamedTuple):
    levels: dict[int, float]  # without gaps
    sources: dict[int, str]  # for each year but the first: the candidate that gave its growth


def splice(candidates: Mapping[str, Mapping[int, float]], base_year: int) -> Spliced:
    """Each year grows as the first candidate that has both that year and the one before.

    Nothing ties together the years on either side of a gap, so only one stretch is kept: the one with the base year,
    or else the last before it. The level in that year is the first candidate's that has it.
    """
    sources = {
        year: name for name, levels in reversed(list(candidates.items())) for year in levels if year - 1 in levels
    }
    anchor = max((year for levels in candidates.values() for year in levels if year <= base_year), default=None)
    if anchor is None:
        return Spliced({}, {})
    levels = {anchor: next(own[anchor] for own in candidates.values() if anchor in own)}
    first = last = anchor
    while first in sources:
        own = candidates[sources[first]]
        levels[first - 1] = levels[first] / own[first] * own[first - 1]
        first -= 1
    while last + 1 in sources:
        own = candidates[sources[last + 1]]
        levels[last + 1] = levels[last] / own[last] * own[last + 1]
        last += 1
    return Spliced(dict(sorted(levels.items())), {year: sources[year] for year in range(first + 1, last + 1)})
