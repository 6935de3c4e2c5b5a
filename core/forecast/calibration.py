"""Does the model go through the base year? Each equation's residual there, and a simulation with those residuals."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.forecast.history import History, derived_history, observed_history, residuals
from modex.core.forecast.simulation import coefficients_in_use
from modex.core.forecast.start import level_where_unknown
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import by_symbol
from modex.core.model.equations import HELPER_PRICE, NORWAYS_PRICE
from modex.core.model.series import Series
from modex.core.model.versions import ModelVersion
from modex.core.troll.language.syntax import Number, Operation
from modex.core.troll.solver.solver import solve


class BaseYearFit(NamedTuple):
    """One behavioural equation in the base year. Its figures are changes in logs, and None is unknown."""

    symbol: str
    series: Series
    growth: float | None
    residual: float | None
    simulated: float | None


def base_year_fits(version: ModelVersion, databank: Databank) -> list[BaseYearFit]:
    """The largest residual first, and last the equations that have none."""
    model = version.model
    edition = version.edition
    years = range(databank.base_year - model.longest_lag - 3, databank.base_year + 1)
    coefficients = by_symbol(coefficients_in_use(databank, version, {}), edition)
    values = dict(model.values | coefficients)
    with np.errstate(all="ignore"):
        observed = observed_history(databank, years)
        known = derived_history(model, values, observed, edition)
        # The engine needs every lag. What is made up for it here goes into the residuals, and is never shown.
        lags = observed | {NORWAYS_PRICE: known[HELPER_PRICE]}
        filled = derived_history(model, values, {name: level_where_unknown(lags[name]) for name in lags}, edition)
        simulated = _simulate_base_year(version, coefficients, filled, years)
        growth = {name: np.log(known[name][-1] / known[name][-2]) for name in edition.behavioural}
        known_residuals = residuals(known, edition)
    fits = []
    for name in edition.behavioural:
        residual = _finite_or_none(known_residuals[name][-1])
        simulated_growth = None if np.isnan(growth[name]) else simulated[name]
        series = edition.series_with_symbol(name)
        fits.append(BaseYearFit(name, series, _finite_or_none(growth[name]), residual, simulated_growth))
    return sorted(fits, key=lambda fit: 1 if fit.residual is None else -abs(fit.residual))


def _simulate_base_year(
    version: ModelVersion, coefficients: FrozenDict[str, float], data: History, years: range
) -> dict[str, float]:
    model = version.model
    edition = version.edition
    # The equations already carry a share of last year's residual, so only the rest is added.
    added = {
        name: float(residual[-1] - coefficients[edition.behavioural[name].autocorrelation] * residual[-2])
        for name, residual in residuals(data, edition).items()
    }
    equations = []
    for equation in model.equations:
        if equation.label in added:
            equations.append(equation._replace(right=Operation("+", (equation.right, Number(added[equation.label])))))
        else:
            equations.append(equation)
    with_residuals = replace(model, equations=tuple(equations))
    table = np.column_stack([data[name] for name in model.variables])
    table[-1, [model.variables[name] for name in model.endogenous]] = np.nan
    periods = list(map(str, years))
    solution = solve(with_residuals, coefficients, table[:, :, None], periods, len(years) - 1)
    growth = np.log(solution[-1, :, 0] / solution[-2, :, 0])
    return {name: float(growth[model.variables[name]]) for name in edition.behavioural}


def _finite_or_none(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None
