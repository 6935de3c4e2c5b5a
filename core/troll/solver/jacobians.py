"""Solves the linear systems of a stage: one matrix for each block, and for each scenario where they differ."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from modex.core.troll.language.operators import Array, Indices

SINGULAR = 1e13  # a condition number, after scaling, beyond which a solution is mostly rounding noise
RESCALINGS = 4


class JacobianPattern(NamedTuple):
    """Where a stage's slopes stand in its block-diagonal Jacobian, row by row."""

    rows: Indices  # (entries,): the equation of each slope
    columns: Indices  # (entries,): its unknown
    blocks: int
    size: int  # of each block
    links: tuple[int, ...] = ()  # a chain counts as one block. These are the sizes of the blocks within it
    slab_size: int = 0  # of a system of all periods: the equations in as many periods as the longest lag or lead


Orientation = Callable[[], Array]  # gives the sign of each link's determinant


class Inverse(NamedTuple):
    times: Callable[[Array], Array]  # from residuals to steps
    condition: Array  # (blocks, scenarios); infinite where the block is singular
    orientation: Orientation | None = None  # of a chain


Inverter = Callable[[Array], Inverse]  # takes the slopes, with one column for each scenario or one for all


def invert_dense(pattern: JacobianPattern, slopes: Array) -> Inverse:
    if pattern.size == 1:
        return Inverse(lambda residuals: residuals / slopes, _condition_of_single(slopes))

    inverses, condition = invert_blocks(pattern, slopes)
    is_same_in_all_scenarios = slopes.shape[1] == 1

    def times(residuals: Array) -> Array:
        by_block = residuals.reshape(pattern.blocks, pattern.size, -1)
        steps: Array
        if is_same_in_all_scenarios:
            steps = inverses[:, 0] @ by_block
        else:
            steps = np.einsum("bsij,bjs->bis", inverses, by_block)  # b is the block, and s the scenario
        return steps.reshape(residuals.shape)

    return Inverse(times, condition)


def invert_blocks(pattern: JacobianPattern, slopes: Array) -> tuple[Array, Array]:
    """The inverses, (blocks, scenarios, size, size), and their condition, (blocks, scenarios)."""
    size = pattern.size
    if size == 1:
        return 1 / slopes[:, :, None, None], _condition_of_single(slopes)
    scaled, row_scale, column_scale = equilibrate(pattern, slopes)
    matrices = np.zeros((pattern.blocks, slopes.shape[1], size, size))
    matrices[pattern.rows // size, :, pattern.rows % size, pattern.columns % size] = scaled
    inverses = _invert_where_possible(matrices)
    condition = _estimate_condition(matrices, inverses)

    # The rows of an inverse answer to the matrix's columns, and its columns to the rows.
    inverses /= _by_block(pattern, column_scale)[:, :, :, None]
    inverses /= _by_block(pattern, row_scale)[:, :, None, :]
    return inverses, condition


def determinant_signs(inverses: Array) -> Array:
    """(blocks, scenarios)."""
    signs: Array = np.sign(inverses[:, :, 0, 0]) if inverses.shape[2] == 1 else np.linalg.slogdet(inverses)[0]
    return signs


def _invert_where_possible(matrices: Array) -> Array:
    """NaN for those that are exactly singular. NumPy refuses them all if one is."""
    try:
        return np.linalg.inv(matrices).astype(np.float64, copy=False)
    except np.linalg.LinAlgError:
        is_invertible = np.isfinite(np.linalg.slogdet(matrices)[1])
        inverses = np.full_like(matrices, np.nan)
        inverses[is_invertible] = np.linalg.inv(matrices[is_invertible])
        return inverses


def equilibrate(pattern: JacobianPattern, slopes: Array) -> tuple[Array, Array, Array]:
    """The slopes with each row and then each column scaled to 1, and the two scales, each (equations, scenarios)."""
    row_scale = _largest_in_each(pattern, pattern.rows, slopes)
    slopes = slopes / row_scale[pattern.rows]
    column_scale = _largest_in_each(pattern, pattern.columns, slopes)
    slopes = slopes / column_scale[pattern.columns]
    return slopes, row_scale, column_scale


def _largest_in_each(pattern: JacobianPattern, lines: Indices, slopes: Array) -> Array:
    """The size of the largest slope in each row or column, or 1 where all are zero."""
    scenarios = slopes.shape[1]
    largest = np.zeros((pattern.blocks * pattern.size, scenarios))
    places = lines[:, None] * scenarios + np.arange(scenarios)
    np.maximum.at(largest.ravel(), places.ravel(), np.abs(slopes).ravel())  # fast in one dimension only
    return np.where(largest > 0, largest, 1.0)


def _estimate_condition(matrices: Array, inverses: Array) -> Array:
    """The condition under the best scaling is the largest eigenvalue of |inverse| |matrix|. Each round bounds it.

    The first bound is the one given. Later ones only tell a singular block from a badly scaled one.
    """
    scale = np.ones(matrices.shape[:3])
    bounds: list[Array] = []
    for _ in range(RESCALINGS):
        sizes = np.einsum("bsij,bsj->bsi", np.abs(matrices), scale)  # faster than @ for many small matrices
        next_scale = np.einsum("bsij,bsj->bsi", np.abs(inverses), sizes)
        bounds.append((next_scale / scale).max(axis=2))
        if (bounds[-1] < SINGULAR).all():
            break
        scale = next_scale
    return np.where(bounds[-1] < SINGULAR, bounds[0], np.inf)


def _condition_of_single(slopes: Array) -> Array:
    """For blocks of one equation."""
    return np.where(np.abs(slopes) > 0, 1.0, np.inf)


def _by_block(pattern: JacobianPattern, values: Array) -> Array:
    """From (equations, scenarios) to (blocks, scenarios, size)."""
    return values.reshape(pattern.blocks, pattern.size, -1).swapaxes(1, 2)
