"""Forecasts from past years with the assumptions that came true, and their errors beside a naive rival's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank, levels_in_years
from modex.core.errors import InputError
from modex.core.estimation.growth import Growth, year_range
from modex.core.estimation.growth_forecasts import forecast_growth
from modex.core.estimation.pooled import estimate_pooled
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import MOST_YEARS
from modex.core.forecast.simulation import simulate
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.model.editions import REVISED_EDITION
from modex.core.model.series import CAPACITY, NORWAYS_GDP, Series, name_series, series_of
from modex.core.text import _
from modex.core.troll.language.operators import Array

NAIVE_YEARS = 10
_MOST_YEARS_SCORED = 25  # by default. Earlier years are too far from the weights' year to say much of today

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


class PastEstimate(NamedTuple):
    """The coefficients that one start uses."""

    coefficients: Coefficients
    not_estimated: tuple[Series, ...] = ()  # equations with too little data. They keep their published values or prior
    unstable: bool = False  # the estimated price block was refused


# For each year ahead, growth in per cent by start.
Forecasts = Sequence[Mapping[Series, Array]]


@dataclass(frozen=True, eq=False)
class Backtest:
    databank: Databank
    years: range  # those that are scored
    estimated: bool
    restricted: bool
    starts: FrozenDict[int, PastEstimate]  # by the year that each forecast starts from
    forecasts: Forecasts  # unknown beyond the years that are scored
    scores: tuple[Score, ...]
    capacity_follows_gdp: bool


def backtest(
    databank: Databank,
    first: int,
    last: int,
    ahead: int = 1,
    estimate: bool = False,
    restrict: bool = False,
    beside_rival: bool = False,
) -> Backtest:
    """Scores each of the years `first` to `last`, as it was forecast from 1 to `ahead` years before.

    With `beside_rival`, the first years are left out of a score where the rival has no forecast for them.
    """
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
    came_true = {series: growth.in_years(series, forecast_years) for series in growth.edition.assumed_series}
    lacks_capacity = np.isnan(came_true[CAPACITY])
    came_true[CAPACITY] = np.where(lacks_capacity, came_true[NORWAYS_GDP], came_true[CAPACITY])
    _check_known(came_true, forecast_years, databank)

    starts = range(first - ahead, last)
    if estimate and growth.edition is REVISED_EDITION:
        estimates = [PastEstimate(found.coefficients, found.not_estimated) for found in estimate_pooled(growth, starts)]
        forecasts = _forecast_together(growth, databank, starts, estimates, came_true, ahead)
    else:
        estimates = [PastEstimate(databank.coefficients)] * len(starts)
        if estimate:
            estimates = [_estimate_first_edition(cut_back(databank, start), restrict) for start in starts]
        forecasts = _forecast_each(databank, starts, estimates, came_true, ahead)

    scores = []
    for series in SCORED_SERIES:
        scores += _scores(series, years, starts, forecasts, growth, beside_rival)
    return Backtest(
        databank=databank,
        years=years,
        estimated=estimate,
        restricted=restrict,
        starts=FrozenDict(zip(starts, estimates, strict=True)),
        forecasts=forecasts,
        scores=tuple(scores),
        capacity_follows_gdp=bool(lacks_capacity.any()) and any(found.coefficients["ETAK"] for found in estimates),
    )


def years_to_score(databank: Databank, ahead: int = 1) -> range:
    """From the first year in which the naive rival has its ten years. A shorter history has none."""
    starts = [min(levels) for series, levels in databank.history.items() if series != CAPACITY]
    first_with_rival = max(starts, default=databank.base_year) + NAIVE_YEARS + ahead
    return range(max(first_with_rival, databank.base_year + 1 - _MOST_YEARS_SCORED), databank.base_year + 1)


def cut_back(databank: Databank, base_year: int) -> Databank:
    """The databank with an earlier base year. It is built anew, so that nothing later can come along."""
    history = levels_in_years(databank.history, range(base_year + 1))
    return Databank(databank.name, base_year, databank.trade, databank.coefficients, history, edition=databank.edition)


def _estimate_first_edition(past: Databank, restrict: bool) -> PastEstimate:
    from modex.core.estimation.equations import EQUATIONS  # statsmodels takes longer to import than a plain backtest
    from modex.core.estimation.two_stage import fit_equations

    published = builtin_databank().coefficients
    if len(past.history_years) < 2:
        return PastEstimate(published, tuple(equation.series for equation in EQUATIONS))
    estimation = fit_equations(past, past.history_years, restrict)
    coefficients = estimation.coefficients
    unstable = estimation.radius >= 1
    if unstable:
        # Leaving such a start out would flatter the score. An analyst would have gone on with the old price block.
        coefficients |= {name: value for name, value in published.items() if name.startswith(_PRICE_BLOCK)}
    return PastEstimate(coefficients, estimation.too_short + estimation.unidentified, unstable)


def _forecast_each(
    databank: Databank, starts: range, estimates: Sequence[PastEstimate], came_true: Mapping[Series, Array], ahead: int
) -> Forecasts:
    """`came_true` is log growth from the year after the first start."""
    table = np.full((ahead, len(SCORED_SERIES), len(starts)), np.nan)
    for offset, start in enumerate(starts):
        rates = {}
        for series, log_growth in came_true.items():
            rates[series] = tuple(_per_cent(log_growth[offset : offset + ahead]).tolist())
        past = replace(cut_back(databank, start), coefficients=estimates[offset].coefficients)
        result = simulate(Assumptions(start, FrozenDict(rates)), min(start + ahead, starts.stop), databank=past)
        years = result.forecast_years
        for row, series in enumerate(SCORED_SERIES):
            table[: len(years), row, offset] = result.figures.column(series, years).growth
    return [dict(zip(SCORED_SERIES, by_series, strict=True)) for by_series in table]


def _forecast_together(
    growth: Growth,
    databank: Databank,
    starts: range,
    estimates: Sequence[PastEstimate],
    came_true: Mapping[Series, Array],
    ahead: int,
) -> Forecasts:
    """As `_forecast_each`, for estimates of the revised equations."""
    assumed = []
    for years_before in range(ahead):
        beyond = np.full(years_before, np.nan)
        assumed.append({series: np.append(rates[years_before:], beyond) for series, rates in came_true.items()})
    coefficients = [found.coefficients for found in estimates]
    forecasts = []
    for log_growth in forecast_growth(growth, databank.trade, starts, coefficients, assumed):
        forecasts.append({series: _per_cent(log_growth[series]) for series in SCORED_SERIES})
    return forecasts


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


def _scores(
    series: Series, years: range, starts: range, forecasts: Forecasts, growth: Growth, beside_rival: bool
) -> list[Score]:
    """One for each year ahead, or none where the series has no outcome."""
    outcomes = _per_cent(growth.in_years(series, years))
    known = ~np.isnan(outcomes)
    if not known.any():
        return []
    years_behind = np.add.outer(starts, range(1 - NAIVE_YEARS, 1))
    rival = _per_cent(growth.in_years(series, years_behind).mean(axis=1))
    scores = []
    for ahead, by_start in enumerate(forecasts, start=1):
        first = starts.index(years.start - ahead)
        its_starts = slice(first, first + len(years))
        errors = (by_start[series][its_starts] - outcomes)[known]
        naive_errors = (rival[its_starts] - outcomes)[known]
        has_rival = ~np.isnan(naive_errors)
        if beside_rival and has_rival.any():
            errors = errors[has_rival]
            naive_errors = naive_errors[has_rival]
        naive = None if np.isnan(naive_errors).any() else _root_mean_square(naive_errors)
        scores.append(Score(series, ahead, len(errors), _root_mean_square(errors), float(errors.mean()), naive))
    return scores


def _per_cent(log_growth: Array) -> Array:
    return 100 * np.expm1(log_growth)


def _root_mean_square(errors: Array) -> float:
    return float(np.sqrt(np.mean(errors**2)))
