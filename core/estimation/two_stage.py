"""Estimates the equations of 1981, each by itself."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance import EstimationMethod, EstimationRecord
from modex.core.errors import InputError, SolveError
from modex.core.estimation.equations import EQUATIONS, EstimatedEquation, sample_of
from modex.core.estimation.growth import Growth
from modex.core.estimation.panel import RHO_BOUND
from modex.core.estimation.regression import Fit, Sample, first_stage_f, fit
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients, has_unusual_sign
from modex.core.model.countries import CODES
from modex.core.model.editions import FIRST_EDITION
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix
from modex.core.numbers import span
from modex.core.text import _
from modex.core.troll.language.operators import Array

WEAK_INSTRUMENTS_BELOW = 10  # the customary rule of thumb for the first stage's F


@dataclass(frozen=True)
class Estimate:
    """One equation. Its errors are those of log growth, times 100."""

    equation: EstimatedEquation
    years: tuple[int, ...]
    values: Coefficients
    std_errors: Coefficients  # of those that were free
    held: Coefficients  # the wrong-signed estimates that were set aside
    rmse: float
    published_rmse: float  # in the same years
    first_stage_f: float | None

    @property
    def has_weak_instruments(self) -> bool:
        """A coefficient that is held needs no instrument."""
        if self.first_stage_f is None or self.equation.endogenous in self.held:
            return False
        return self.first_stage_f < WEAK_INSTRUMENTS_BELOW


@dataclass(frozen=True)
class Estimation:
    """The equations that are not among the estimates keep their published values."""

    years: range
    restricted: bool
    estimates: tuple[Estimate, ...]
    too_short: tuple[Series, ...]  # equations that have too few years
    unidentified: tuple[Series, ...]  # and those whose data cannot tell the coefficients apart
    trade: TradeMatrix
    without_data: tuple[Series, ...] = ()  # those of `too_short` that have not a single year

    @property
    def coefficients(self) -> Coefficients:
        """The published ones where there is no estimate. Never the databank's, which may come from other years."""
        coefficients = builtin_databank().coefficients
        for estimate in self.estimates:
            coefficients |= estimate.values
        return coefficients

    @property
    def radius(self) -> float:
        return spectral_radius(self.coefficients, self.trade)

    def record(self, databank: Databank) -> EstimationRecord:
        """What a databank keeps of how its coefficients were found."""
        return _record(databank, self)


def estimate_each(databank: Databank, years: range, restrict: bool) -> Estimation:
    """A set that is fit to forecast with."""
    estimation = fit_equations(databank, years, restrict)
    _check_anything_is_estimated(estimation, databank)
    _check_stability(estimation)
    return estimation


def fit_equations(databank: Databank, years: range, restrict: bool) -> Estimation:
    """Whatever the data give, stable or not."""
    growth = Growth.of(databank)
    estimates = []
    too_short = []
    unidentified = []
    without_data = []
    for equation in EQUATIONS:
        sample_years, sample = sample_of(equation, growth, years)
        if not sample_years:
            without_data.append(equation.series)
        if len(sample_years) < equation.fewest_years:
            too_short.append(equation.series)
            continue
        found = _estimate_equation(equation, sample_years, sample, restrict)
        if found:
            estimates.append(found)
        else:
            unidentified.append(equation.series)
    return Estimation(
        years, restrict, tuple(estimates), tuple(too_short), tuple(unidentified), databank.trade, tuple(without_data)
    )


def spectral_radius(coefficients: Mapping[str, float], trade: TradeMatrix) -> float:
    """Of diag(A2) C. Below 1, the rounds in which exporters follow each other's prices die out."""
    feedback = []
    for exporter in CODES:
        weights = trade.competitor_weights[exporter]
        feedback.append([coefficients[f"A2.{exporter}"] * weights.get(rival, 0.0) for rival in CODES])
    # Rounded, so that the radius of exactly 1 which A2 = 1 everywhere gives cannot pass as 0.999...
    return round(float(np.abs(np.linalg.eigvals(feedback)).max()), 12)


