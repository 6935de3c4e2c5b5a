"""Picks the way to solve a stage's linear systems."""

from functools import partial

from modex.core.troll.solver.jacobians import Inverter, Pattern, invert_dense
from modex.core.troll.solver.substitution import Substitution

LARGEST_DENSE = 150


def inverter(pattern: Pattern) -> Inverter:
    if pattern.links:
        return Substitution(pattern)
    if pattern.size <= LARGEST_DENSE:
        return partial(invert_dense, pattern)
    from modex.core.troll.solver.sparse import SparseInverter

    return SparseInverter(pattern)
