"""Estimates the revised equations: each country is drawn towards the others, within the signs that theory allows."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance import EstimationMethod, EstimationRecord
from modex.core.estimation.growth import Growth
from modex.core.estimation.panel import RHO_BOUND, Panel
from modex.core.estimation.revised_equations import (
    CAPACITY_BOUNDS,
    FOREIGN_CODES,
    PRICE_BOUNDS,
    VOLUME_BOUNDS,
    Bounds,
    Panels,
    demand_prior,
    norways_price_prior,
    price_prior,
    prior_from_1981,
)
from modex.core.estimation.shrinkage import Evidence, Pool, Prior, combine, pool
from modex.core.estimation.truncation import Normal, truncate
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import LAG_WEIGHTS, Coefficients
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.editions import HELPER_COEFFICIENTS, REVISED_EDITION
from modex.core.model.series import Series
from modex.core.troll.language.operators import Array

SAMPLE_YEARS = 30
IMPORT_YEARS = 15  # as many as in 1981. D1 also carries the trend of trade, which changes
HELPERS = HELPER_COEFFICIENTS | {"RO.NO": "RONP"}

_NORWAYS_PRICE_NAMES = ("ETA0", "ETAV", "ETAW", "ETAO", "RONP")
_LEAST_ELASTICITY = 1e-6  # the means are inside their bounds already, and this keeps rounding from taking them out


class EquationFit(NamedTuple):
    series: Series  # the one that the equation determines
    years: tuple[int, ...]  # none, where there are too few. Its coefficients are then the prior's
    rmse: float | None  # of log growth, times 100


@dataclass(frozen=True)
class PooledEstimation:
    years: range
    coefficients: Coefficients
    std_errors: Coefficients  # the posterior's standard deviations
    fits: tuple[EquationFit, ...]
    with_capacity: bool  # ETAX and ETAK are estimated

    @property
    def not_estimated(self) -> tuple[Series, ...]:
        return tuple(fit.series for fit in self.fits if not fit.years)

    def record(self, databank: Databank) -> EstimationRecord:
        """What a databank keeps of how its coefficients were found."""
        fits = [fit for fit in self.fits if fit.years]
        needed = [series for series in REVISED_EDITION.observed_series if series.variable != "KAP"]
        return EstimationRecord(
            method=EstimationMethod.POOLED,
            databank=databank.name,
            first_year=min(fit.years[0] for fit in fits),
            last_year=max(fit.years[-1] for fit in fits),
            signs_restricted=True,
            estimated=tuple(fit.series for fit in fits),
            too_few_years=self.not_estimated,
            absent_series=tuple(series for series in needed if series not in databank.history),
            std_errors=self.std_errors,
        )


class _Block(NamedTuple):
    """The estimates of equations of one form, in each sample."""

    slopes: Pool
    rho: Pool
    used: Array  # by sample, equation and year
    rmse: Array


class _Estimates(NamedTuple):
    """Of one family of coefficients, by sample and country."""

    values: Array
    variances: Array


def estimate_pooled(growth: Growth, last_years: range, year_count: int | None = None) -> list[PooledEstimation]:
    """One estimation up to each of the last years. Without a count, each equation has as many years as suit it."""
    panels = Panels.of(growth)
    years = _sample_years(last_years, year_count or SAMPLE_YEARS)
    import_years = _sample_years(last_years, year_count or IMPORT_YEARS)

    def cut(panel: Panel, sample_years: Array) -> Panel:
        return panel.samples(np.maximum(sample_years - growth.years.start, 0))  # the first year is never used

    prices = _fit(cut(panels.prices, years), price_prior(), prior_from_1981("RO"), PRICE_BOUNDS)
    imports = _fit(
        cut(panels.imports, import_years), prior_from_1981("D1", "D2"), prior_from_1981("ROB"), VOLUME_BOUNDS
    )
    demand = _fit(cut(panels.demand, years), demand_prior(), imports.rho.newcomer, VOLUME_BOUNDS)
    families = _price_families(prices, "A0", "A1", "A2", "A3", "RO")
    families |= _volume_families(imports, "D1", "D2", "ROB")
    families |= _volume_families(demand, "ETABEN", "SIGMA", "RONE")

    norways_price = _fit_norways_price(cut(panels.norways_price, years), prices, with_capacity=False)
    norways = _price_families(norways_price, *_NORWAYS_PRICE_NAMES)
    capacity_panel = cut(panels.norways_price_with_capacity, years)
    has_capacity = capacity_panel.year_counts[:, 0] > 0
    supply = norways_price
    with_capacity = norways
    if has_capacity.any():
        supply = _fit_norways_price(capacity_panel, prices, with_capacity=True)
        with_capacity = _price_families(supply, *_NORWAYS_PRICE_NAMES) | _capacity_families(supply)

    estimations = []
    for sample, last_year in enumerate(last_years):
        fits = [
            *_fits(demand, sample, "XEN", [NORWAY], years),
            *_fits(supply if has_capacity[sample] else norways_price, sample, "PE", [NORWAY], years),
            *_fits(prices, sample, "PE", FOREIGN_CODES, years),
            *_fits(imports, sample, "B", CODES, import_years),
        ]
        values, std_errors = _coefficients(families | (with_capacity if has_capacity[sample] else norways), sample)
        span = range(max(int(years[sample, 0]), growth.years.start), last_year + 1)
        estimations.append(PooledEstimation(span, values, std_errors, tuple(fits), bool(has_capacity[sample])))
    return estimations


def _sample_years(last_years: range, count: int) -> Array:
    """By sample and year."""
    return np.add.outer(last_years, range(1 - count, 1))


def _fit_norways_price(panel: Panel, others: _Block, with_capacity: bool) -> _Block:
    prior = norways_price_prior(others.slopes.newcomer, with_capacity)
    return _fit(panel, prior, others.rho.newcomer, CAPACITY_BOUNDS if with_capacity else PRICE_BOUNDS)


def _fit(panel: Panel, prior: Prior, rho_prior: Prior, bounds: Bounds) -> _Block:
    """First as if the residuals had no autocorrelation, and then with the one that those residuals show."""
    rough = panel.least_squares()
    evidence = panel.evidence(panel.error_variance(rough, fitted=panel.slope_count))
    first = truncate(_weigh(prior, evidence, panel.correlation(rough)).members, *bounds)
    fitted = (evidence.precision * first.covariance).sum(axis=(-2, -1))

    correlation = panel.correlation(first.mean)
    # Autocorrelations are products of two residuals, so their errors have the square of the residuals' correlation.
    rho = _weigh(rho_prior, panel.evidence_on_rho(panel.residuals(first.mean)), correlation**2)
    rho = rho._replace(members=rho.members._replace(mean=np.clip(rho.members.mean, -RHO_BOUND, RHO_BOUND)))

    panel = panel.without_autocorrelation(rho.members.mean)
    slopes = _weigh(prior, panel.evidence(panel.error_variance(first.mean, fitted)), correlation)
    slopes = slopes._replace(members=truncate(slopes.members, *bounds))
    squares = np.square(panel.residuals(slopes.members.mean)).sum(axis=-1)
    return _Block(slopes, rho, panel.used, 100 * np.sqrt(squares / np.maximum(panel.year_counts, 1)))


def _weigh(prior: Prior, evidence: Evidence, correlation: Array) -> Pool:
    """For several equations the prior is for their mean. For one of Norway's, it is for the equation itself."""
    equation_count = evidence.precision.shape[1]
    if equation_count == 1:
        return Pool(combine(prior, evidence), prior)
    return pool(prior, evidence, correlation)


