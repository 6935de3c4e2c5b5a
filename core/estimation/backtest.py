"""Forecasts from past years with the assumptions that came true, and their errors beside a naive rival's."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.estimation.growth import Growth, checked_years
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import MOST_YEARS
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import simulate
from modex.core.frozen import FrozenDict
from modex.core.model.countries import NORWAY
from modex.core.model.series import ASSUMED_SERIES, Series, name_series, series_of
from modex.core.troll.language.operators import Array

NAIVE_YEARS = 10

# Not MNB: its history is computed from a coefficient, so it has no outcome.
SCORED_SERIES = series_of("PE", "B", "WP", "PB", "BEN", "XEN", "MNE")

_CAPACITY = Series("KAP", NORWAY)
_PRICE_BLOCK = ("A1.", "A2.", "RO.")


class Score(NamedTuple):
    """Errors are forecast less outcome, in points of one year's growth."""

    series: Series
    ahead: int
    n: int
    rmse: float
    bias: float
    rmse_naive: float | None  # None unless the rival has a forecast for the same years


@dataclass(frozen=True)
class PastForecast:
    result: Result
    not_estimated: tuple[Series, ...] = ()  # equations that kept their published values for want of data
    unstable: bool = False  # the estimated price block was refused


@dataclass(frozen=True)
class Backtest:
    databank: Databank
    years: range  # those that are scored
    estimated: bool
    restricted: bool
    forecasts: FrozenDict[int, PastForecast]  # by the year that each starts from
    scores: tuple[Score, ...]
    capacity_follows_gdp: bool


def backtest(
    databank: Databank, first: int, last: int, ahead: int = 1, estimate: bool = False, restrict: bool = False
) -> Backtest:
    """Scores each of the years `first` to `last`, as it was forecast from 1 to `ahead` years before."""
    growth = Growth.of(databank)
    most = min(MOST_YEARS, len(growth.years) - 1)
    if not 1 <= ahead <= most:
        raise InputError(f"--ahead must be from 1 to {most} with the databank {databank.name}, not {ahead}.")
    years = checked_years(first, last, growth.years[ahead:], databank)
    forecast_years = range(first - ahead + 1, last + 1)
    came_true = {series: _in_years(growth, series, forecast_years) for series in ASSUMED_SERIES}
    if capacity_follows_gdp := bool((unknown := np.isnan(came_true[_CAPACITY])).any()):
        came_true[_CAPACITY] = np.where(unknown, came_true[Series("R", NORWAY)], came_true[_CAPACITY])
    _check_known(came_true, forecast_years, databank)

    forecasts = {}
    for at, start in enumerate(range(first - ahead, last)):
        rates = FrozenDict(
            (series, tuple(_per_cent(one[at : at + ahead]).tolist())) for series, one in came_true.items()
        )
        past, horizon = cut_back(databank, start), min(start + ahead, last)
        if estimate:
            forecasts[start] = _estimated_forecast(past, Assumptions(start, rates), horizon, restrict)
        else:
            forecasts[start] = PastForecast(simulate(Assumptions(start, rates), horizon, databank=past))

    scores = (_score(one, step, years, forecasts, growth) for one in SCORED_SERIES for step in range(1, ahead + 1))
    return Backtest(
        databank, years, estimate, restrict, FrozenDict(forecasts), tuple(filter(None, scores)), capacity_follows_gdp
    )


def cut_back(databank: Databank, base_year: int) -> Databank:
    """The databank with an earlier base year. It is built anew, so that nothing later can come along."""
    history = FrozenDict(
        (series, kept)
        for series, levels in databank.history.items()
        if (kept := FrozenDict((year, level) for year, level in levels.items() if year <= base_year))
    )
    return Databank(databank.name, base_year, databank.trade, databank.coefficients, history)


def _estimated_forecast(past: Databank, assumptions: Assumptions, horizon: int, restrict: bool) -> PastForecast:
    from modex.core.estimation.equations import EQUATIONS  # statsmodels takes longer to import than a plain backtest
    from modex.core.estimation.estimates import fit_equations

    coefficients = published = builtin_databank().coefficients
    not_estimated, unstable = tuple(equation.series for equation in EQUATIONS), False
    if len(years := {year for levels in past.history.values() for year in levels}) > 1:
        estimation = fit_equations(past, range(min(years), past.base_year + 1), restrict)
        coefficients, not_estimated = estimation.coefficients, estimation.too_short + estimation.unidentified
        # Leaving such a start out would flatter the score. An analyst would have gone on with the old price block.
        if unstable := estimation.radius >= 1:
            coefficients |= {name: value for name, value in published.items() if name.startswith(_PRICE_BLOCK)}
    result = simulate(assumptions, horizon, databank=replace(past, coefficients=coefficients))
    return PastForecast(result, not_estimated, unstable)


def _check_known(came_true: dict[Series, Array], years: range, databank: Databank) -> None:
    if lacking := [series for series, rates in came_true.items() if np.isnan(rates).any() and series != _CAPACITY]:
        unknown = np.array(years)[np.isnan([came_true[series] for series in lacking]).any(axis=0)]
        when = f"{unknown[0]}" if len(unknown) == 1 else f"years from {unknown[0]} to {unknown[-1]}"
        raise InputError(
            f"A backtest needs the assumptions that came true, and {databank.name} lacks the growth of "
            f"{name_series(lacking)} in {when}. Choose other years, or import those series."
        )


def _score(
    series: Series, ahead: int, years: range, forecasts: dict[int, PastForecast], growth: Growth
) -> Score | None:
    outcomes = _per_cent(_in_years(growth, series, years))
    known = ~np.isnan(outcomes)
    if not known.any():
        return None
    starts = [year - ahead for year in years]
    model = np.array([forecasts[start].result.growth(str(series))[start + ahead] for start in starts])
    means = [_in_years(growth, series, range(start - NAIVE_YEARS + 1, start + 1)).mean() for start in starts]
    errors, naive_errors = (model - outcomes)[known], (_per_cent(np.array(means)) - outcomes)[known]
    naive = None if np.isnan(naive_errors).any() else _root_mean_square(naive_errors)
    return Score(series, ahead, len(errors), _root_mean_square(errors), float(errors.mean()), naive)


def _in_years(growth: Growth, series: Series, years: range) -> Array:
    """Log growth. Years before the history are unknown, as its first is."""
    return growth[series][[max(year - growth.years.start, 0) for year in years]]


def _per_cent(log_growth: Array) -> Array:
    return 100 * np.expm1(log_growth)


def _root_mean_square(errors: Array) -> float:
    return float(np.sqrt(np.mean(errors**2)))
