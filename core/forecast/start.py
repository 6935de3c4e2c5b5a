"""The start rule: what a forecast takes with it from history.

History reaches the forecast through the base-year residuals and through lagged changes in relative prices. Either
counts as zero where it is unknown. The equations themselves never change: the lags that they read are set to match.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.definitions import autocorrelated, identities, reach
from modex.core.forecast.history import (
    History,
    back_from_base_year,
    compute,
    derived_history,
    observed_history,
    residuals,
)
from modex.core.frozen import FrozenDict
from modex.core.model.equations import BEHAVIOURAL, LAGGED_RELATIVE_PRICES
from modex.core.model.figures import YEARS_OF_HISTORY_SHOWN, Column, column_of_levels
from modex.core.model.series import FX, LOGS_IN_EQUATIONS, OBSERVED, Series
from modex.core.model.versions import ModelVersion
from modex.core.text import _, listed
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array


@dataclass(frozen=True, eq=False)
class Start:
    years: range  # ends with the base year
    values: Array  # by year and `model.variables`: the lags that the first forecast years read
    at_rest: tuple[str, ...]  # the behavioural equations that carry no residual
    shown: dict[Series, Column]  # history as the tables show it
    history: History  # what `values` rest on. Where it is unknown, they are made up


@lru_cache(maxsize=8)
def forecast_start(
    version: ModelVersion, databank: Databank, coefficients: FrozenDict[str, float], at_rest: bool
) -> Start:
    """Coefficients go by their symbols. With `at_rest`, history is shown but has no effect."""
    model = version.model
    depth = max(model.longest_lag, YEARS_OF_HISTORY_SHOWN) + max(reach(model), 1) + 1
    years = range(databank.base_year - depth, databank.base_year + 1)
    values = dict(model.values | coefficients)
    with np.errstate(all="ignore"):
        known = derived_history(model, values, observed_history(databank, years))
        used = (
            {name: np.where(np.equal(years, years[-1]), one, np.nan) for name, one in known.items()}
            if at_rest
            else known
        )
        in_base_year = {name: residual[-1] for name, residual in residuals(used).items()}
        _require_labels(version, [name for name, residual in in_base_year.items() if not np.isnan(residual)])
        carried = {name: in_base_year[name] for name in autocorrelated(model)}
        lags = _lags(model, values, used, carried)
        shown = {series: _shown(series, databank, known, years) for series in version.assumed + version.solved}
    shown[FX] = databank.column(FX, databank.years_shown)
    resting = tuple(name for name in BEHAVIOURAL if np.isnan(carried.get(name, np.nan)))
    return Start(years, np.column_stack([lags[name] for name in model.variables]), resting, shown, used)


def _require_labels(version: ModelVersion, with_residual: list[str]) -> None:
    if gone := [name for name in with_residual if name in version.model.endogenous and not version.has_label(name)]:
        raise InputError(
            _(
                "A base-year residual has no equation to go into: {model} has none labelled {labels}. "
                "Put the label back, or use --start rest.",
                model=version.name,
                labels=listed(gone),
            )
        )


def _lags(model: Model, coefficients: dict[str, float], known: History, carried: dict[str, float]) -> History:
    defined = dict(identities(model))
    lags = {name: level_where_unknown(series) for name, series in known.items() if name not in defined}
    for name, expression in defined.items():
        lags[name] = compute(expression, lags, coefficients)
        if price := LAGGED_RELATIVE_PRICES.get(name):
            changes = np.nan_to_num(np.diff(np.log(known[price]) - known[name]))
            lags[name] = lags[name][-1] + np.log(lags[price] / lags[price][-1]) - back_from_base_year(changes)
    # H(-2) stands in the autocorrelation term alone, so it can be set to give any base-year residual.
    for name in carried:
        systematic, __ = BEHAVIOURAL[name]
        growth = np.log(lags[name][-1] / lags[name][-2])
        lags[systematic][-2] = lags[systematic][-1] - growth + np.nan_to_num(carried[name])
    return lags


def level_where_unknown(series: Array) -> Array:
    """A series that starts late, held at its first value before that."""
    return np.where(np.isnan(series), series[~np.isnan(series)][0], series)


def _shown(series: Series, databank: Databank, known: History, years: range) -> Column:
    if series.variable in OBSERVED or not databank.history:
        return databank.column(series, databank.years_shown)
    values = np.exp(known[series.symbol]) if series.variable in LOGS_IN_EQUATIONS else known[series.symbol]
    column = column_of_levels(dict(zip(years, values.tolist(), strict=True)), databank.years_shown, years[-1])
    return Column((*column.indices[:-1], 100.0), column.growth)
