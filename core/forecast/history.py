"""The history of every variable of the model, computed from the observed series (the note's macro HJELP)."""

from collections.abc import Mapping

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.forecast.definitions import identities, without_history
from modex.core.model.editions import Edition, edition_named
from modex.core.model.equations import HELPER_PRICE, NORWAYS_COMPETITORS_PRICE, NORWAYS_PRICE
from modex.core.model.variables import variable_of
from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Expression

History = dict[str, Array]  # by symbol, over years that end with the base year. NaN is unknown


def observed_history(databank: Databank, years: range, edition: Edition | None = None) -> History:
    """The observed series as indices, and the trend.

    A series that the databank lacks is 100 in the base year, and unknown before.
    The edition is the databank's, unless an edited model is of another.
    """
    edition = edition or edition_named(databank.edition)
    history = {}
    for series in edition.observed_series:
        levels = databank.levels(series) or {databank.base_year: 100.0}
        in_years = np.array([levels.get(year, np.nan) for year in years])
        history[series.symbol] = in_years / levels[databank.base_year] * 100
    if edition.trend:
        history[edition.trend] = np.array(years, float)
    return history


def derived_history(model: Model, coefficients: Mapping[str, float], observed: History, edition: Edition) -> History:
    """The observed series, the helper price, and all that is defined by them. Coefficients go by their symbols."""
    history = dict(observed)
    for name in without_history(model, edition):
        is_log = name in edition.systematic_parts or variable_of(edition.series_with_symbol(name).variable).is_log
        history[name] = np.full_like(observed[NORWAYS_PRICE], np.log(100) if is_log else 100)

    # The helper grows as Norway's price, and as the competitors' price where that is unknown.
    growth = np.diff(np.log(observed[NORWAYS_PRICE]))
    for name, expression in identities(model, edition):
        history[name] = compute(expression, history, coefficients)
        if name == NORWAYS_COMPETITORS_PRICE:
            growth = np.where(np.isnan(growth), np.diff(history[name]), growth)
            break
    history[HELPER_PRICE] = 100 * np.exp(back_from_base_year(growth))

    for name, expression in identities(model, edition):
        history[name] = compute(expression, history, coefficients)
    return history


def residuals(history: History, edition: Edition) -> History:
    """Each behavioural equation's residual in each year: growth less its systematic part, in logs."""
    by_label = {}
    for label, behaviour in edition.behavioural.items():
        unexplained = np.log(history[label]) - history.get(behaviour.systematic, np.nan)
        by_label[label] = np.diff(unexplained, prepend=np.nan)
    return by_label


def compute(expression: Expression, history: History, coefficients: Mapping[str, float]) -> Array:
    """Its value in every year, also where it is a constant."""
    every_year = np.zeros_like(history[NORWAYS_PRICE])
    return every_year + evaluate(expression, {**coefficients, **history})


def back_from_base_year(changes: Array) -> Array:
    """The path that has these yearly changes and ends at zero."""
    still_to_come = np.cumsum(changes[::-1])[::-1]
    return np.append(-still_to_come, 0.0)
