"""How far each series of one run is from another's."""

from collections.abc import Sequence
from typing import NamedTuple

from modex.core.analysis.differences import Differences
from modex.core.forecast.result import Result
from modex.core.model.figures import Column, Value
from modex.core.model.series import Series


class Deviation(NamedTuple):
    """One series, in the `compared_years`. With different base years the levels are unknown: their indices differ."""

    reference: Sequence[Value]  # indices
    alternative: Sequence[Value]
    percent: Sequence[Value]  # of the level
    points: Sequence[Value]  # of growth
    reference_growth: Sequence[Value]
    alternative_growth: Sequence[Value]


def deviation(differences: Differences, series: Series) -> Deviation:
    years = differences.compared_years
    old = column_of(differences.reference, series, years)
    new = column_of(differences.alternative, series, years)
    percent: list[Value] = []
    points: list[Value] = []
    for old_index, old_growth, new_index, new_growth in zip(*old, *new, strict=True):
        if old_growth is None or new_growth is None:
            percent.append(None)
            points.append(None)
        else:
            percent.append((new_index / old_index - 1) * 100 if old_index and new_index else None)
            points.append(new_growth - old_growth)
    if differences.base_years:
        unknown = [None] * len(years)
        return Deviation(unknown, unknown, unknown, points, old.growth, new.growth)
    return Deviation(old.indices, new.indices, percent, points, old.growth, new.growth)


def column_of(run: Result, series: Series, years: range) -> Column:
    """The krone is unchanged from the base year on, where it was not given."""
    if series in run.figures.columns:
        return run.figures.column(series, years)
    indices = tuple(100.0 if year >= run.databank.base_year else None for year in years)
    growth = tuple(0.0 if year > run.databank.base_year else None for year in years)
    return Column(indices, growth)
