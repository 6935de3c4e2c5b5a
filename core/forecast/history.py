"""The history of every variable of the model, computed from the observed series (the note's macro HJELP)."""

from collections.abc import Iterator, Mapping

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.engine.evaluation import evaluate, explicit_form
from modex.core.engine.model import Model
from modex.core.engine.operators import Array
from modex.core.engine.syntax import Expression
from modex.core.model.equations import BEHAVIOURAL, HELPER_PRICE
from modex.core.model.series import OBSERVED_SERIES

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
    defined = dict(identities(model))
    own_growth = np.diff(np.log(observed["PE10"]))
    rivals_growth = np.diff(compute(defined["WP10"], history, coefficients))
    growth = np.where(np.isnan(own_growth), rivals_growth, own_growth)
    history[HELPER_PRICE] = 100 * np.exp(back_from_base_year(growth))
    for name, expression in defined.items():
        history[name] = compute(expression, history, coefficients)
    return history


def residuals(history: History) -> History:
    """Each behavioural equation's residual in each year: growth less its systematic part, in logs."""
    return {
        name: np.diff(np.log(history[name]) - history[systematic], prepend=np.nan)
        for name, (systematic, _) in BEHAVIOURAL.items()
    }


def identities(model: Model) -> Iterator[tuple[str, Expression]]:
    """The variables that follow from others without a residual, each after those that it needs."""
    for equation in model.equations:
        if (explicit := explicit_form(equation)) and explicit[0] not in BEHAVIOURAL:
            yield explicit


def compute(expression: Expression, history: History, coefficients: Mapping[str, float]) -> Array:
    return np.zeros_like(history["PE10"]) + evaluate(expression, {**coefficients, **history})


def back_from_base_year(changes: Array) -> Array:
    """The path that has these yearly changes and ends at zero."""
    return np.append(-np.cumsum(changes[::-1])[::-1], 0.0)