def _record(databank: Databank, estimation: Estimation) -> EstimationRecord:
    estimates = estimation.estimates
    held: list[str] = []
    wrong_signs: list[str] = []
    at_bound: list[str] = []
    std_errors: dict[str, float] = {}
    for found in estimates:
        held += found.held
        wrong_signs += [name for name, value in found.values.items() if has_unusual_sign(name, value, FIRST_EDITION)]
        if abs(found.values[found.equation.rho]) == RHO_BOUND:
            at_bound.append(found.equation.rho)
        std_errors |= found.std_errors
    absent = [series for series in FIRST_EDITION.observed_series if series not in databank.history]
    return EstimationRecord(
        method=EstimationMethod.TWO_STAGE_AR1,
        databank=databank.name,
        first_year=min(found.years[0] for found in estimates),
        last_year=max(found.years[-1] for found in estimates),
        signs_restricted=estimation.restricted,
        estimated=tuple(found.equation.series for found in estimates),
        too_few_years=tuple(series for series in estimation.too_short if series not in estimation.without_data),
        without_data=estimation.without_data,
        unidentified=estimation.unidentified,
        absent_series=tuple(absent) if estimation.without_data else (),
        weak_instruments=tuple(found.equation.series for found in estimates if found.has_weak_instruments),
        held=tuple(held),
        wrong_signs=tuple(wrong_signs),
        at_bound=tuple(at_bound),
        std_errors=FrozenDict(std_errors),
    )


def _check_anything_is_estimated(estimation: Estimation, databank: Databank) -> None:
    if estimation.estimates:
        return
    if estimation.unidentified:
        cause = _("The series move too much alike to tell the coefficients apart.")
    else:
        cause = _(
            "Each needs at least {count} years with all its series, and two or three years before them for the lags.",
            count=min(equation.fewest_years for equation in EQUATIONS),
        )
    raise InputError(
        _(
            "No equation can be estimated from {name} in {years}. {cause}",
            name=databank.name,
            years=span(estimation.years[0], estimation.years[-1]),
            cause=cause,
        )
    )


def _check_stability(estimation: Estimation) -> None:
    if estimation.radius < 1:
        return
    values = estimation.coefficients
    names = [f"A2.{code}" for code in CODES]
    largest = sorted(names, key=lambda name: -abs(values[name]))[:3]
    raise SolveError(
        _(
            "The estimates are refused, and nothing is saved: the price block is unstable. The spectral radius of "
            "diag(A2) C is {radius:.2f}, and must be below 1. The largest are {largest}. {advice}",
            radius=estimation.radius,
            largest=", ".join(f"{name}={values[name]:.2f}" for name in largest),
            advice=_("Try other years.") if estimation.restricted else _("Try other years, or --restrict."),
        )
    )


def _estimate_equation(
    equation: EstimatedEquation, years: tuple[int, ...], sample: Sample, restrict: bool
) -> Estimate | None:
    published = builtin_databank().coefficients
    held: dict[str, float] = {}
    while True:  # holding one coefficient can turn the sign of another
        # The model cannot run with a SIGMA of zero or less, so that one is always held, and at its published value.
        fixed = {name: published[name] if name == "SIGMA" else 0.0 for name in held}
        found = _fit_with(fixed, equation, sample)
        if found is None:
            return None
        free_names = [name for name in equation.slopes if name not in held]
        free = dict(zip(free_names, found.slopes.tolist(), strict=True))
        wrong = {name: value for name, value in free.items() if _must_be_held(name, value, restrict)}
        if not wrong:
            break
        held |= wrong

    values = free | fixed | {equation.rho: found.rho}
    std_errors = dict(zip(free, found.slope_errors.tolist(), strict=True))
    if found.rho_error is not None:
        std_errors[equation.rho] = found.rho_error
    return Estimate(
        equation=equation,
        years=years,
        values=FrozenDict((name, values[name]) for name in equation.coefficients),
        std_errors=FrozenDict(std_errors),
        held=FrozenDict(held),
        rmse=_rmse(equation, sample, values),
        published_rmse=_rmse(equation, sample, published),
        first_stage_f=first_stage_f(sample, equation.slopes.index(equation.endogenous)),
    )


def _must_be_held(name: str, value: float, restrict: bool) -> bool:
    if name == "SIGMA":
        return value <= 0
    return restrict and has_unusual_sign(name, value, FIRST_EDITION)


def _fit_with(fixed: Mapping[str, float], equation: EstimatedEquation, sample: Sample) -> Fit | None:
    """The fixed terms move to the left-hand side. The instruments stay as they are."""
    known = np.array([fixed.get(name, 0.0) for name in equation.slopes])
    is_free = [name not in fixed for name in equation.slopes]
    remainder = replace(
        sample,
        y=sample.y - sample.x @ known,
        x=sample.x[:, is_free],
        y_before=sample.y_before - sample.x_before @ known,
        x_before=sample.x_before[:, is_free],
    )
    return fit(remainder)


def _rmse(equation: EstimatedEquation, sample: Sample, values: Mapping[str, float]) -> float:
    slopes: Array = np.array([values[name] for name in equation.slopes])
    errors = sample.errors(slopes, values[equation.rho])
    return 100 * float(np.sqrt(np.mean(errors**2)))
