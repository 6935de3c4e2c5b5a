"""Estimates each method's parameters by least squares.

Every equation is fitted with a free constant. The linkage replaces it by the one that goes through the base year.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from modex.core.model.countries import CODES
from modex.core.trade.linkage import klein_van_peetersen_terms, moriguchi_terms, samuelson_kurihara_terms
from modex.core.trade.methods import METHODS, Parameter
from modex.core.trade.observations import Observations
from modex.core.trade.world import Array

_NO_VARIATION = 1e-13  # as a sum of squares. All regressors are logs or ratios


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
        return np.concatenate([panel.within(values[..., j]) for j, panel in panels.items()], axis=-1)

    one_exporter = np.eye(len(CODES))[:, None, :, None]  # an exporter's term is zero in the others' equations
    regressors = {
        Parameter(method, name, exporter): values
        for name, term in terms.items()
        for exporter, values in zip(CODES, stacked(one_exporter * term), strict=True)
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
        """Takes out a constant for each supplier, and one for each year: the sum that its shares are divided by.

        The last two axes are the years and the exporters, and become one axis of weighted observations.
        """
        values = values[..., self._suppliers]
        values = values - values.mean(-2, keepdims=True)
        values -= (values @ self._weights / self._weights.sum())[..., None]
        return np.asarray((values * np.sqrt(self._weights)).reshape(*values.shape[:-2], -1))


def _least_squares(
    regression: _Regression, defaults: Mapping[str, float], held: Collection[Parameter]
) -> tuple[dict[Parameter, float], float]:
    """The estimates, and the standard error of the equation."""
    names, regressors = list(regression.regressors), np.array(list(regression.regressors.values()))
    # Moments by `einsum`: on so small a problem, BLAS spends far longer on its threads than on the sums.
    moments = np.einsum("kn,ln->kl", regressors, regressors)
    free = np.flatnonzero([one not in held for one in names])
    free = free[_identified(moments[free][:, free])]
    values = np.array([defaults[one.name] for one in names])
    residuals = regression.dependent - np.einsum("k,kn->n", values, regressors)
    values[free] += np.linalg.solve(moments[free][:, free], np.einsum("kn,n->k", regressors[free], residuals))
    residuals = regression.dependent - np.einsum("k,kn->n", values, regressors)
    std_error = np.sqrt((residuals**2).sum() / (regression.degrees - len(free)))
    return {names[at]: float(values[at]) for at in free}, float(std_error)


def _identified(moments: Array) -> list[int]:
    """The regressors that vary, and in a way of their own."""
    sizes, directions = np.linalg.eigh(moments)
    ties = abs(directions[:, sizes < _NO_VARIATION * sizes.max(initial=1)]).sum(1)
    return [at for at, tie in enumerate(ties) if tie < 1e-4]
