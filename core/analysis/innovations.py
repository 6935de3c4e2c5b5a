"""The databank's innovations, u - rho*u(-1), from which a fan draws whole years."""

from dataclasses import dataclass
from statistics import median

import numpy as np

from modex.core.errors import InputError
from modex.core.forecast.definitions import autocorrelated
from modex.core.forecast.history import derived_history, observed_history, residuals
from modex.core.forecast.result import Result
from modex.core.model.coefficients import by_symbol
from modex.core.model.equations import BEHAVIOURAL, HELPER_PRICE
from modex.core.model.series import Series, series_with_symbol
from modex.core.text import _
from modex.core.troll.language.operators import Array

_FEWEST = 2  # one innovation less its mean is zero


@dataclass(frozen=True, eq=False)
class Innovations:
    series: tuple[Series, ...]  # whose equations have some
    lacking: tuple[Series, ...]
    years: range
    values: Array  # by year and series, less each series' mean. NaN before a series begins

    @property
    def spans(self) -> np.ndarray:
        """How many years each series has. They are the last ones, since history has no gaps."""
        return np.asarray(np.isfinite(self.values).sum(axis=0))

    def drawn(self, uniform: Array) -> Array:
        """From two uniform numbers by draw and forecast year, to innovations by forecast year, series and draw.

        The first number picks a year for all. A series that begins after it takes one of its own by the second.
        """
        first, second = uniform.T[:, :, None]
        spans = self.spans[:, None]
        back = (first * len(self.years)).astype(int)
        back = np.where(back < spans, back, (second * spans).astype(int))
        drawn: Array = self.values[-1 - back, np.arange(len(self.series))[:, None]]
        return drawn


def innovations(result: Result) -> Innovations:
    """With the result's own model and coefficients."""
    databank, model = result.databank, result.version.model
    first = min(map(min, databank.history.values()), default=databank.base_year)
    years = range(first - 1, databank.base_year + 1)
    coefficients = dict(model.values | by_symbol(result.coefficients))
    with np.errstate(all="ignore"):
        observed = observed_history(databank, years)
        past = residuals(derived_history(model, coefficients, observed))
    past[HELPER_PRICE][1:][np.isnan(observed["PE10"][:-1])] = np.nan  # there it only follows the competitors
    own = {
        label: past[label][1:] - coefficients[BEHAVIOURAL[label][1]] * past[label][:-1]
        for label in autocorrelated(model)
    }
    spans = {label: int(np.isfinite(one[::-1]).cumprod().sum()) for label, one in own.items()}
    usable = [label for label in own if spans[label] >= _FEWEST]
    if not usable:
        raise InputError(
            _(
                "Residuals cannot be drawn: the databank {name} lacks the history for it. Use an imported one.",
                name=databank.name,
            )
        )
    # The years that the equations share. One with a very short history must not cut them down for all.
    lengths = [spans[label] for label in usable]
    shared = min(length for length in lengths if 2 * length > median(lengths))
    values = np.full((shared, len(usable)), np.nan)
    for column, label in enumerate(usable):
        known = own[label][-min(spans[label], shared) :]
        values[-len(known) :, column] = known - known.mean()
    lacking = [label for label in BEHAVIOURAL if label in model.endogenous and label not in usable]
    with_some, with_none = (tuple(map(series_with_symbol, labels)) for labels in (usable, lacking))
    return Innovations(with_some, with_none, years[-len(values) :], values)
