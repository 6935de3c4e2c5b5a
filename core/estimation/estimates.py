"""Estimates MODEX's coefficients from a databank's history, one equation at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, SolveError
from modex.core.estimation.equations import EQUATIONS, Equation, sample_of
from modex.core.estimation.growth import Growth, checked_years
from modex.core.estimation.regression import Fit, Sample, first_stage_f, fit
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients, has_unusual_sign
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix
from modex.core.troll.language.operators import Array


@dataclass(frozen=True)
class Estimate:
    """One equation. Its errors are those of log growth, times 100."""

    equation: Equation
    years: tuple[int, ...]
    values: Coefficients
    std_errors: Coefficients  # of those that were free
    held: Coefficients  # the wrong-signed estimates that were set aside
    rmse: float
    published_rmse: float  # in the same years
    first_stage_f: float | None


@dataclass(frozen=True)
class Estimation:
    years: range
    restricted: bool
    estimates: tuple[Estimate, ...]
    too_short: tuple[Series, ...]  # equations that keep their published values for want of years
    unidentified: tuple[Series, ...]  # and those whose data cannot tell the coefficients apart
    trade: TradeMatrix
    without_data: tuple[Series, ...] = ()  # those of `too_short` that have not a single year

    @property
    def coefficients(self) -> Coefficients:
        """The published ones where there is no estimate. Never the databank's, which may come from other years."""
        estimated = {name: value for one in self.estimates for name, value in one.values.items()}
        return builtin_databank().coefficients | estimated

    @property
    def radius(self) -> float:
        return spectral_radius(self.coefficients, self.trade)


def estimate(
    databank: Databank, first: int | None = None, last: int | None = None, restrict: bool = False
) -> Estimation:
    """A set that is fit to forecast with, from growth in the years `first` to `last`. By default, all of them."""
    growth = Growth.of(databank)
    first, last = growth.years[0] if first is None else first, growth.years[-1] if last is None else last
    estimation = fit_equations(databank, checked_years(first, last, growth.years, databank), restrict)
    if not estimation.estimates:
        cause = (
            "The series move too much alike to tell the coefficients apart."
            if estimation.unidentified
            else f"Each needs at least {min(one.fewest_years for one in EQUATIONS)} years with all its series, "
            "and two or three years before them for the lags."
        )
        raise InputError(f"No equation can be estimated from {databank.name} in {first}-{last}. {cause}")
    if estimation.radius >= 1:
        values = estimation.coefficients
        largest = sorted((f"A2.{code}" for code in CODES), key=lambda name: -abs(values[name]))[:3]
        raise SolveError(
            f"The estimates are refused, and nothing is saved: the price block is unstable. The spectral radius of "
            f"diag(A2) C is {estimation.radius:.2f}, and must be below 1. The largest are "
            f"{', '.join(f'{name}={values[name]:.2f}' for name in largest)}. "
            f"Try {'other years' if restrict else 'other years, or --restrict'}."
        )
    return estimation


def fit_equations(databank: Databank, years: range, restrict: bool) -> Estimation:
    """Whatever the data give, stable or not."""
    growth = Growth.of(databank)
    estimates, too_short, unidentified, without_data = [], [], [], []
    for equation in EQUATIONS:
        used, sample = sample_of(equation, growth, years)
        if len(used) < equation.fewest_years:
            too_short.append(equation.series)
            if not used:
                without_data.append(equation.series)
        elif found := _estimate(equation, used, sample, restrict):
            estimates.append(found)
        else:
            unidentified.append(equation.series)
    return Estimation(
        years, restrict, tuple(estimates), tuple(too_short), tuple(unidentified), databank.trade, tuple(without_data)
    )


def spectral_radius(coefficients: Mapping[str, float], trade: TradeMatrix) -> float:
    """Of diag(A2) C. Below 1, the rounds in which exporters follow each other's prices die out."""
    weights = trade.competitor_weights
    feedback = [[coefficients[f"A2.{i}"] * weights[i].get(k, 0.0) for k in CODES] for i in CODES]
    # Rounded, so that the radius of exactly 1 which A2 = 1 everywhere gives cannot pass as 0.999...
    return round(float(np.abs(np.linalg.eigvals(feedback)).max()), 12)


def _estimate(equation: Equation, years: tuple[int, ...], sample: Sample, restrict: bool) -> Estimate | None:
    published = builtin_databank().coefficients
    held: dict[str, float] = {}
    while True:  # holding one coefficient can turn the sign of another
        # The model cannot run with a SIGMA of zero or less, so that one is always held, and at its published value.
        fixed = {name: published[name] if name == "SIGMA" else 0.0 for name in held}
        if not (found := _fit_with(fixed, equation, sample)):
            return None
        free = dict(zip((name for name in equation.slopes if name not in held), found.slopes.tolist(), strict=True))
        wrong = {name: value for name, value in free.items() if _must_be_held(name, value, restrict)}
        if not wrong:
            break
        held |= wrong

    values = free | fixed | {equation.rho: found.rho}
    std_errors = dict(zip(free, found.slope_errors.tolist(), strict=True))
    if found.rho_error is not None:
        std_errors[equation.rho] = found.rho_error
    return Estimate(
        equation,
        years,
        FrozenDict((name, values[name]) for name in equation.coefficients),
        FrozenDict(std_errors),
        FrozenDict(held),
        _rmse(equation, sample, values),
        _rmse(equation, sample, published),
        first_stage_f(sample, equation.slopes.index(equation.endogenous)),
    )


def _must_be_held(name: str, value: float, restrict: bool) -> bool:
    return value <= 0 if name == "SIGMA" else restrict and has_unusual_sign(name, value)


def _fit_with(fixed: Mapping[str, float], equation: Equation, sample: Sample) -> Fit | None:
    """The fixed terms move to the left-hand side. The instruments stay as they are."""
    known = _slopes(equation, dict.fromkeys(equation.slopes, 0.0) | dict(fixed))
    free = [name not in fixed for name in equation.slopes]
    y, y_before = sample.y - sample.x @ known, sample.y_before - sample.x_before @ known
    return fit(replace(sample, y=y, x=sample.x[:, free], y_before=y_before, x_before=sample.x_before[:, free]))


def _rmse(equation: Equation, sample: Sample, values: Mapping[str, float]) -> float:
    return 100 * float(np.sqrt(np.mean(sample.errors(_slopes(equation, values), values[equation.rho]) ** 2)))


def _slopes(equation: Equation, values: Mapping[str, float]) -> Array:
    return np.array([values[name] for name in equation.slopes])
