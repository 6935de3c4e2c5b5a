"""The flows that follow from a forecast's import volumes and export prices."""

from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError, SolveError
from modex.core.forecast.result import Result
from modex.core.forecast.tariff_terms import tariff_factors
from modex.core.model.countries import CODES
from modex.core.text import _
from modex.core.trade.linkage import link, parameter_arrays
from modex.core.trade.methods import METHODS, Parameters
from modex.core.trade.world import BaseYear, Conditions, Floats, flow_values


class Projection(NamedTuple):
    """Each array is [year, exporter, market], and starts with the base year."""

    base: BaseYear
    years: range
    volumes: Floats
    values: Floats  # what the exporter gets
    values_with_tariffs: Floats  # what the buyer pays
    at_constant_shares: Floats  # its growth is the market effect
    at_constant_prices: Floats  # what the volumes differ from this by is the price effect

    @property
    def has_other_effects(self) -> bool:
        """Whether the method moves shares even at unchanged prices."""
        return not _are_equal(self.at_constant_prices, self.at_constant_shares)


def project(result: Result, method: str, parameters: Parameters | None = None) -> Projection:
    base = _base_year(result)
    conditions = _conditions(result, base)
    without_prices = conditions._replace(prices=np.ones_like(conditions.prices), tariffs=1.0)
    arrays = parameter_arrays(method, sigma_of(result), parameters)

    def from_base_year(flows: Floats) -> Floats:
        return np.concatenate([[base.flows], flows])

    volumes = link(method, base, arrays, conditions)
    return Projection(
        base=base,
        years=range(base.year, result.horizon + 1),
        volumes=from_base_year(volumes),
        values=from_base_year(flow_values(volumes, conditions.prices)),
        values_with_tariffs=from_base_year(volumes * conditions.buyers_prices),
        at_constant_shares=from_base_year(link("crs", base, {}, conditions)),
        at_constant_prices=from_base_year(link(method, base, arrays, without_prices)),
    )


def coinciding_methods(result: Result) -> list[list[str]]:
    """The groups of methods that give this run the same flows, without estimated parameters."""
    base = _base_year(result)
    conditions = _conditions(result, base)
    volumes: dict[str, Floats] = {}
    groups: dict[str, list[str]] = {}  # by their first method
    for method in METHODS:
        try:
            volumes[method] = link(method, base, parameter_arrays(method, sigma_of(result)), conditions)
        except SolveError:  # that is told when the method itself is asked for
            continue
        first_equal = next(other for other in volumes if _are_equal(volumes[other], volumes[method]))
        groups.setdefault(first_equal, []).append(method)
    return [group for group in groups.values() if len(group) > 1]


def sigma_of(result: Result) -> float:
    """An edited model may have none of its own."""
    return result.coefficients.get("SIGMA", result.databank.coefficients["SIGMA"])


def _are_equal(flows: Floats, other_flows: Floats) -> bool:
    return np.allclose(flows, other_flows, rtol=1e-9, atol=0)


def _base_year(result: Result) -> BaseYear:
    return BaseYear(result.databank.base_year, np.array(result.databank.trade.flows, float))


def _conditions(result: Result, base: BaseYear) -> Conditions:
    return Conditions(
        time=np.arange(1.0, len(result.forecast_years) + 1),
        imports=_levels(result, "B") * base.imports,
        prices=_levels(result, "PE"),
        capacity=_levels(result, "R"),
        tariffs=tariff_factors(result.assumptions.tariffs, result.forecast_years),
    )


def _levels(result: Result, variable: str) -> Floats:
    """[forecast year, country], as 1 in the base year."""
    indices = {code: result.index(f"{variable}.{code}") for code in CODES}
    rows = []
    for year in result.forecast_years:
        row = np.array([index[year] for index in indices.values()], float) / 100
        is_usable = row > 0  # an unknown level is NaN, which is not
        if not is_usable.all():
            raise InputError(
                _(
                    "The run has no level above zero for {series} in {year}, so the flows cannot be computed.",
                    series=f"{variable}.{CODES[is_usable.argmin()]}",
                    year=year,
                )
            )
        rows.append(row)
    return np.array(rows)
