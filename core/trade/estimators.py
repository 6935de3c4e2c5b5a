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
from modex.core.trade.world import Floats

_NO_VARIATION = 1e-13  # as a sum of squares. All regressors are logs or ratios
_NOT_INVOLVED = 1e-4  # a regressor's weight in the combinations that have no variation


class _Regression(NamedTuple):
    """With the constants already taken out."""

    dependent: Floats  # [observation]
    regressors: Mapping[Parameter, Floats]  # each [observation]
    degrees: int  # of freedom: the observations less those constants


def estimate(method: str, sample: Observations, sigma: float) -> dict[Parameter, float]:
    """The parameters that the sample determines. The others are held at their defaults, and left out."""
    if method not in _REGRESSIONS:
        return {}
    defaults = METHODS[method].defaults(sigma)
    fixed = parameters_without_data(method, sample)
    estimates: dict[Parameter, float] = {}
    for regression in _REGRESSIONS[method](method, sample):
        if regression.degrees <= len(regression.regressors):
            continue
        fitted, std_error = _least_squares(regression, defaults, fixed)
        estimates |= fitted
        if "std_error" in defaults:
            exporter = next(iter(regression.regressors)).country
            estimates[Parameter(method, "std_error", exporter)] = std_error
    return estimates


def parameters_without_data(method: str, sample: Observations) -> set[Parameter]:
    """An exporter's own parameters for a series that is only a stand-in. Its rivals' price says nothing of its own."""
    if _REGRESSIONS.get(method) is _by_market:
        return set()
    lacking = {"price": sample.without_price, "rivals": sample.without_price, "capacity": sample.without_capacity}
    parameters: set[Parameter] = set()
    for name in METHODS[method].neutral:
        parameters.update(Parameter(method, name, code) for code in lacking.get(name, ()))
    return parameters


def _by_market(method: str, sample: Observations) -> Iterator[_Regression]:
    """(3.7) and (3.2) in logs: one regression for each market."""
    names = METHODS[method].neutral
    lag = 1 if "lag" in names else 0
    log_shares = _log_shares(sample)
    log_prices = np.log(sample.conditions.prices)
    for market, code in enumerate(CODES):
        panel = _Panel(sample, market)
        if not panel.has_variation(lag):
            continue
        terms = {"price": log_prices[lag:], "lag": log_shares[:-1, :, market]}
        regressors = {Parameter(method, name, code): panel.remove_constants(terms[name]) for name in names}
        dependent = panel.remove_constants(log_shares[lag:, :, market])
        yield _Regression(dependent, regressors, panel.degrees(lag))


def _moriguchi(method: str, sample: Observations) -> Iterator[_Regression]:
    """(3.3) in logs. All exporters are fitted at once, since each market's shares are normalised together."""
    panels = [_Panel(sample, market) for market in range(len(CODES))]
    panels = [panel for panel in panels if panel.has_variation()]
    if not panels:
        return

    def stack_markets(values: Floats) -> Floats:
        """From [..., year, exporter, market] to [..., observation]."""
        by_market = [panel.remove_constants(values[..., panel.market]) for panel in panels]
        return np.concatenate(by_market, axis=-1)

    # [regressor, year, exporter, market]: an exporter's term is zero in the others' equations.
    is_own_equation = np.eye(len(CODES))[:, None, :, None]
    regressors = {}
    for name, term in moriguchi_terms(sample.base, sample.conditions).items():
        for code, regressor in zip(CODES, stack_markets(is_own_equation * term), strict=True):
            regressors[Parameter(method, name, code)] = regressor
    degrees = sum(panel.degrees() for panel in panels)
    yield _Regression(stack_markets(_log_shares(sample)), regressors, degrees)


def _klein_van_peetersen(method: str, sample: Observations) -> Iterator[_Regression]:
    """(3.4), over the base year's exports, so that the parameters have no unit."""
    export_index = sample.values.sum(axis=2) / sample.base.exports
    return _by_exporter(method, export_index, klein_van_peetersen_terms(sample.base, sample.conditions_in_value))


def _samuelson_kurihara(method: str, sample: Observations) -> Iterator[_Regression]:
    """(3.5)."""
    log_exports = np.log(sample.volumes.sum(axis=2))
    return _by_exporter(method, log_exports, samuelson_kurihara_terms(sample.base, sample.conditions))


