"""Estimates the revised equations: each country is drawn towards the others, within the signs that theory allows."""

from collections.abc import Sequence
from dataclasses import dataclass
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
    """The estimates of equations of one form."""

    panel: Panel
    slopes: Pool
    rho: Pool


class PooledEstimator:
    """The regressors are worked out once, so that a backtest can estimate on many spans of years."""

    def __init__(self, growth: Growth) -> None:
        self._years = growth.years
        self._panels = Panels.of(growth)

    def estimate(self, last: int, first: int | None = None) -> PooledEstimation:
        """Without a first year, each equation has the number of years that suits it."""
        years = self._span(first, last, SAMPLE_YEARS)
        import_years = self._span(first, last, IMPORT_YEARS)
        panels = Panels(
            prices=self._during(self._panels.prices, years),
            imports=self._during(self._panels.imports, import_years),
            demand=self._during(self._panels.demand, years),
            norways_price=self._during(self._panels.norways_price, years),
            norways_price_with_capacity=self._during(self._panels.norways_price_with_capacity, years),
        )
        with_capacity = bool(panels.norways_price_with_capacity.used.any())

        prices = _fit(panels.prices, price_prior(), prior_from_1981("RO"), PRICE_BOUNDS)
        imports = _fit(panels.imports, prior_from_1981("D1", "D2"), prior_from_1981("ROB"), VOLUME_BOUNDS)
        demand = _fit(panels.demand, demand_prior(), imports.rho.newcomer, VOLUME_BOUNDS)
        norways_price = _fit(
            panels.norways_price_with_capacity if with_capacity else panels.norways_price,
            norways_price_prior(prices.slopes.newcomer, with_capacity),
            prices.rho.newcomer,
            CAPACITY_BOUNDS if with_capacity else PRICE_BOUNDS,
        )

        found = _Found()
        found.add_prices(prices, *(_names(family, FOREIGN_CODES) for family in ("A0", "A1", "A2", "A3", "RO")))
        found.add_prices(norways_price, ["ETA0"], ["ETAV"], ["ETAW"], ["ETAO"], ["RONP"])
        found.add_capacity(norways_price if with_capacity else None)
        found.add_imports(imports)
        found.add_demand(demand)
        found.add_helpers()
        fits = [
            *_fits(demand, "XEN", [NORWAY], years),
            *_fits(norways_price, "PE", [NORWAY], years),
            *_fits(prices, "PE", FOREIGN_CODES, years),
            *_fits(imports, "B", CODES, import_years),
        ]
        coefficients = FrozenDict((name, found.values[name]) for name in REVISED_EDITION.coefficient_symbols)
        return PooledEstimation(years, coefficients, FrozenDict(found.std_errors), tuple(fits), with_capacity)

    def _span(self, first: int | None, last: int, usual_count: int) -> range:
        if first is None:
            first = max(last - usual_count + 1, self._years.start)
        return range(first, last + 1)

    def _during(self, panel: Panel, years: range) -> Panel:
        return panel.during(slice(years.start - self._years.start, years.stop - self._years.start))


def _fit(panel: Panel, prior: Prior, rho_prior: Prior, bounds: Bounds) -> _Block:
    """First as if the residuals had no autocorrelation, and then with the one that those residuals show."""
    rough = panel.least_squares()
    evidence = panel.evidence(panel.error_variance(rough, fitted=panel.slope_count))
    first = truncate(_weigh(prior, evidence, panel.correlation(rough)).members, *bounds)
    fitted = (evidence.precision * first.covariance).sum(axis=(1, 2))

    correlation = panel.correlation(first.mean)
    # Autocorrelations are products of two residuals, so their errors have the square of the residuals' correlation.
    rho = _weigh(rho_prior, panel.evidence_on_rho(panel.residuals(first.mean)), correlation**2)
    rho = rho._replace(members=rho.members._replace(mean=np.clip(rho.members.mean, -RHO_BOUND, RHO_BOUND)))

    panel = panel.without_autocorrelation(rho.members.mean[:, 0])
    slopes = _weigh(prior, panel.evidence(panel.error_variance(first.mean, fitted)), correlation)
    return _Block(panel, slopes._replace(members=truncate(slopes.members, *bounds)), rho)


