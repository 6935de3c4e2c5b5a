"""The databank's innovations, u - rho*u(-1), from which a fan draws whole years."""

from dataclasses import dataclass
from statistics import median

import numpy as np

from modex.core.errors import InputError
from modex.core.forecast.definitions import autocorrelated_labels
from modex.core.forecast.history import derived_history, observed_history, residuals
from modex.core.forecast.result import Result
from modex.core.model.coefficients import by_symbol
from modex.core.model.equations import HELPER_PRICE, NORWAYS_PRICE
from modex.core.model.series import Series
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
    edition = result.version.edition
    databank = result.databank
    first = min((min(levels) for levels in databank.history.values()), default=databank.base_year)
    years = range(first - 1, databank.base_year + 1)
    by_label = _innovations_by_label(result, years)
    spans = {label: _years_known_at_end(values) for label, values in by_label.items()}
    usable = [label for label in by_label if spans[label] >= _FEWEST]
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
        known = by_label[label][-min(spans[label], shared) :]
        values[-len(known) :, column] = known - known.mean()
    endogenous = result.version.model.endogenous
    lacking = [label for label in edition.behavioural if label in endogenous and label not in usable]
    return Innovations(
        series=tuple(map(edition.series_with_symbol, usable)),
        lacking=tuple(map(edition.series_with_symbol, lacking)),
        years=years[-shared:],
        values=values,
    )


def _innovations_by_label(result: Result, years: range) -> dict[str, Array]:
    """Each equation's, from the second of the years."""
    model = result.version.model
    edition = result.version.edition
    coefficients = dict(model.values | by_symbol(result.coefficients, edition))
    with np.errstate(all="ignore"):
        observed = observed_history(result.databank, years, edition)
        past = residuals(derived_history(model, coefficients, observed, edition), edition)
    follows_competitors = np.isnan(observed[NORWAYS_PRICE][:-1])
    past[HELPER_PRICE][1:][follows_competitors] = np.nan
    by_label = {}
    for label in autocorrelated_labels(model, edition):
        rho = coefficients[edition.behavioural[label].autocorrelation]
        by_label[label] = past[label][1:] - rho * past[label][:-1]
    return by_label


def _years_known_at_end(values: Array) -> int:
    return int(np.isfinite(values[::-1]).cumprod().sum())