_REGRESSIONS: dict[str, Callable[[str, Observations], Iterator[_Regression]]] = {
    "taplin": _by_market,
    "moriguchi": _moriguchi,
    "klein-van-peetersen": _klein_van_peetersen,
    "samuelson-kurihara": _samuelson_kurihara,
    "hickman-lau": _by_market,
}


def _by_exporter(method: str, exports: Floats, terms: Mapping[str, Floats]) -> Iterator[_Regression]:
    """One regression for each exporter. The exports and each term are [year, exporter]."""
    for exporter, code in enumerate(CODES):
        regressors = {Parameter(method, name, code): _less_mean(term[:, exporter]) for name, term in terms.items()}
        yield _Regression(_less_mean(exports[:, exporter]), regressors, len(exports) - 1)


def _less_mean(values: Floats) -> Floats:
    return np.asarray(values - values.mean())


def _log_shares(sample: Observations) -> Floats:
    """[year, exporter, market]. A flow of zero gets 0, which no panel uses."""
    shares = sample.volumes / sample.conditions.imports[:, None, :]
    return np.log(np.where(shares > 0, shares, 1))


class _Panel:
    """The suppliers that one market has in every year. They count by their size, as they do in total exports."""

    def __init__(self, sample: Observations, market: int) -> None:
        self.market = market
        self._year_count = len(sample.volumes)
        self._is_supplier = (sample.volumes[:, :, market] > 0).all(axis=0)  # [exporter]
        mean_volumes = sample.volumes[:, self._is_supplier, market].mean(axis=0)
        self._weights = mean_volumes / sample.volumes.mean()  # [supplier]

    def has_variation(self, lag: int = 0) -> bool:
        return len(self._weights) > 1 and self._year_count - lag > 1

    def degrees(self, lag: int = 0) -> int:
        return (self._year_count - lag - 1) * (len(self._weights) - 1)

    def remove_constants(self, values: Floats) -> Floats:
        """Takes out a constant for each supplier, and one for each year: the sum that its shares are divided by.

        From [..., year, exporter] to weighted observations, [..., observation].
        """
        values = values[..., self._is_supplier]
        values = values - values.mean(axis=-2, keepdims=True)
        mean_of_year = values @ self._weights / self._weights.sum()
        values -= mean_of_year[..., None]
        weighted = values * np.sqrt(self._weights)
        return np.asarray(weighted.reshape(*values.shape[:-2], -1))


def _least_squares(
    regression: _Regression, defaults: Mapping[str, float], fixed: Collection[Parameter]
) -> tuple[dict[Parameter, float], float]:
    """The estimates, and the standard error of the equation. Fixed and unidentified parameters keep their defaults."""
    parameters = list(regression.regressors)
    regressors = np.array(list(regression.regressors.values()))  # [parameter, observation]

    # Sums by `einsum`: on so small a problem, BLAS spends far longer on its threads than on the sums.
    def residuals_at(values: Floats) -> Floats:
        return np.asarray(regression.dependent - np.einsum("k,kn->n", values, regressors))

    moments = np.einsum("kn,ln->kl", regressors, regressors)
    free = np.flatnonzero([parameter not in fixed for parameter in parameters])
    free = free[_is_identified(moments[free][:, free])]

    values = np.array([defaults[parameter.name] for parameter in parameters])
    unexplained = np.einsum("kn,n->k", regressors[free], residuals_at(values))
    values[free] += np.linalg.solve(moments[free][:, free], unexplained)

    sum_of_squares = (residuals_at(values) ** 2).sum()
    std_error = np.sqrt(sum_of_squares / (regression.degrees - len(free)))
    estimates = {parameters[position]: float(values[position]) for position in free}
    return estimates, float(std_error)


def _is_identified(moments: Floats) -> np.ndarray:
    """For each regressor of the moments [regressor, regressor], whether it varies, and in a way of its own."""
    variation, combinations = np.linalg.eigh(moments)
    is_constant = variation < _NO_VARIATION * variation.max(initial=1)
    involvement = abs(combinations[:, is_constant]).sum(axis=1)
    return np.asarray(involvement < _NOT_INVOLVED)
