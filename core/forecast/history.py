"""The history of every variable of the model, computed from the observed series (the note's macro HJELP)."""

from collections.abc import Mapping

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.forecast.definitions import identities, without_history
from modex.core.model.equations import BEHAVIOURAL, HELPER_PRICE, SYSTEMATIC_PARTS
from modex.core.model.series import LOGS_IN_EQUATIONS, OBSERVED_SERIES, series_with_symbol
from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Expression

__all__ = [
    "History",
    "back_from_base_year",
    "compute",
    "derived_history",
    "identities",
    "observed_history",
    "residuals",
]

History = dict[str, Array]  # by symbol, over years that end with the base year. NaN is unknown


def observed_history(databank: Databank, years: range) -> History:
    """The observed series as indices. One that the databank lacks is 100 in the base year, and unknown before."""
    history = {}
    for series in OBSERVED_SERIES:
        levels = databank.levels(series) or {databank.base_year: 100.0}
        history[series.symbol] = np.array(
            [levels.get(year, np.nan) / levels[databank.base_year] * 100 for year in years]
        )
    return history


def derived_history(model: Model, coefficients: Mapping[str, float], observed: History) -> History:
    """The observed series, the helper price, and all that is defined by them. Coefficients go by their symbols."""
    history = dict(observed)
    for name in without_history(model):
        is_log = name in SYSTEMATIC_PARTS or series_with_symbol(name).variable in LOGS_IN_EQUATIONS
        history[name] = np.full_like(observed["PE10"], np.log(100) if is_log else 100)
    growth = np.diff(np.log(observed["PE10"]))
    for name, expression in identities(model):  # as far as the competitors' price, which the helper may need
        history[name] = compute(expression, history, coefficients)
        if name == "WP10":
            growth = np.where(np.isnan(growth), np.diff(history[name]), growth)
            break
    history[HELPER_PRICE] = 100 * np.exp(back_from_base_year(growth))
    for name, expression in identities(model):
        history[name] = compute(expression, history, coefficients)
    return history


def residuals(history: History) -> History:
    """Each behavioural equation's residual in each year: growth less its systematic part, in logs."""
    return {
        name: np.diff(np.log(history[name]) - history.get(systematic, np.nan), prepend=np.nan)
        for name, (systematic, _) in BEHAVIOURAL.items()
    }


def compute(expression: Expression, history: History, coefficients: Mapping[str, float]) -> Array:
    return np.zeros_like(history["PE10"]) + evaluate(expression, {**coefficients, **history})


def back_from_base_year(changes: Array) -> Array:
    """The path that has these yearly changes and ends at zero."""
    return np.append(-np.cumsum(changes[::-1])[::-1], 0.0)
