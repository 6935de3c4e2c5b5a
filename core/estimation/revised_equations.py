"""The revised equations as they are estimated: their regressors and instruments, their priors, and their bounds."""

import math
from functools import cache
from typing import NamedTuple, Self

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.estimation.growth import Growth, lag
from modex.core.estimation.panel import Panel
from modex.core.estimation.shrinkage import Prior
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.series import Series
from modex.core.troll.language.operators import Array

FOREIGN_CODES = tuple(code for code in CODES if code != NORWAY)

_DRIFT_DEVIATION = 0.01  # a year. The 1981 equations have no drift to take a prior from


class Bounds(NamedTuple):
    """`rows @ slopes >= lowest`."""

    rows: Array
    lowest: Array


def _bounds(*rows_with_lowest: tuple[list[int], int]) -> Bounds:
    rows, lowest = zip(*rows_with_lowest, strict=True)
    return Bounds(np.array(rows, float), np.array(lowest, float))


# The slopes are the drift, A2 and A3. A1 is what those two leave of 1.
PRICE_BOUNDS = _bounds(([0, 1, 0], 0), ([0, 0, 1], 0), ([0, -1, -1], -1))
# The same, and then ETAX and ETAK.
CAPACITY_BOUNDS = _bounds(
    ([0, 1, 0, 0, 0], 0), ([0, 0, 1, 0, 0], 0), ([0, -1, -1, 0, 0], -1), ([0, 0, 0, 1, 0], 0), ([0, 0, 0, 0, -1], 0)
)
# D1 and D2, or ETABEN and SIGMA.
VOLUME_BOUNDS = Bounds(np.eye(2), np.zeros(2))


class Panels(NamedTuple):
    """Each year's figures rest on that year and earlier ones alone."""

    prices: Panel  # of the other 14 countries
    imports: Panel
    demand: Panel  # for Norway's exports
    norways_price: Panel
    norways_price_with_capacity: Panel

    @classmethod
    def of(cls, growth: Growth) -> Self:
        return cls(
            prices=Panel.of(*_price_terms(growth, FOREIGN_CODES)),
            imports=_imports(growth),
            demand=_demand(growth),
            norways_price=Panel.of(*_price_terms(growth, (NORWAY,))),
            norways_price_with_capacity=_price_with_capacity(growth),
        )


@cache
def price_prior() -> Prior:
    rivals = prior_from_1981("A2")
    deviation = rivals.deviation[0]
    return Prior(np.array([0, rivals.mean[0], 0]), np.array([_DRIFT_DEVIATION, deviation, deviation]))


def norways_price_prior(others: Prior, with_capacity: bool) -> Prior:
    """Around the other countries' mean, but wide, since Norway sells another basket."""
    prior = Prior(others.mean, price_prior().deviation)
    if not with_capacity:
        return prior
    published = builtin_databank().coefficients
    capacity = _half_normal([published["ETAX"], published["ETAK"]])
    mean = np.concatenate([prior.mean, np.zeros_like(prior.mean[..., :2])], axis=-1)
    return Prior(mean, np.append(prior.deviation, capacity.deviation))


@cache
def demand_prior() -> Prior:
    published = builtin_databank().coefficients
    return _half_normal([published["ETABEN"], published["SIGMA"]])


@cache
def prior_from_1981(*families: str) -> Prior:
    """The mean and the standard deviation of the 15 countries' published values."""
    published = builtin_databank().coefficients
    values = []
    for family in families:
        values.append([published[f"{family}.{code}"] for code in CODES])
    return Prior(np.mean(values, axis=1), np.std(values, axis=1, ddof=1))


def _half_normal(means: list[float]) -> Prior:
    """Normal around 0, so that it has these means once the wrong sign is cut off."""
    return Prior(np.zeros(len(means)), np.abs(means) * math.sqrt(math.pi / 2))


def _price_terms(growth: Growth, codes: tuple[str, ...]) -> tuple[Array, list[Array], list[Array]]:
    """The left side, the regressors and the instruments. Costs are taken from every price, so the sum of 1 holds."""
    costs = _by_country(growth, "V", codes)
    drift = np.ones_like(costs)
    rivals = _by_country(growth, "WP", codes) - costs
    rivals_at_cost = _by_country(growth.at_cost, "WP", codes) - costs
    oil = growth[Series("PO", NORWAY)] - costs
    return _by_country(growth, "PE", codes) - costs, [drift, rivals, oil], [drift, rivals_at_cost, oil]


def _price_with_capacity(growth: Growth) -> Panel:
    """Supply is traced by the market, which shifts demand."""
    price, regressors, instruments = _price_terms(growth, (NORWAY,))
    capacity = growth[Series("KAP", NORWAY)]
    volume = growth[Series("XEN", NORWAY)]
    market = growth[Series("BEN", NORWAY)]
    return Panel.of(price, [*regressors, volume, capacity], [*instruments, market, capacity])


def _imports(growth: Growth) -> Panel:
    gdp = _by_country(growth, "R", CODES)
    regressors = [gdp, _relative_import_price(growth)]
    instruments = [gdp, _relative_import_price(growth.at_cost)]
    return Panel.of(_by_country(growth, "B", CODES), regressors, instruments)


def _relative_import_price(growth: Growth) -> Array:
    """What D2 multiplies in equations 61-75."""
    relative = _by_country(growth, "PA", CODES) - _by_country(growth, "PB", CODES)
    return relative + 0.5 * lag(relative.T).T


def _demand(growth: Growth) -> Panel:
    """Demand is traced by what moves Norway's price from the side of costs."""
    rivals = Series("WP", NORWAY)
    costs = growth[Series("V", NORWAY)]
    market = growth[Series("BEN", NORWAY)]
    relative_price = growth.version.model.values["W10.10"] * (growth[Series("PE", NORWAY)] - growth[rivals])
    cost_shifts = [growth.at_cost[rivals] - costs, growth[Series("PO", NORWAY)] - costs]
    volume = growth[Series("XEN", NORWAY)]
    return Panel.of(volume, [market, relative_price], [market, *cost_shifts])


def _by_country(growth: Growth, variable: str, codes: tuple[str, ...]) -> Array:
    return np.array([growth[Series(variable, code)] for code in codes])
