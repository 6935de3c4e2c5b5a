"""Solves the linear systems of large blocks. Only these are worth the time that it takes to import SciPy.

LU factors fill in where equations reach all over a block, and then take time like a dense matrix's. Most economic
blocks damp a shock as it goes round, so Jacobi's sweeps come first: their time grows with the number of slopes.
"""

import numpy as np
from scipy.sparse import csr_array, identity

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.jacobians import RESCALINGS, SINGULAR, Inverse, JacobianPattern, equilibrate
from modex.core.troll.solver.slabs import LinearSolve, factorise, factorise_in_slabs

_MOST_SWEEPS = 500
_EQUATIONS_PER_SWEEP = 10  # a smaller block is sooner factorised
_ERROR_AFTER_SWEEPS = 1e-8  # the next Newton step, or a refinement, squares it
_CONDITION_OF_SWEEPS = _ERROR_AFTER_SWEEPS / float(np.finfo(float).eps)  # the condition that would lose as much
_DIVERGED = 1e30
_OFF_SINGULAR = 1e-9 * np.pi


class SparseInverter:
    def __init__(self, pattern: JacobianPattern) -> None:
        self._pattern = pattern
        self._row_starts = pattern.rows.searchsorted(np.arange(pattern.blocks * pattern.size + 1))
        self._probes = np.random.default_rng(0).normal(size=(pattern.size, 2))

    def __call__(self, slopes: Array) -> Inverse:
        size = self._pattern.size
        is_same_in_all_scenarios = slopes.shape[1] == 1
        condition = np.empty((self._pattern.blocks, slopes.shape[1]))
        solvers = []
        for block, scenario in np.ndindex(condition.shape):
            matrix = self._matrix(block, slopes[:, scenario])
            solve, condition[block, scenario] = self._prepare_sweeps(matrix) or self._factorise(matrix)
            equations = slice(block * size, (block + 1) * size)
            scenarios = slice(None) if is_same_in_all_scenarios else slice(scenario, scenario + 1)
            solvers.append((solve, equations, scenarios))

        def times(residuals: Array) -> Array:
            steps = np.empty_like(residuals)
            for solve, equations, scenarios in solvers:
                steps[equations, scenarios] = solve(residuals[equations, scenarios])
            return steps

        return Inverse(times, condition)

    def _matrix(self, block: int, slopes: Array) -> csr_array:
        """One block's Jacobian, from one scenario's slopes."""
        size = self._pattern.size
        row_starts = self._row_starts[block * size : (block + 1) * size + 1]
        entries = slice(row_starts[0], row_starts[-1])
        columns = self._pattern.columns[entries] % size
        return csr_array((slopes[entries].copy(), columns, row_starts - row_starts[0]), (size, size))

    def _prepare_sweeps(self, matrix: csr_array) -> tuple[LinearSolve, float] | None:
        """Only if the sweeps wipe out a random error, which also shows that the matrix is not singular."""
        rows = _row_of_each_entry(matrix)
        diagonal = matrix.diagonal()[:, None]
        is_on_diagonal = rows == matrix.indices
        feedback = matrix.copy()
        feedback.data = is_on_diagonal - matrix.data / diagonal[rows, 0]
        feedback.eliminate_zeros()
        sweeps = self._count_sweeps(feedback)
        if sweeps is None:
            return None

        def solve(residuals: Array) -> Array:
            direct: Array = residuals / diagonal
            steps = direct
            for _ in range(sweeps):
                steps = feedback @ steps
                steps += direct
            return steps

        return solve, _CONDITION_OF_SWEEPS

    def _count_sweeps(self, feedback: csr_array) -> int | None:
        error = self._probes[:, :1]
        for sweeps in range(min(_MOST_SWEEPS, self._pattern.size // _EQUATIONS_PER_SWEEP) + 1):
            largest = np.abs(error).max()
            if largest < _ERROR_AFTER_SWEEPS:
                return sweeps
            if np.isnan(largest) or largest >= _DIVERGED:
                break
            error = feedback @ error
        return None

    def _factorise(self, matrix: csr_array) -> tuple[LinearSolve, float]:
        """The condition is estimated as for a dense block, with random signs standing in for absolute values."""
        singular = (np.zeros_like, np.inf)
        if not np.isfinite(matrix.data).all():
            return singular
        size = self._pattern.size
        pattern = JacobianPattern(_row_of_each_entry(matrix), matrix.indices.astype(np.intp), 1, size)
        scaled, row_scale, column_scale = equilibrate(pattern, matrix.data[:, None])
        matrix.data = scaled[:, 0]
        solve_scaled = _factorise_by_pattern(matrix, self._pattern)
        if solve_scaled is None:
            return singular

        def solve(residuals: Array) -> Array:
            return solve_scaled(residuals / row_scale) / column_scale

        scale = np.ones((size, 1))
        bounds = []
        for _ in range(RESCALINGS):
            responses = solve_scaled(self._probes * (abs(matrix) @ scale))
            response_size = np.abs(responses).sum(axis=1, keepdims=True)
            bounds.append(float((response_size / scale).max()))
            if bounds[-1] < SINGULAR:
                return solve, bounds[0]
            scale = scale + response_size
        return singular


def dependent_rows_and_open_columns(pattern: JacobianPattern, slopes: Array) -> tuple[Indices, Indices]:
    """Of one singular block: the equations that repeat or contradict each other, and the unknowns left open."""
    scaled = equilibrate(pattern, slopes)[0][:, 0]
    matrix = csr_array((scaled, (pattern.rows, pattern.columns)), (pattern.size, pattern.size))
    matrix = csr_array(matrix + _OFF_SINGULAR * identity(pattern.size))
    return _largest_in_null_vector(csr_array(matrix.T), pattern), _largest_in_null_vector(matrix, pattern)


def _largest_in_null_vector(nearly_singular: csr_array, pattern: JacobianPattern) -> Indices:
    """Such a matrix blows any vector up along its null vector."""
    solve = _factorise_by_pattern(nearly_singular, pattern) or np.ones_like
    probe = np.random.default_rng(0).uniform(1, 2, (pattern.size, 1))
    weights = np.nan_to_num(np.abs(solve(probe)))
    return np.flatnonzero(weights >= weights.max() / 3)


def _factorise_by_pattern(matrix: csr_array, pattern: JacobianPattern) -> LinearSolve | None:
    return factorise_in_slabs(matrix, pattern.slab_size) if pattern.slab_size else factorise(matrix)


def _row_of_each_entry(matrix: csr_array) -> Indices:
    return np.arange(matrix.shape[0]).repeat(np.diff(matrix.indptr))
