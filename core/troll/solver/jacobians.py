"""Solves the linear systems of a stage: one matrix for each block, and for each scenario where they differ."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from modex.core.troll.language.operators import Array, Indices

SINGULAR = 1e13  # a condition number, after scaling, beyond which a solution is mostly rounding noise
RESCALINGS = 4


class Pattern(NamedTuple):
    """Where a stage's slopes stand in its block-diagonal Jacobian, row by row."""

    rows: Indices
    columns: Indices
    blocks: int
    size: int
    links: tuple[int, ...] = ()  # a chain counts as one block. These are the sizes of its own


class Inverse(NamedTuple):
    times: Callable[[Array], Array]
    condition: Array  # by block and scenario; infinite where the block is singular
    orientation: Array | None = None  # of a chain: the sign of each link's determinant


Inverter = Callable[[Array], Inverse]  # takes the slopes, with one column for each scenario or one for all


def invert_dense(pattern: Pattern, slopes: Array) -> Inverse:
    if pattern.size == 1:
        return Inverse(lambda residuals: residuals / slopes, np.where(np.abs(slopes) > 0, 1.0, np.inf))

    blocks, size, scenarios = pattern.blocks, pattern.size, slopes.shape[1]
    inverses, condition, _ = inverted_blocks(pattern, slopes)

    def times(residuals: Array) -> Array:
        by_block = residuals.reshape(blocks, size, -1)
        steps: Array = inverses[:, 0] @ by_block if scenarios == 1 else np.einsum("bsij,bjs->bis", inverses, by_block)
        return steps.reshape(residuals.shape)

    return Inverse(times, condition)


def inverted_blocks(pattern: Pattern, slopes: Array) -> tuple[Array, Array, Array]:
    """The inverses, their condition and the signs of their determinants, by block and scenario."""
    size = pattern.size
    if size == 1:
        return 1 / slopes[:, :, None, None], np.where(np.abs(slopes) > 0, 1.0, np.inf), np.sign(slopes)
    scaled, row_scale, column_scale = equilibrated(pattern, slopes)
    matrices = np.zeros((pattern.blocks, slopes.shape[1], size, size))
    matrices[pattern.rows // size, :, pattern.rows % size, pattern.columns % size] = scaled
    signs, log_determinants = np.linalg.slogdet(matrices)
    invertible = np.isfinite(log_determinants)
    matrices[~invertible] = np.eye(size)
    inverses: Array = np.linalg.inv(matrices).astype(np.float64, copy=False)

    # The condition under the best scaling is the largest eigenvalue of |inverse| |matrix|, which each round bounds.
    scale = np.ones((*matrices.shape[:3], 1))
    bounds: list[Array] = []
    while len(bounds) < RESCALINGS and not (bounds and (bounds[-1] < SINGULAR).all()):
        scale, before = np.abs(inverses) @ (np.abs(matrices) @ scale), scale
        bounds.append((scale / before).max(axis=(2, 3)))
    inverses /= column_scale.reshape(pattern.blocks, size, -1).swapaxes(1, 2)[:, :, :, None]
    inverses /= row_scale.reshape(pattern.blocks, size, -1).swapaxes(1, 2)[:, :, None, :]
    return inverses, np.where(invertible & (bounds[-1] < SINGULAR), bounds[0], np.inf), signs


def equilibrated(pattern: Pattern, slopes: Array) -> tuple[Array, Array, Array]:
    """The slopes with each row and then each column scaled to 1, and the two scales that they were divided by."""
    scales = []
    for lines in (pattern.rows, pattern.columns):
        largest = np.zeros((pattern.blocks * pattern.size, slopes.shape[1]))
        places = lines[:, None] * slopes.shape[1] + np.arange(slopes.shape[1])
        np.maximum.at(largest.ravel(), places.ravel(), np.abs(slopes).ravel())  # fast in one dimension only
        scales.append(np.where(largest > 0, largest, 1.0))
        slopes = slopes / scales[-1][lines]
    return slopes, scales[0], scales[1]
