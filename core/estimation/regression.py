"""Two-stage least squares with a first-order autocorrelated residual (Fair's method). Knows nothing of MODEX.

    y = X b + u,    u = rho u(-1) + e

`b` and `rho` minimise the sum of squares of the part of `e` that the instruments explain.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import orth
from scipy.optimize import minimize_scalar
from statsmodels.regression.linear_model import OLS
from statsmodels.sandbox.regression.gmm import IV2SLS

from modex.core.estimation.panel import RHO_BOUND
from modex.core.troll.language.operators import Array

_RHO_GRID = np.linspace(-RHO_BOUND, RHO_BOUND, 199)
_NOISE = 1e-9  # log growth this small is rounding


@dataclass(frozen=True, eq=False)
class Sample:
    """One row a year, none unknown."""

    y: Array
    x: Array
    y_before: Array
    x_before: Array
    inside: Array  # instruments that stand in the equation: the exogenous regressors, and last year's y and X
    outside: Array  # instruments that it leaves out

    @cached_property
    def instruments(self) -> Array:
        """An orthonormal basis, so that an instrument which repeats others does no harm."""
        return np.asarray(orth(np.column_stack([self.inside, self.outside]), _NOISE))

    def errors(self, slopes: Array, rho: float) -> Array:
        """`e`: what the equation misses, given last year's residual."""
        return self.y - self.x @ slopes - rho * (self.y_before - self.x_before @ slopes)


@dataclass(frozen=True, eq=False)
class Fit:
    slopes: Array
    rho: float
    slope_errors: Array
    rho_error: float | None  # None at the bound, and where no residual is left to be correlated


def fit(sample: Sample) -> Fit | None:
    """None where the data cannot tell the coefficients apart."""
    exact = np.abs(sample.errors(_slopes(sample, 0.0), 0.0)).max() < _NOISE
    rho = 0.0 if exact else _best_rho(sample)
    rho_is_free = not exact and abs(rho) < RHO_BOUND
    slopes = _slopes(sample, rho)

    # The Gauss-Newton regression: at the minimum it moves nothing, and its covariance is that of b and rho jointly.
    derivatives = sample.x - rho * sample.x_before
    if rho_is_free:
        derivatives = np.column_stack([derivatives, sample.y_before - sample.x_before @ slopes])
    if not derivatives.size:
        return Fit(slopes, rho, np.empty(0), None)
    if not _are_independent(sample.instruments.T @ derivatives):
        return None
    errors = IV2SLS(sample.errors(slopes, rho), derivatives, sample.instruments).fit().bse
    return Fit(slopes, rho, errors[: len(slopes)], float(errors[-1]) if rho_is_free else None)


def first_stage_f(sample: Sample, column: int) -> float | None:
    """The F statistic of the outside instruments for one regressor. None where the instruments explain all of it."""
    whole = OLS(sample.x[:, column], sample.instruments, hasconst=False).fit()
    without = OLS(sample.x[:, column], orth(sample.inside, _NOISE), hasconst=False).fit()
    if whole.ssr < _NOISE**2:
        return None
    return float(whole.compare_f_test(without)[0]) if without.df_resid > whole.df_resid else 0.0


def _are_independent(columns: Array) -> bool:
    """Each is scaled first, since a close fit leaves a residual far smaller than the regressors."""
    sizes = np.linalg.norm(columns, axis=0)
    return bool(sizes.min() > _NOISE / 100 and np.linalg.matrix_rank(columns / sizes, tol=1e-6) == len(sizes))


def _best_rho(sample: Sample) -> float:
    """A grid first, since the criterion can have more than one minimum."""
    best = int(np.argmin(_criterion(sample, _RHO_GRID)))
    around = _RHO_GRID[max(best - 1, 0) : best + 2]
    refined = minimize_scalar(
        lambda rho: float(_criterion(sample, np.array([rho]))[0]),
        bounds=(around[0], around[-1]),
        method="bounded",
        options={"xatol": 1e-9},
    )
    candidates = np.array([_RHO_GRID[best], refined.x])  # the search never lands on a bound itself
    return float(candidates[np.argmin(_criterion(sample, candidates))])


def _criterion(sample: Sample, rhos: Array) -> Array:
    """The least sum of squares for each rho. In NumPy, since a backtest asks for more than 100,000 of them."""
    y, x = _first_stage(sample, rhos)
    return np.asarray(np.square(y - x @ (np.linalg.pinv(x) @ y)).sum(axis=(1, 2)))


def _slopes(sample: Sample, rho: float) -> Array:
    y, x = _first_stage(sample, np.array([rho]))
    return np.asarray(np.linalg.pinv(x[0]) @ y[0, :, 0])


def _first_stage(sample: Sample, rhos: Array) -> tuple[Array, Array]:
    """The first stage of y - rho y(-1) and X - rho X(-1), by rho, instrument and column."""
    now = sample.instruments.T @ np.column_stack([sample.y, sample.x])
    before = sample.instruments.T @ np.column_stack([sample.y_before, sample.x_before])
    both = now - rhos[:, None, None] * before
    return both[..., :1], both[..., 1:]
