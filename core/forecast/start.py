"""The start rule: what a forecast takes with it from history.

History reaches the forecast through the base-year residuals and through lagged changes in relative prices. Either
counts as zero where it is unknown. The equations themselves never change: the lags that they read are set to match.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.definitions import autocorrelated_labels, identities, years_read_back
from modex.core.forecast.history import (
    History,
    back_from_base_year,
    compute,
    derived_history,
    observed_history,
    residuals,
)
from modex.core.model.coefficients import Coefficients, by_symbol
from modex.core.model.figures import YEARS_OF_HISTORY_SHOWN, Column, column_of_levels
from modex.core.model.series import FX, Series
from modex.core.model.variables import variable_of
from modex.core.model.versions import ModelVersion
from modex.core.text import _, listed
from modex.core.troll.language.operators import Array


@dataclass(frozen=True, eq=False)
class Start:
    years: range  # ends with the base year
    values: Array  # by year and `model.variables`: the lags that the first forecast years read
    at_rest: tuple[str, ...]  # the behavioural equations that carry no residual
    columns: dict[Series, Column]  # history as the tables show it
    history: History  # what `values` rest on. Where it is unknown, they are made up


@lru_cache(maxsize=8)
def forecast_start(version: ModelVersion, databank: Databank, coefficients: Coefficients, at_rest: bool) -> Start:
    """With `at_rest`, history is shown but has no effect."""
    model = version.model
    edition = version.edition
    depth = max(model.longest_lag, YEARS_OF_HISTORY_SHOWN) + max(years_read_back(model, edition), 1) + 1
    years = range(databank.base_year - depth, databank.base_year + 1)
    values = dict(model.values | by_symbol(coefficients, edition))
    with np.errstate(all="ignore"):
        known = derived_history(model, values, observed_history(databank, years, edition), edition)
        used = _base_year_only(known, years) if at_rest else known
        in_base_year = {label: residual[-1] for label, residual in residuals(used, edition).items()}
        _require_labels(version, [label for label, residual in in_base_year.items() if not np.isnan(residual)])
        carried = {label: in_base_year[label] for label in autocorrelated_labels(model, edition)}
        lags = _lags(version, values, used, carried)
        columns = {
            series: _history_column(series, version, databank, known, years)
            for series in version.assumed + version.solved
        }
    columns[FX] = databank.column(FX, databank.years_shown)
    return Start(
        years=years,
        values=np.column_stack([lags[name] for name in model.variables]),
        at_rest=tuple(label for label in edition.behavioural if np.isnan(carried.get(label, np.nan))),
        columns=columns,
        history=used,
    )


def _base_year_only(history: History, years: range) -> History:
    is_base_year = np.equal(years, years[-1])
    return {name: np.where(is_base_year, values, np.nan) for name, values in history.items()}


def _require_labels(version: ModelVersion, with_residual: list[str]) -> None:
    gone = [label for label in with_residual if label in version.model.endogenous and not version.has_label(label)]
    if gone:
        raise InputError(
            _(
                "A base-year residual has no equation to go into: {model} has none labelled {labels}. "
                "Put the label back, or use --start rest.",
                model=version.name,
                labels=listed(gone),
            )
        )


def _lags(version: ModelVersion, coefficients: dict[str, float], known: History, carried: dict[str, float]) -> History:
    edition = version.edition
    defined = dict(identities(version.model, edition))
    lags = {name: level_where_unknown(series) for name, series in known.items() if name not in defined}
    for name, expression in defined.items():
        lags[name] = compute(expression, lags, coefficients)
        if name in edition.lagged_relative_prices:
            price = edition.lagged_relative_prices[name]
            changes = np.nan_to_num(np.diff(np.log(known[price]) - known[name]))
            lags[name] = lags[name][-1] + np.log(lags[price] / lags[price][-1]) - back_from_base_year(changes)
    # H(-2) stands in the autocorrelation term alone, so it can be set to give any base-year residual.
    for name in carried:
        systematic = edition.behavioural[name].systematic
        growth = np.log(lags[name][-1] / lags[name][-2])
        lags[systematic][-2] = lags[systematic][-1] - growth + np.nan_to_num(carried[name])
    return lags


def level_where_unknown(series: Array) -> Array:
    """A series that starts late, held at its first value before that."""
    is_unknown = np.isnan(series)
    first_value = series[~is_unknown][0]
    return np.where(is_unknown, first_value, series)


def _history_column(series: Series, version: ModelVersion, databank: Databank, known: History, years: range) -> Column:
    if series.variable in version.edition.observed or not databank.history:
        return databank.column(series, databank.years_shown)
    values = known[series.symbol]
    if variable_of(series.variable).is_log:
        values = np.exp(values)
    column = column_of_levels(dict(zip(years, values.tolist(), strict=True)), databank.years_shown, years[-1])
    return Column((*column.indices[:-1], 100.0), column.growth)
