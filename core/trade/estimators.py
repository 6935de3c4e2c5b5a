"""Estimates each method's parameters by least squares.

Every equation is fitted with a free constant. The linkage then replaces that by the one that goes through the base year.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from modex.core.model.countries import CODES
from modex.core.trade.linkage import klein_van_peetersen_terms, moriguchi_terms, samuelson_kurihara_terms
from modex.core.trade.methods import METHODS, Parameter
from modex.core.trade.observations import Observations
from modex.core.trade.world import Array

_NO_VARIATION = 1e-7  # in a regressor, all of which are logs or ratios


class _Regression(NamedTuple):
    """With the constants already taken out."""

    dependent: Array
    regressors: Mapping[Parameter, Array]
    degrees: int  # the observations less those constants


def estimate(method: str, sample: Observations, sigma: float) -> dict[Parameter, float]:
    """The parameters that the sample determines. The others are held at their defaults, and left out."""
    if method not in _REGRESSIONS:
        return {}
    defaults, held = METHODS[method].defaults(sigma), without_data(method, sample)
    estimates: dict[Parameter, float] = {}
    for regression in _REGRESSIONS[method](method, sample):
        if regression.degrees > len(regression.regressors):
            fit, std_error = _least_squares(regression, defaults, held)
            estimates |= fit
            if "std_error" in defaults:
                estimates[next(iter(regression.regressors))._replace(name="std_error")] = std_error
    return estimates


def without_data(method: str, sample: Observations) -> set[Parameter]:
    """An exporter's own parameters for a series that is only a stand-in. Its rivals' price says nothing of its own."""
    if _REGRESSIONS.get(method) is _by_market:
        return set()
    lacking = {"price": sample.without_price, "rivals": sample.without_price, "capacity": sample.without_capacity}
    return {Parameter(method, name, code) for name in METHODS[method].neutral for code in lacking.get(name, ())}


def _by_market(method: str, sample: Observations) -> Iterator[_Regression]:
    """(3.7) and (3.2) in logs."""
    shares, lag = _log_shares(sample), int("lag" in METHODS[method].neutral)
    prices = np.log(sample.conditions.prices)[lag:]
    for j, market in enumerate(CODES):
        if (panel := _Panel(sample, j)).has_variation(lag):
            terms = {"price": prices, "lag": shares[:-1, :, j]}
            regressors = {
                Parameter(method, name, market): panel.within(terms[name]) for name in METHODS[method].neutral
            }
            yield _Regression(panel.within(shares[lag:, :, j]), regressors, panel.degrees(lag))


def _moriguchi(method: str, sample: Observations) -> Iterator[_Regression]:
    """(3.3) in logs. All exporters are fitted at once, since each market's shares are normalised together."""
    shares = _log_shares(sample)
    terms = dict(zip(("price", "capacity"), moriguchi_terms(sample.base, sample.conditions), strict=True))
    panels = {j: panel for j in range(len(CODES)) if (panel := _Panel(sample, j)).has_variation()}
    if not panels:
        return

    def stacked(values: Array) -> Array:
        return np.concatenate([panel.within(values[:, :, j]) for j, panel in panels.items()])

    regressors = {
        Parameter(method, name, exporter): stacked(term * own[:, None])
        for name, term in terms.items()
        for exporter, own in zip(CODES, np.eye(len(CODES)), strict=True)
    }
    yield _Regression(stacked(shares), regressors, sum(panel.degrees() for panel in panels.values()))


def _klein_van_peetersen(method: str, sample: Observations) -> Iterator[_Regression]:
    """(3.4), over the base year's exports, so that the parameters have no unit."""
    terms = klein_van_peetersen_terms(sample.base, sample.conditions_in_value)
    return _by_exporter(method, sample.values.sum(2) / sample.base.exports, terms)


def _samuelson_kurihara(method: str, sample: Observations) -> Iterator[_Regression]:
    """(3.5)."""
    return _by_exporter(method, np.log(sample.volumes.sum(2)), samuelson_kurihara_terms(sample.base, sample.conditions))


_REGRESSIONS: dict[str, Callable[[str, Observations], Iterator[_Regression]]] = {
    "taplin": _by_market,
    "moriguchi": _moriguchi,
    "klein-van-peetersen": _klein_van_peetersen,
    "samuelson-kurihara": _samuelson_kurihara,
    "hickman-lau": _by_market,
}


def _by_exporter(method: str, exports: Array, terms: Mapping[str, Array]) -> Iterator[_Regression]:
    for i, exporter in enumerate(CODES):
        regressors = {Parameter(method, name, exporter): term[:, i] - term[:, i].mean() for name, term in terms.items()}
        yield _Regression(exports[:, i] - exports[:, i].mean(), regressors, len(exports) - 1)


def _log_shares(sample: Observations) -> Array:
    """A flow of zero gets 0, which no panel uses."""
    shares = sample.volumes / sample.conditions.imports[:, None, :]
    return np.log(np.where(shares > 0, shares, 1))


class _Panel:
    """The suppliers that one market has in every year. They count by their size, as they do in total exports."""

    def __init__(self, sample: Observations, market: int) -> None:
        self._years = len(sample.volumes)
        self._suppliers = (sample.volumes[:, :, market] > 0).all(0)
        self._weights = sample.volumes[:, self._suppliers, market].mean(0) / sample.volumes.mean()

    def has_variation(self, lag: int = 0) -> bool:
        return len(self._weights) > 1 and self._years - lag > 1

    def degrees(self, lag: int = 0) -> int:
        return (self._years - lag - 1) * (len(self._weights) - 1)

    def within(self, values: Array) -> Array:
        """Takes out a constant for each supplier, and one for each year: the sum that its shares are divided by."""
        values = values[:, self._suppliers] - values[:, self._suppliers].mean(0)
        values -= (values @ self._weights / self._weights.sum())[:, None]
        return np.asarray((values * np.sqrt(self._weights)).ravel())


def _least_squares(
    regression: _Regression, defaults: Mapping[str, float], held: Collection[Parameter]
) -> tuple[dict[Parameter, float], float]:
    """The estimates, and the standard error of the equation."""
    free = _identified({one: values for one, values in regression.regressors.items() if one not in held})
    fixed = sum(defaults[one.name] * values for one, values in regression.regressors.items() if one not in free)
    dependent = regression.dependent - fixed
    regressors = np.array([regression.regressors[one] for one in free]).reshape(len(free), len(dependent)).T
    fit = np.linalg.lstsq(regressors, dependent, rcond=None)[0]
    residuals = dependent - regressors @ fit
    std_error = float(np.sqrt(residuals @ residuals / (regression.degrees - len(free))))
    return dict(zip(free, fit.tolist(), strict=True)), std_error


def _identified(regressors: Mapping[Parameter, Array]) -> list[Parameter]:
    """Those that vary, and in a way of their own."""
    if not regressors:
        return []
    _, sizes, directions = np.linalg.svd(np.column_stack(list(regressors.values())), full_matrices=False)
    ties = abs(directions[sizes < _NO_VARIATION]).sum(0)
    return [one for one, tie in zip(regressors, ties, strict=True) if tie < 1e-4]
