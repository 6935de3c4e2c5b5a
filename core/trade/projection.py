"""The flows that follow from a forecast's import volumes and export prices."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError, SolveError
from modex.core.forecast.result import Result
from modex.core.model.countries import CODES
from modex.core.text import _
from modex.core.trade.linkage import coefficients_of, link
from modex.core.trade.methods import METHODS, Parameters
from modex.core.trade.world import Array, BaseYear, Conditions


class Projection(NamedTuple):
    """Each array of flows starts with the base year."""

    base: BaseYear
    years: range
    volumes: Array
    values: Array
    at_constant_shares: Array  # its growth is the market effect
    at_constant_prices: Array  # what the volumes differ from this by is the price effect


def project(result: Result, method: str, parameters: Parameters | None = None) -> Projection:
    base, years = _base(result), _conditions(result)
    coefficients = coefficients_of(method, sigma_of(result), parameters)
    volumes, at_constant_shares, at_constant_prices = (
        np.concatenate([[base.flows], flows])
        for flows in (
            link(method, base, coefficients, years),
            link("crs", base, {}, years),
            link(method, base, coefficients, years._replace(prices=np.ones_like(years.prices))),
        )
    )
    values = np.concatenate([[base.flows], volumes[1:] * years.prices[..., None]])
    span = range(base.year, result.horizon + 1)
    return Projection(base, span, volumes, values, at_constant_shares, at_constant_prices)


def coinciding_methods(result: Result) -> list[list[str]]:
    """The groups of methods that give this run the same flows, without estimated parameters."""
    base, years = _base(result), _conditions(result)
    flows: dict[str, Array] = {}
    groups: dict[str, list[str]] = {}
    for method in METHODS:
        with suppress(SolveError):  # that is told when the method itself is asked for
            own = flows[method] = link(method, base, coefficients_of(method, sigma_of(result)), years)
            first = next(other for other in flows if np.allclose(flows[other], own, rtol=1e-9, atol=0))
            groups.setdefault(first, []).append(method)
    return [group for group in groups.values() if len(group) > 1]


def sigma_of(result: Result) -> float:
    """An edited model may have none of its own."""
    return result.coefficients.get("SIGMA", result.databank.coefficients["SIGMA"])


def _base(result: Result) -> BaseYear:
    return BaseYear(result.databank.base_year, np.array(result.databank.trade.flows, float))


def _conditions(result: Result) -> Conditions:
    years = result.forecast_years

    def levels(variable: str) -> Array:
        indices = [result.index(f"{variable}.{code}") for code in CODES]
        levels = np.array([[index[year] for index in indices] for year in years], float) / 100
        for year, country in np.argwhere(~(levels > 0)):
            raise InputError(
                _(
                    "The run has no level above zero for {series} in {year}, so the flows cannot be computed.",
                    series=f"{variable}.{CODES[country]}",
                    year=years[year],
                )
            )
        return np.asarray(levels)

    return Conditions(np.arange(1.0, len(years) + 1), levels("B") * _base(result).imports, levels("PE"), levels("R"))
