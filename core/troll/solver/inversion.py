"""Picks the way to solve a stage's linear systems: dense inverses, sparse methods, or substitution along a chain."""

from functools import partial

import numpy as np

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.jacobians import Inverse, Inverter, JacobianPattern, invert_blocks, invert_dense

LARGEST_DENSE = 150


def choose_inverter(pattern: JacobianPattern) -> Inverter:
    if pattern.links:
        return ChainInverter(pattern)
    if pattern.size <= LARGEST_DENSE:
        return partial(invert_dense, pattern)
    from modex.core.troll.solver.sparse import SparseInverter  # it loads SciPy

    return SparseInverter(pattern)


class ChainInverter:
    """Solves the linear system of a chain, whose Jacobian is block triangular, for one scenario.

    The links are inverted side by side. What must be done in turn is then one flat list of multiply-and-adds,
    `values[target] += weight * values[source]`, where the values are the residuals followed by the steps.
    """

    def __init__(self, pattern: JacobianPattern) -> None:
        rows = pattern.rows
        columns = pattern.columns
        first_step = pattern.size
        link_sizes = np.array(pattern.links)
        link_of = np.arange(len(link_sizes)).repeat(link_sizes)  # by equation
        is_within_link = link_of[rows] == link_of[columns]  # by slope

        # A link's residuals first take in the steps of the links before it.
        self._slopes_between = np.flatnonzero(~is_within_link)
        targets = [rows[self._slopes_between]]
        sources = [first_step + columns[self._slopes_between]]

        # Its steps are then its inverse times its residuals.
        self._links_by_size: list[tuple[Indices, JacobianPattern]] = []
        for size in sorted(set(pattern.links)):
            has_size = link_sizes[link_of] == size
            equations = np.flatnonzero(has_size)
            entries = np.flatnonzero(is_within_link & has_size[rows])
            link_rows = equations.searchsorted(rows[entries])
            link_columns = equations.searchsorted(columns[entries])
            self._links_by_size.append(
                (entries, JacobianPattern(link_rows, link_columns, len(equations) // size, size))
            )
            targets.append(first_step + equations.repeat(size))
            sources.append(equations.reshape(-1, size).repeat(size, axis=0).ravel())

        all_targets = np.concatenate(targets)
        self._order = np.argsort(link_of[all_targets % pattern.size], kind="stable")
        self._targets: list[int] = all_targets[self._order].tolist()
        self._sources: list[int] = np.concatenate(sources)[self._order].tolist()

    def __call__(self, slopes: Array) -> Inverse:
        links = [invert_blocks(pattern, slopes[entries]) for entries, pattern in self._links_by_size]
        inverses, conditions, signs = zip(*links, strict=True)
        unordered_weights = np.concatenate([-slopes[self._slopes_between], *inverses], axis=None)
        weights = unordered_weights[self._order].tolist()

        def times(residuals: Array) -> Array:
            values = residuals.ravel().tolist() + [0.0] * len(residuals)
            for target, source, weight in zip(self._targets, self._sources, weights, strict=True):
                values[target] += weight * values[source]
            steps = values[len(residuals) :]
            return np.array(steps)[:, None]

        worst_condition = np.concatenate(conditions).max(keepdims=True)
        return Inverse(times, worst_condition, np.concatenate(signs))
