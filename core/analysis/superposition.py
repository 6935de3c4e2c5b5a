"""A shortcut for many draws of a model that is linear in logs: each outcome is a weighted sum of the shocks."""

from collections.abc import Callable

import numpy as np

from modex.core.errors import SolveError
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Operation, difference

Outcomes = Callable[[Array], Array]  # from (shocks, scenarios) to (outcomes, scenarios)

_SMOOTH = frozenset({"+", "neg", "*", "/", "LOG"})
_IMPULSE = 1 / 16
_SAME_WITHIN = 1e-11


def is_smooth(model: Model) -> bool:
    """Whether it is free of floors and thresholds, which a sample of draws could miss."""
    waiting = [difference(equation.left, equation.right) for equation in model.equations]
    while waiting:
        part = waiting.pop()
        if part.operator not in _SMOOTH:
            return False
        waiting += [operand for operand in part.operands if type(operand) is Operation]
    return True


def superposed(solve: Outcomes, sample: Array) -> Outcomes | None:
    """What gives the same as `solve` by one matrix product, or None if that fails on the sample of shocks."""
    count, at_once = sample.shape
    impulses = _IMPULSE * np.eye(count, count + 1)  # the last scenario has none
    try:
        solved = np.hstack([solve(impulses[:, start : start + at_once]) for start in range(0, count + 1, at_once)])
        expected = solve(sample)
    except SolveError:
        return None
    unshocked = solved[:, -1:]
    responses = (solved[:, :-1] - unshocked) / _IMPULSE

    def add_up(shocks: Array) -> Array:
        return unshocked + responses @ shocks

    return add_up if np.abs(add_up(sample) - expected).max() < _SAME_WITHIN else None
