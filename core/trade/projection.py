"""The flows that follow from a forecast's import volumes and export prices."""

from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError, SolveError
from modex.core.forecast.result import Result
from modex.core.forecast.tariff_terms import tariff_factors
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.series import Series
from modex.core.text import _
from modex.core.trade.linkage import link, parameter_arrays
from modex.core.trade.methods import METHODS, Parameters
from modex.core.trade.world import BaseYear, Conditions, Floats, flow_values

XEN = Series("XEN", NORWAY)


class Projection(NamedTuple):
    """Each array is [year, exporter, market], and starts with the base year."""

    base: BaseYear
    years: range
    volumes: Floats
    values: Floats  # what the exporter gets
    values_with_tariffs: Floats  # what the buyer pays
    at_constant_shares: Floats  # its growth is the market effect
    at_constant_prices: Floats  # what `unscaled` differs from this by is the price effect
    unscaled: Floats  # the method's own volumes
    is_scaled: bool  # whether `volumes` have been scaled to XEN

    @property
    def has_other_effects(self) -> bool:
        """Whether the method moves shares even at unchanged prices."""
        return not _are_equal(self.at_constant_prices, self.at_constant_shares)


def project(
    result: Result, method: str, parameters: Parameters | None = None, scaled_to_xen: bool = False
) -> Projection:
    base = _base_year(result)
    conditions = _conditions(result, base)
    without_prices = conditions._replace(prices=np.ones_like(conditions.prices), tariffs=1.0)
    arrays = parameter_arrays(method, sigma_of(result), parameters)

    def from_base_year(flows: Floats) -> Floats:
        return np.concatenate([[base.flows], flows])

    unscaled = link(method, base, arrays, conditions)
    volumes = _scaled_to_xen(unscaled, base, result) if scaled_to_xen else unscaled
    return Projection(
        base=base,
        years=range(base.year, result.horizon + 1),
        volumes=from_base_year(volumes),
        values=from_base_year(flow_values(volumes, conditions.prices)),
        values_with_tariffs=from_base_year(volumes * conditions.buyers_prices),
        at_constant_shares=from_base_year(link("crs", base, {}, conditions)),
        at_constant_prices=from_base_year(link(method, base, arrays, without_prices)),
        unscaled=from_base_year(unscaled),
        is_scaled=scaled_to_xen,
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


def _scaled_to_xen(volumes: Floats, base: BaseYear, result: Result) -> Floats:
    """All of Norway's flows in a year by one factor. Its rivals make up for it, so each market keeps its size."""
    norway = CODES.index(NORWAY)
    indices = np.array(result.figures.column(XEN, result.forecast_years).indices, float)
    own = volumes[:, norway]
    markets = volumes.sum(axis=1)
    with np.errstate(all="ignore"):
        factors = indices / 100 * base.flows[norway].sum() / own.sum(axis=1)
        scaled_own = own * factors[:, None]
        rivals_factors = np.where(markets > own, (markets - scaled_own) / (markets - own), 1.0)
    is_possible = np.isfinite(factors) & (factors > 0) & (rivals_factors >= 0).all(axis=1)
    if not is_possible.all():
        raise InputError(
            _(
                "The flows cannot be scaled to XEN in {year}: it has no level above zero, or would give Norway more "
                "than a whole market.",
                year=result.forecast_years[is_possible.argmin()],
            )
        )
    scaled: Floats = volumes * rivals_factors[:, None, :]
    scaled[:, norway] = scaled_own
    return scaled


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
