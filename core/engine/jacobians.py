"""Solves the linear systems of a stage: one small matrix for each block, and for each scenario where they differ."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from modex.core.engine.operators import Array, Indices

_SINGULAR = 1e13  # a condition number, after scaling, beyond which a solution is mostly rounding noise


class Pattern(NamedTuple):
    """Where a stage's slopes stand in its block-diagonal Jacobian."""

    rows: Indices
    columns: Indices
    blocks: int
    size: int


class Inverse(NamedTuple):
    times: Callable[[Array], Array]
    condition: Array  # by block and scenario; infinite where the block is singular


def invert(pattern: Pattern, slopes: Array) -> Inverse:
    """`slopes` has one column for each scenario, or one for all."""
    if pattern.size == 1:
        return Inverse(lambda residuals: residuals / slopes, np.where(np.abs(slopes) > 0, 1.0, np.inf))

    blocks, size, scenarios = pattern.blocks, pattern.size, slopes.shape[1]
    matrices = np.zeros((blocks, scenarios, size, size))
    matrices[pattern.rows // size, :, pattern.rows % size, pattern.columns % size] = slopes
    # Rows and columns are scaled to 1, so that variables of very different sizes do not pass for a singular block.
    row_scale = _largest(matrices, axis=3)
    column_scale = _largest(matrices / row_scale, axis=2)
    matrices = matrices / row_scale / column_scale
    invertible = np.isfinite(np.linalg.slogdet(matrices)[1])
    matrices[~invertible] = np.eye(size)
    inverses: Array = np.linalg.inv(matrices).astype(np.float64, copy=False)
    condition = _norm(matrices) * _norm(inverses)
    inverses = inverses / column_scale.swapaxes(2, 3) / row_scale.swapaxes(2, 3)

    def times(residuals: Array) -> Array:
        by_block = residuals.reshape(blocks, size, -1)
        steps: Array = inverses[:, 0] @ by_block if scenarios == 1 else np.einsum("bsij,bjs->bis", inverses, by_block)
        return steps.reshape(residuals.shape)

    return Inverse(times, np.where(invertible & (condition < _SINGULAR), condition, np.inf))


def _largest(matrices: Array, axis: int) -> Array:
    largest = np.abs(matrices).max(axis=axis, keepdims=True)
    return np.where(largest > 0, largest, 1.0)


def _norm(matrices: Array) -> Array:
    norms: Array = np.abs(matrices).sum(axis=3).max(axis=2)
    return norms
