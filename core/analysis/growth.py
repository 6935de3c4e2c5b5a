"""Splits each year's growth, or its revision, among causes whose parts add up to it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import isclose, log1p

import numpy as np

from modex.core.analysis.causes import Cause, Group, group_of
from modex.core.analysis.contributions import Contributions, contributions, stored_logs
from modex.core.analysis.deviations import deviation
from modex.core.analysis.differences import Differences
from modex.core.analysis.restating import restated
from modex.core.errors import ModexError, SolveError
from modex.core.forecast.assumptions import NO_YEARS
from modex.core.forecast.rates import UNCHANGED
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import forecast_again
from modex.core.frozen import FrozenDict
from modex.core.model.series import Series
from modex.core.model.tariffs import NO_TARIFFS
from modex.core.text import _

_NOISE = 1e-9  # in points

Points = Mapping[int, float]  # of growth, by year


@dataclass(frozen=True)
class GrowthSplit:
    """Of one series. Every cause has a figure for each year of `total`, and they add up to it."""

    total: Points
    by_cause: Mapping[Cause, Points]

    @cached_property
    def by_group(self) -> dict[Group, Points]:
        """In the order of `Group`, without those that have no effect on this series."""
        sums = {group: dict.fromkeys(self.total, 0.0) for group in Group}
        for cause, by_year in self.by_cause.items():
            for year, points in by_year.items():
                sums[group_of(cause)][year] += points
        return {group: by_year for group, by_year in sums.items() if max(map(abs, by_year.values())) > _NOISE}

    def ranked(self, year: int) -> list[tuple[Group, float]]:
        """The groups with their points in a year, the largest first whatever its sign."""
        parts = [(group, by_year[year]) for group, by_year in self.by_group.items()]
        return sorted(parts, key=lambda part: -abs(part[1]))


Splits = Mapping[Series, GrowthSplit]  # of the solved series that have growth


def split_forecast(run: Result) -> Splits:
    """Growth in per cent in each forecast year, against no growth in anything."""
    split = forecast_contributions(run)
    no_growth = dict.fromkeys(run.forecast_years, 0.0)
    splits = {}
    for series in split.series:
        if series in run.version.solved:
            splits[series] = _in_points(split, series, no_growth, _growth(run, series, run.forecast_years))
    return splits


def split_revision(reference: Result, alternative: Result) -> Splits:
    """The alternative's growth less the reference's, in the `compared_years` in which both are known.

    Between databanks, the older run is first solved again on the newer data. That step is the part of the new data.
    """
    differences = Differences(reference, alternative)
    if not differences.databanks:
        return _split_on_one_databank(differences)
    explained = _split_on_the_newer_data(differences) if differences.years else {}
    rest = Group.NEW_DATA_AND_EQUATIONS if differences.equations else Group.NEW_DATA
    splits = {}
    for series in differences.solved:
        revision = deviation(differences, series).points
        by_year = zip(differences.compared_years, revision, strict=True)
        total = {year: points for year, points in by_year if points is not None}
        if total:
            splits[series] = _with_rest(total, explained.get(series), rest)
    return splits


@lru_cache(maxsize=4)
def forecast_contributions(run: Result) -> Contributions:
    """The parts of 100 x the log of each index. With no growth in anything, only the start and the drift move it."""
    unchanged = FrozenDict((series, UNCHANGED) for series in run.assumptions.rates)
    try:
        still = forecast_again(replace(run, add_factors=NO_YEARS), unchanged, NO_TARIFFS)
        at_rest = forecast_again(replace(still, start="rest"))
    except ModexError as error:
        raise SolveError(
            _("The forecast cannot be split, because it cannot be solved without growth. {cause}", cause=error.text)
        ) from error
    split = contributions(Differences(still, run))
    series = tuple(one for one in split.series if not _is_level(at_rest, one))
    columns = [split.series.index(one) for one in series]
    by_source = {cause: table[:, columns] for cause, table in split.by_source.items()}
    drift = stored_logs(at_rest, series, run.forecast_years)
    start = stored_logs(still, series, run.forecast_years) - drift
    for group, table in ((Group.DRIFT, drift), (Group.START, start)):
        if np.abs(table).max() > _NOISE:
            by_source[group.value] = table
    return Contributions(series, by_source)


def _is_level(run: Result, series: Series) -> bool:
    return series in run.figures.columns and run.figures.columns[series].is_level


def _split_on_one_databank(differences: Differences) -> Splits:
    split = contributions(differences)
    splits = {}
    for series in differences.solved:
        if series in split.series:
            old = _growth(differences.reference, series, differences.years)
            new = _growth(differences.alternative, series, differences.years)
            splits[series] = _in_points(split, series, old, new)
    return splits


def _split_on_the_newer_data(differences: Differences) -> Splits:
    reference = differences.reference
    alternative = differences.alternative
    if reference.databank.base_year > alternative.databank.base_year:
        alternative = restated(alternative, reference)
    else:
        reference = restated(reference, alternative)
    return _split_on_one_databank(Differences(reference, alternative))


def _with_rest(total: Points, explained: GrowthSplit | None, rest: Group) -> GrowthSplit:
    by_cause: dict[Cause, Points] = {}
    for cause, by_year in explained.by_cause.items() if explained else ():
        by_cause[cause] = {year: by_year.get(year, 0.0) for year in total}
    unexplained = dict(total)
    for by_year in by_cause.values():
        for year, points in by_year.items():
            unexplained[year] -= points
    return GrowthSplit(total, by_cause | {rest.value: unexplained})


def _growth(run: Result, series: Series, years: range) -> Points:
    rates = run.figures.column(series, years).growth
    return {year: rate or 0.0 for year, rate in zip(years, rates, strict=True)}


def _in_points(split: Contributions, series: Series, old: Points, new: Points) -> GrowthSplit:
    """From parts of the log level to parts of growth. All of one year's are scaled alike, so that they add up."""
    column = split.series.index(series)
    scales = np.array([_points_for_each_log_point(old[year], new[year]) for year in new])
    by_cause: dict[Cause, Points] = {}
    for cause, table in split.by_source.items():
        points = np.diff(table[:, column], prepend=0) * scales
        by_cause[cause] = dict(zip(new, points.tolist(), strict=True))
    return GrowthSplit({year: new[year] - old[year] for year in new}, by_cause)


def _points_for_each_log_point(old_rate: float, new_rate: float) -> float:
    """The logarithmic mean of the two growth factors."""
    if isclose(old_rate, new_rate, abs_tol=1e-6):
        return 1 + old_rate / 100
    return (new_rate - old_rate) / 100 / (log1p(new_rate / 100) - log1p(old_rate / 100))
