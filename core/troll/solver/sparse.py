"""Solves the linear systems of large blocks. Only these are worth the time that it takes to import SciPy.

LU factors fill in where equations reach all over a block, and then take time like a dense matrix's. Most economic
blocks damp a shock as it goes round, so Jacobi's sweeps come first: their time grows with the number of slopes.
"""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import splu

from modex.core.troll.language.operators import Array
from modex.core.troll.solver.jacobians import RESCALINGS, SINGULAR, Inverse, Pattern, equilibrated

Solve = Callable[[Array], Array]

_MOST_SWEEPS = 500
_ERROR_AFTER_SWEEPS = 1e-8  # the next Newton step, or a refinement, squares it


class SparseInverter:
    def __init__(self, pattern: Pattern) -> None:
        self._pattern = pattern
        self._starts = pattern.rows.searchsorted(np.arange(pattern.blocks * pattern.size + 1))
        self._probes = np.random.default_rng(0).normal(size=(pattern.size, 2))

    def __call__(self, slopes: Array) -> Inverse:
        _, columns, blocks, size, _ = self._pattern
        condition = np.empty((blocks, slopes.shape[1]))
        solves = []
        for block, scenario in np.ndindex(condition.shape):
            starts = self._starts[block * size : (block + 1) * size + 1]
            own = slice(starts[0], starts[-1])
            matrix = csr_array((slopes[own, scenario].copy(), columns[own] % size, starts - starts[0]), (size, size))
            solve, condition[block, scenario] = self._swept(matrix) or self._factorised(matrix)
            scenarios = slice(None) if slopes.shape[1] == 1 else slice(scenario, scenario + 1)
            solves.append((solve, (slice(block * size, (block + 1) * size), scenarios)))

        def times(residuals: Array) -> Array:
            steps = np.empty_like(residuals)
            for solve, part in solves:
                steps[part] = solve(residuals[part])
            return steps

        return Inverse(times, condition)

    def _swept(self, matrix: csr_array) -> tuple[Solve, float] | None:
        """Only if the sweeps wipe out a random error, which also shows that the matrix is not singular."""
        rows = np.arange(self._pattern.size).repeat(np.diff(matrix.indptr))
        diagonal = matrix.diagonal()[:, None]
        feedback = matrix.copy()
        feedback.data = (rows == matrix.indices) - matrix.data / diagonal[rows, 0]
        feedback.eliminate_zeros()
        error, sweeps = self._probes[:, :1], 0
        while not (left := np.abs(error).max()) < _ERROR_AFTER_SWEEPS:
            if sweeps == _MOST_SWEEPS or not left < 1e30:
                return None
            error, sweeps = feedback @ error, sweeps + 1

        def solve(residuals: Array) -> Array:
            direct: Array = residuals / diagonal
            steps = direct
            for _ in range(sweeps):
                steps = feedback @ steps
                steps += direct
            return steps

        return solve, _ERROR_AFTER_SWEEPS / float(np.finfo(float).eps)  # the condition that would lose as much

    def _factorised(self, matrix: csr_array) -> tuple[Solve, float]:
        """The condition is estimated as for a dense block, with random signs standing in for absolute values."""
        if not np.isfinite(matrix.data).all():
            return np.zeros_like, np.inf
        size = self._pattern.size
        pattern = Pattern(np.arange(size).repeat(np.diff(matrix.indptr)), matrix.indices.astype(np.intp), 1, size)
        scaled, row_scale, column_scale = equilibrated(pattern, matrix.data[:, None])
        matrix.data = scaled[:, 0]
        try:
            factors = splu(matrix.tocsc())
        except RuntimeError:  # exactly singular
            return np.zeros_like, np.inf
        scale, bounds = np.ones((size, 1)), []
        for _ in range(RESCALINGS):
            reached = np.abs(factors.solve(self._probes * (abs(matrix) @ scale))).sum(axis=1, keepdims=True)
            bounds.append(float((reached / scale).max()))
            if bounds[-1] < SINGULAR:
                return lambda residuals: factors.solve(residuals / row_scale) / column_scale, bounds[0]
            scale = scale + reached
        return np.zeros_like, np.inf
