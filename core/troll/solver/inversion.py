"""Picks the way to solve a stage's linear systems: dense inverses, sparse methods, or substitution along a chain."""

from functools import partial
from typing import NamedTuple

import numpy as np

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.jacobians import (
    Inverse,
    Inverter,
    JacobianPattern,
    determinant_signs,
    invert_blocks,
    invert_dense,
)

LARGEST_DENSE = 150


def choose_inverter(pattern: JacobianPattern) -> Inverter:
    if pattern.links:
        return ChainInverter(pattern)
    if pattern.size <= LARGEST_DENSE:
        return partial(invert_dense, pattern)
    from modex.core.troll.solver.sparse import SparseInverter  # it loads SciPy

    return SparseInverter(pattern)


class _LinkGroup(NamedTuple):
    """The links of one size."""

    equations: Indices  # link by link
    entries: Indices  # the slopes within them
    pattern: JacobianPattern


class ChainInverter:
    """Solves the linear system of a chain, whose Jacobian is block triangular, for one scenario's slopes.

    The links are inverted side by side. Only the unknowns that later links need must be found in turn, and that is one
    flat list of multiply-and-adds: `steps[target] += weight * steps[source]`.
    """

    def __init__(self, pattern: JacobianPattern) -> None:
        self._size = pattern.size
        link_sizes = np.array(pattern.links)
        link_of = np.arange(len(link_sizes)).repeat(link_sizes)  # by equation
        is_within_link = link_of[pattern.rows] == link_of[pattern.columns]  # by slope
        self._between = np.flatnonzero(~is_within_link)
        self._rows_between = pattern.rows[self._between]
        self._columns_between = pattern.columns[self._between]

        self._groups = []
        cell_rows = []  # of the links' inverses, laid end to end
        cell_columns = []
        for size in sorted(set(pattern.links)):
            has_size = link_sizes[link_of] == size
            equations = np.flatnonzero(has_size)
            entries = np.flatnonzero(is_within_link & has_size[pattern.rows])
            rows = equations.searchsorted(pattern.rows[entries])
            columns = equations.searchsorted(pattern.columns[entries])
            links = JacobianPattern(rows, columns, len(equations) // size, size)
            self._groups.append(_LinkGroup(equations, entries, links))
            cell_rows.append(equations.repeat(size))
            cell_columns.append(equations.reshape(-1, size).repeat(size, axis=0).ravel())
        self._cell_rows = np.concatenate(cell_rows)
        self._cell_columns = np.concatenate(cell_columns)
        self._list_turns()

    def _list_turns(self) -> None:
        """Each turn leads from an earlier unknown by a slope to an equation, and by a cell to a needed unknown."""
        is_needed = np.bincount(self._columns_between, minlength=self._size) > 0
        cells = np.flatnonzero(is_needed[self._cell_rows])
        cells = cells[np.argsort(self._cell_rows[cells], kind="stable")]
        first_slopes = self._rows_between.searchsorted(self._cell_columns[cells])
        counts = self._rows_between.searchsorted(self._cell_columns[cells], side="right") - first_slopes
        first_turns = counts.cumsum() - counts
        self._cell_of_turn = cells.repeat(counts)
        self._slope_of_turn = np.arange(counts.sum()) + (first_slopes - first_turns).repeat(counts)
        self._targets: list[int] = self._cell_rows[self._cell_of_turn].tolist()
        self._sources: list[int] = self._columns_between[self._slope_of_turn].tolist()

    def __call__(self, slopes: Array) -> Inverse:
        links = [invert_blocks(group.pattern, slopes[group.entries]) for group in self._groups]
        inverses, conditions = zip(*links, strict=True)
        cells = np.concatenate(inverses, axis=None)
        between = slopes[self._between, 0]
        weights = (-cells[self._cell_of_turn] * between[self._slope_of_turn]).tolist()

        def within_links(residuals: Array) -> Array:
            return np.bincount(self._cell_rows, cells * residuals[self._cell_columns]).astype(float, copy=False)

        def substitute(residuals: Array) -> Array:
            steps = within_links(residuals[:, 0]).tolist()
            for target, source, weight in zip(self._targets, self._sources, weights, strict=True):
                steps[target] += weight * steps[source]
            effects = between * np.array(steps)[self._columns_between]
            from_earlier = np.bincount(self._rows_between, effects, len(steps))
            return within_links(residuals[:, 0] - from_earlier)[:, None]

        def orientation() -> Array:
            return np.concatenate([determinant_signs(inverse) for inverse in inverses])

        worst_condition = np.concatenate(conditions).max(keepdims=True)
        times = self._whole_inverse(cells, between).dot if self._size <= LARGEST_DENSE else substitute
        return Inverse(times, worst_condition, orientation)

    def _whole_inverse(self, cells: Array, between: Array) -> Array:
        """By substitution, so that an unknown gets not even rounding from equations that it does not need."""
        inverse = np.zeros((self._size, self._size))
        inverse[self._cell_rows, self._cell_columns] = cells
        slopes = np.zeros_like(inverse)
        slopes[self._rows_between, self._columns_between] = between
        effects = -inverse @ slopes  # of the earlier links' steps on each step
        for row in np.flatnonzero(effects.any(axis=1)).tolist():
            inverse[row] += effects[row] @ inverse
        return inverse
