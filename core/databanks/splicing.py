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
    sources: dict[int, str] = {}
    first_levels: dict[int, float] = {}
    for name, candidate in candidates.items():
        for year, level in candidate.items():
            first_levels.setdefault(year, level)
            if year - 1 in candidate:
                sources.setdefault(year, name)
    anchor = max((year for year in first_levels if year <= base_year), default=None)
    if anchor is None:
        return Spliced({}, {})

    levels = {anchor: first_levels[anchor]}
    first = last = anchor
    while first in sources:
        candidate = candidates[sources[first]]
        levels[first - 1] = levels[first] / candidate[first] * candidate[first - 1]
        first -= 1
    while last + 1 in sources:
        candidate = candidates[sources[last + 1]]
        levels[last + 1] = levels[last] / candidate[last] * candidate[last + 1]
        last += 1
    return Spliced(dict(sorted(levels.items())), {year: sources[year] for year in range(first + 1, last + 1)})