def _weigh(prior: Prior, evidence: Evidence, correlation: float) -> Pool:
    """For several equations the prior is for their mean. For one of Norway's, it is for the equation itself."""
    if len(evidence.precision) == 1:
        return Pool(combine(prior, evidence), prior)
    return pool(prior, evidence, correlation)


def _fits(block: _Block, variable: str, codes: Sequence[str], years: range) -> list[EquationFit]:
    squares = np.square(block.panel.residuals(block.slopes.members.mean)).sum(axis=1)
    all_years = np.array(years)
    fits = []
    for code, is_used, sum_of_squares in zip(codes, block.panel.used > 0, squares.tolist(), strict=True):
        used = tuple(all_years[is_used].tolist())
        rmse = 100 * (sum_of_squares / len(used)) ** 0.5 if used else None
        fits.append(EquationFit(Series(variable, code), used, rmse))
    return fits


def _names(family: str, codes: Sequence[str]) -> list[str]:
    return [f"{family}.{code}" for code in codes]


class _Found:
    """Turns the slopes that were fitted into the model's coefficients, with their standard errors."""

    def __init__(self) -> None:
        self.values: dict[str, float] = {}
        self.std_errors: dict[str, float] = {}

    def add_prices(
        self, block: _Block, drift: list[str], costs: list[str], rivals: list[str], oil: list[str], rho: list[str]
    ) -> None:
        slopes = block.slopes.members
        rivals_and_oil = slopes.mean[:, 1:3]
        shares = np.maximum(np.column_stack([1 - rivals_and_oil.sum(axis=1), rivals_and_oil]), _LEAST_ELASTICITY)
        shares /= shares.sum(axis=1, keepdims=True)
        self._add_slope(drift, slopes, 0)
        self._add(costs, shares[:, 0], slopes.covariance[:, 1:3, 1:3].sum(axis=(1, 2)))
        self._add(rivals, shares[:, 1], slopes.variances[:, 1])
        self._add(oil, shares[:, 2], slopes.variances[:, 2])
        self._add_slope(rho, block.rho.members, 0)

    def add_capacity(self, block: _Block | None) -> None:
        if block is None:
            self.values |= {"ETAX": 0.0, "ETAK": 0.0}
            return
        slopes = block.slopes.members
        self._add(["ETAX"], np.maximum(slopes.mean[:, 3], _LEAST_ELASTICITY), slopes.variances[:, 3])
        self._add(["ETAK"], np.minimum(slopes.mean[:, 4], -_LEAST_ELASTICITY), slopes.variances[:, 4])

    def add_imports(self, block: _Block) -> None:
        slopes = block.slopes.members
        elasticities = np.maximum(slopes.mean, _LEAST_ELASTICITY)
        self._add(_names("D1", CODES), elasticities[:, 0], slopes.variances[:, 0])
        self._add(_names("D2", CODES), elasticities[:, 1], slopes.variances[:, 1])
        self._add_slope(_names("ROB", CODES), block.rho.members, 0)

    def add_demand(self, block: _Block) -> None:
        slopes = block.slopes.members
        elasticities = np.maximum(slopes.mean, _LEAST_ELASTICITY)
        self._add(["ETABEN"], elasticities[:, 0], slopes.variances[:, 0])
        self._add(["SIGMA"], elasticities[:, 1], slopes.variances[:, 1])
        self._add_slope(["RONE"], block.rho.members, 0)
        published = builtin_databank().coefficients
        self.values |= {name: published[name] for name in LAG_WEIGHTS}

    def add_helpers(self) -> None:
        for helper, own in HELPERS.items():
            self.values[helper] = self.values[own]
            self.std_errors[helper] = self.std_errors[own]

    def _add_slope(self, names: Sequence[str], slopes: Normal, column: int) -> None:
        self._add(names, slopes.mean[:, column], slopes.variances[:, column])

    def _add(self, names: Sequence[str], values: Array, variances: Array) -> None:
        self.values.update(zip(names, values.tolist(), strict=True))
        self.std_errors.update(zip(names, np.sqrt(np.maximum(variances, 0)).tolist(), strict=True))
