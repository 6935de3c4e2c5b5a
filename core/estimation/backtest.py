"""Forecasts from past years with the assumptions that came true, and their errors beside a naive rival's."""

from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank, levels_in_years
from modex.core.errors import InputError
from modex.core.estimation.growth import Growth, year_range
from modex.core.estimation.pooled import PooledEstimator
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.outlook import CAPACITY, NORWAYS_GDP
from modex.core.forecast.rates import MOST_YEARS
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import simulate
from modex.core.frozen import FrozenDict
from modex.core.model.editions import REVISED_EDITION
from modex.core.model.series import Series, name_series, series_of
from modex.core.text import _
from modex.core.troll.language.operators import Array

NAIVE_YEARS = 10

# Not MNB: its history is computed from a coefficient, so it has no outcome.
SCORED_SERIES = series_of("PE", "B", "WP", "PB", "BEN", "XEN", "MNE")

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
    not_estimated: tuple[
        Series, ...
    ] = ()  # equations that have too little data, and keep their published values or their prior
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
        raise InputError(
            _(
                "--ahead must be from 1 to {most} with the databank {name}, not {ahead}.",
                most=most,
                name=databank.name,
                ahead=ahead,
            )
        )
    years = year_range(first, last, growth.years[ahead:], databank)
    forecast_years = range(first - ahead + 1, last + 1)
    came_true = {series: _in_years(growth, series, forecast_years) for series in growth.edition.assumed_series}
    lacks_capacity = np.isnan(came_true[CAPACITY])
    came_true[CAPACITY] = np.where(lacks_capacity, came_true[NORWAYS_GDP], came_true[CAPACITY])
    _check_known(came_true, forecast_years, databank)

    pooled = PooledEstimator(growth) if estimate and growth.edition is REVISED_EDITION else None
    forecasts = {}
    for offset, start in enumerate(range(first - ahead, last)):
        rates = {}
        for series, log_growth in came_true.items():
            rates[series] = tuple(_per_cent(log_growth[offset : offset + ahead]).tolist())
        assumptions = Assumptions(start, FrozenDict(rates))
        past = cut_back(databank, start)
        horizon = min(start + ahead, last)
        if pooled:
            forecasts[start] = _pool_and_forecast(pooled, past, assumptions, horizon)
        elif estimate:
            forecasts[start] = _estimate_and_forecast(past, assumptions, horizon, restrict)
        else:
            forecasts[start] = PastForecast(simulate(assumptions, horizon, databank=past))

    scores = []
    for series, years_ahead in product(SCORED_SERIES, range(1, ahead + 1)):
        score = _score(series, years_ahead, years, forecasts, growth)
        if score:
            scores.append(score)
    capacity_follows_gdp = bool(lacks_capacity.any())
    return Backtest(databank, years, estimate, restrict, FrozenDict(forecasts), tuple(scores), capacity_follows_gdp)


def cut_back(databank: Databank, base_year: int) -> Databank:
    """The databank with an earlier base year. It is built anew, so that nothing later can come along."""
    history = levels_in_years(databank.history, range(base_year + 1))
    return Databank(databank.name, base_year, databank.trade, databank.coefficients, history, edition=databank.edition)


def _pool_and_forecast(pooled: PooledEstimator, past: Databank, assumptions: Assumptions, horizon: int) -> PastForecast:
    estimation = pooled.estimate(past.base_year)
    result = simulate(assumptions, horizon, databank=replace(past, coefficients=estimation.coefficients))
    return PastForecast(result, estimation.not_estimated)


def _estimate_and_forecast(past: Databank, assumptions: Assumptions, horizon: int, restrict: bool) -> PastForecast:
    from modex.core.estimation.equations import EQUATIONS  # statsmodels takes longer to import than a plain backtest
    from modex.core.estimation.two_stage import fit_equations

    published = builtin_databank().coefficients
    coefficients = published
    not_estimated = tuple(equation.series for equation in EQUATIONS)
    unstable = False
    if len(past.history_years) > 1:
        estimation = fit_equations(past, past.history_years, restrict)
        coefficients = estimation.coefficients
        not_estimated = estimation.too_short + estimation.unidentified
        unstable = estimation.radius >= 1
    if unstable:
        # Leaving such a start out would flatter the score. An analyst would have gone on with the old price block.
        coefficients |= {name: value for name, value in published.items() if name.startswith(_PRICE_BLOCK)}
    result = simulate(assumptions, horizon, databank=replace(past, coefficients=coefficients))
    return PastForecast(result, not_estimated, unstable)


def _check_known(came_true: dict[Series, Array], years: range, databank: Databank) -> None:
    lacking = [series for series, rates in came_true.items() if np.isnan(rates).any() and series != CAPACITY]
    if not lacking:
        return
    is_unknown = np.isnan([came_true[series] for series in lacking]).any(axis=0)
    unknown = np.array(years)[is_unknown]
    when = unknown[0] if len(unknown) == 1 else _("years from {first} to {last}", first=unknown[0], last=unknown[-1])
    raise InputError(
        _(
            "A backtest needs the assumptions that came true, and {name} lacks the growth of {series} in {when}. "
            "Choose other years, or import those series.",
            name=databank.name,
            series=name_series(lacking),
            when=when,
        )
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
    errors = (model - outcomes)[known]
    naive_errors = (_per_cent(np.array(means)) - outcomes)[known]
    naive = None if np.isnan(naive_errors).any() else _root_mean_square(naive_errors)
    return Score(series, ahead, len(errors), _root_mean_square(errors), float(errors.mean()), naive)


def _in_years(growth: Growth, series: Series, years: range) -> Array:
    """Log growth. Years before the history are unknown, as its first is."""
    return growth[series][[max(year - growth.years.start, 0) for year in years]]


def _per_cent(log_growth: Array) -> Array:
    return 100 * np.expm1(log_growth)


def _root_mean_square(errors: Array) -> float:
    return float(np.sqrt(np.mean(errors**2)))