def _price_families(block: _Block, drift: str, costs: str, rivals: str, oil: str, rho: str) -> dict[str, _Estimates]:
    slopes = block.slopes.members
    rivals_and_oil = slopes.mean[..., 1:3]
    rest = 1 - rivals_and_oil.sum(axis=-1, keepdims=True)
    shares = np.maximum(np.concatenate([rest, rivals_and_oil], axis=-1), _LEAST_ELASTICITY)
    shares /= shares.sum(axis=-1, keepdims=True)
    return {
        drift: _slope(slopes, 0),
        costs: _Estimates(shares[..., 0], slopes.covariance[..., 1:3, 1:3].sum(axis=(-2, -1))),
        rivals: _Estimates(shares[..., 1], slopes.variances[..., 1]),
        oil: _Estimates(shares[..., 2], slopes.variances[..., 2]),
        rho: _slope(block.rho.members, 0),
    }


def _volume_families(block: _Block, income: str, price: str, rho: str) -> dict[str, _Estimates]:
    return {
        income: _slope(block.slopes.members, 0, lowest=_LEAST_ELASTICITY),
        price: _slope(block.slopes.members, 1, lowest=_LEAST_ELASTICITY),
        rho: _slope(block.rho.members, 0),
    }


def _capacity_families(block: _Block) -> dict[str, _Estimates]:
    return {
        "ETAX": _slope(block.slopes.members, 3, lowest=_LEAST_ELASTICITY),
        "ETAK": _slope(block.slopes.members, 4, highest=-_LEAST_ELASTICITY),
    }


def _slope(slopes: Normal, column: int, lowest: float = -np.inf, highest: float = np.inf) -> _Estimates:
    return _Estimates(np.clip(slopes.mean[..., column], lowest, highest), slopes.variances[..., column])


def _coefficients(families: dict[str, _Estimates], sample: int) -> tuple[Coefficients, Coefficients]:
    """All the edition's coefficients, and the standard errors of those that are estimated."""
    published = builtin_databank().coefficients
    values = dict.fromkeys(REVISED_EDITION.coefficient_symbols, 0.0)
    values |= {name: published[name] for name in LAG_WEIGHTS}
    std_errors: dict[str, float] = {}
    for family, estimates in families.items():
        names = _names(family, estimates.values.shape[1])
        values.update(zip(names, estimates.values[sample].tolist(), strict=True))
        std_errors.update(zip(names, np.sqrt(np.maximum(estimates.variances[sample], 0)).tolist(), strict=True))
    for helper, own in HELPERS.items():
        values[helper] = values[own]
        std_errors[helper] = std_errors[own]
    return FrozenDict(values), FrozenDict(std_errors)


@cache
def _names(family: str, equation_count: int) -> tuple[str, ...]:
    if equation_count == 1:
        return (family,)
    codes = CODES if equation_count == len(CODES) else FOREIGN_CODES
    return tuple(f"{family}.{code}" for code in codes)


def _fits(block: _Block, sample: int, variable: str, codes: Sequence[str], years: Array) -> list[EquationFit]:
    fits = []
    for code, is_used, rmse in zip(codes, block.used[sample] > 0, block.rmse[sample].tolist(), strict=True):
        used = tuple(years[sample][is_used].tolist())
        fits.append(EquationFit(Series(variable, code), used, rmse if used else None))
    return fits
