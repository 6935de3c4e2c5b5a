"""Solves the linear system of a chain, whose Jacobian is block triangular, for one scenario.

The links are inverted side by side. What must be done in turn is then one flat list of multiply-and-adds.
"""

import numpy as np

from modex.core.troll.language.operators import Array
from modex.core.troll.solver.jacobians import Inverse, Pattern, inverted_blocks


class Substitution:
    def __init__(self, pattern: Pattern) -> None:
        rows, columns, count = pattern.rows, pattern.columns, pattern.size
        sizes = np.array(pattern.links)
        link_of = np.arange(len(sizes)).repeat(sizes)
        within = link_of[rows] == link_of[columns]
        self._between = np.flatnonzero(~within)

        # The list works on the residuals followed by the steps. A link's residuals take in the earlier steps first.
        targets, sources = [rows[~within]], [count + columns[~within]]
        self._alike = []
        for size in sorted(set(pattern.links)):
            members = np.flatnonzero(sizes[link_of] == size)
            own = np.flatnonzero(within & (sizes[link_of[rows]] == size))
            places = members.searchsorted(rows[own]), members.searchsorted(columns[own])
            self._alike.append((own, Pattern(*places, len(members) // size, size)))
            targets.append(count + members.repeat(size))
            sources.append(members.reshape(-1, size).repeat(size, axis=0).ravel())
        target, source = np.concatenate(targets), np.concatenate(sources)
        self._order = np.argsort(link_of[target % count], kind="stable")
        self._targets: list[int] = target[self._order].tolist()
        self._sources: list[int] = source[self._order].tolist()

    def __call__(self, slopes: Array) -> Inverse:
        inverses, conditions, signs = zip(
            *(inverted_blocks(alike, slopes[own]) for own, alike in self._alike), strict=True
        )
        weights = np.concatenate([-slopes[self._between], *inverses], axis=None)[self._order].tolist()

        def times(residuals: Array) -> Array:
            values = residuals.ravel().tolist() + [0.0] * len(residuals)
            for target, source, weight in zip(self._targets, self._sources, weights, strict=True):
                values[target] += weight * values[source]
            return np.array(values[len(residuals) :])[:, None]

        return Inverse(times, np.concatenate(conditions).max(keepdims=True), np.concatenate(signs))
