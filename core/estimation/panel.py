"""Equations of one form side by side, and what their data say by two-stage least squares. Knows nothing of MODEX.

y = X b + u,    u = rho u(-1) + e
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from modex.core.estimation.shrinkage import Evidence
from modex.core.troll.language.operators import Array

RHO_BOUND = 0.99  # a residual must die out; the largest published value is 0.99
FEWEST_YEARS = 8  # with fewer, an equation's five slopes leave too little to tell the size of its errors from
_LEAST_ERROR = 1e-4  # in log growth. Published levels are rounded, so no fit is closer than this
_RIDGE = 1e-13  # lets columns repeat each other


@dataclass(frozen=True, eq=False)
class Panel:
    """A year that an equation does not use is all zeros, so that it adds nothing to any sum."""

    columns: Array  # by sample, equation, year and column: y, then X, then the instruments
    used: Array  # by sample, equation and year: 1 or 0
    slope_count: int

    @classmethod
    def of(cls, y: Array, regressors: list[Array], instruments: list[Array]) -> Self:
        """One sample. Each is by equation and year, or by year where all equations share it. NaN is unknown."""
        columns = np.stack(np.broadcast_arrays(np.atleast_2d(y), *regressors, *instruments), axis=-1)[None]
        is_known = np.isfinite(columns).all(axis=-1)
        return cls(np.where(is_known[..., None], columns, 0.0), is_known.astype(float), len(regressors))

    @property
    def y(self) -> Array:
        return self.columns[..., 0]

    @property
    def x(self) -> Array:
        return self.columns[..., 1 : 1 + self.slope_count]

    @cached_property
    def year_counts(self) -> Array:
        return np.asarray(self.used.sum(axis=-1))

    def samples(self, years: ArrayLike) -> "Panel":
        """`years` are positions, by sample. An equation with too few of a sample's years uses none of them."""
        positions = np.asarray(years)
        used = self.used[0][:, positions].swapaxes(0, 1)
        used = used * (used.sum(axis=-1, keepdims=True) >= FEWEST_YEARS)
        columns = self.columns[0][:, positions].swapaxes(0, 1) * used[..., None]
        return Panel(np.ascontiguousarray(columns), np.ascontiguousarray(used), self.slope_count)

    def without_autocorrelation(self, rho: Array) -> "Panel":
        """Each column less `rho` times last year's. A first year is scaled instead, so none is lost (Prais-Winsten)."""
        follows = self._follows_a_year
        columns = self.columns * np.where(follows, 1, np.sqrt(1 - rho**2))[..., None]
        columns[..., 1:, :] -= (rho * follows)[..., 1:, None] * self.columns[..., :-1, :]
        return Panel(columns, self.used, self.slope_count)

    def residuals(self, slopes: Array) -> Array:
        return np.asarray(self.y - np.matvec(self.x, slopes))

    def least_squares(self) -> Array:
        return _regress(self.y[..., None], self.x)[..., 0]

    def error_variance(self, slopes: Array, fitted: Array | float) -> Array:
        """`fitted` is how many slopes' worth of the data went into these slopes."""
        squares = np.square(self.residuals(slopes)).sum(axis=-1)
        return np.asarray(np.maximum(squares / np.maximum(self.year_counts - fitted, 1), _LEAST_ERROR**2))

    def evidence(self, error_variance: Array) -> Evidence:
        instruments = self.columns[..., 1 + self.slope_count :]
        explained = instruments @ _regress(self.x, instruments)
        weighted = explained.mT / error_variance[..., None, None]
        return Evidence(weighted @ explained, np.matvec(weighted, self.y))

    def evidence_on_rho(self, residuals: Array) -> Evidence:
        """The residuals' correlation with last year's, whose variance is about 1 over the number of years."""
        follows = self._follows_a_year[..., 1:]
        now = residuals[..., 1:] * follows
        before = residuals[..., :-1] * follows
        sizes = np.sqrt(np.vecdot(now, now) * np.vecdot(before, before))
        rho = np.vecdot(now, before) / np.maximum(sizes, _LEAST_ERROR**2)
        counts = follows.sum(axis=-1)
        return Evidence(counts[..., None, None], (counts * rho)[..., None])

    def correlation(self, slopes: Array) -> Array:
        """By sample, the mean correlation between two equations' residuals, or 0 if it is negative."""
        residuals = self.residuals(slopes)
        scaled = residuals / np.maximum(np.linalg.norm(residuals, axis=-1, keepdims=True), _LEAST_ERROR)
        over_pairs = np.square(scaled.sum(axis=1)).sum(axis=-1) - np.square(scaled).sum(axis=(1, 2))
        count = np.count_nonzero(self.year_counts, axis=1)
        return np.asarray(np.maximum(over_pairs, 0) / np.maximum(count * (count - 1), 1))

    @cached_property
    def _follows_a_year(self) -> Array:
        follows = np.zeros_like(self.used)
        follows[..., 1:] = self.used[..., 1:] * self.used[..., :-1]
        return follows


def _regress(targets: Array, columns: Array) -> Array:
    squares = columns.mT @ columns + _RIDGE * np.eye(columns.shape[-1])
    return np.linalg.solve(squares, columns.mT @ targets).astype(float)
