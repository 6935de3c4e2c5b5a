"""What a run's pins have done to its series."""

from dataclasses import replace

from modex.core.errors import SolveError
from modex.core.forecast.assumptions import NO_YEARS
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import forecast_again
from modex.core.model.series import Series


def pin_effects(run: Result) -> dict[Series, dict[int, float]]:
    """Each solved series' growth less what it is without add-factors, in points.

    An edited model may have no solution without them. Nothing is then known.
    """
    try:
        unpinned = forecast_again(replace(run, add_factors=NO_YEARS))
    except SolveError:
        return {}
    years = run.forecast_years
    effects = {}
    for series in run.version.solved:
        pinned_growth = run.figures.column(series, years).growth
        free_growth = unpinned.figures.column(series, years).growth
        by_year = {}
        for year, pinned, free in zip(years, pinned_growth, free_growth, strict=True):
            if pinned is not None and free is not None:
                by_year[year] = pinned - free
        if by_year:
            effects[series] = by_year
    return effects
