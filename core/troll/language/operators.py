"""The operators and functions of the language: how each is computed, and its derivatives.

True is 1 and false is 0. Unlike NumPy's, these comparisons are unknown (NaN) where an operand is, so that a missing
value never picks a branch.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Compute = Callable[..., Any]  # takes numbers or arrays and an optional `out`, as a ufunc does


class Operator(NamedTuple):
    compute: Compute
    slopes: tuple[str, ...]  # the derivative by each operand, in terms of the operands A, B and C


def _deliver(values: Array, out: Array | None) -> Any:
    """As a ufunc does: into `out` if there is one, and as a plain number if the operands were."""
    if out is None:
        return values[()]
    out[...] = values
    return out


def _comparison(holds: np.ufunc) -> Operator:
    def compute(a: Array | float, b: Array | float, out: Array | None = None) -> Any:
        is_unknown = np.isnan(a) | np.isnan(b)
        return _deliver(np.where(is_unknown, np.nan, holds(a, b)), out)

    return Operator(compute, ("0", "0"))


def _connective(decisive: bool) -> Operator:
    """One false operand decides AND, and one true operand OR, even where the other is unknown."""

    def compute(a: Array | float, b: Array | float, out: Array | None = None) -> Any:
        is_decided = (_truth(a) == decisive) | (_truth(b) == decisive)
        is_unknown = np.isnan(a) | np.isnan(b)
        otherwise = np.where(is_unknown, np.nan, not decisive)
        return _deliver(np.where(is_decided, decisive, otherwise), out)

    return Operator(compute, ("0", "0"))


def _truth(values: Array | float) -> Any:
    """1, 0 or NaN."""
    return np.abs(np.sign(values))


def _choose(condition: Array | float, then: Array | float, otherwise: Array | float, out: Array | None = None) -> Any:
    """The branch that is not taken may be undefined."""
    chosen = np.where(condition, then, otherwise)
    return _deliver(np.where(np.isnan(condition), np.nan, chosen), out)


COMPARISONS = {
    "<": _comparison(np.less),
    "<=": _comparison(np.less_equal),
    ">": _comparison(np.greater),
    ">=": _comparison(np.greater_equal),
    "==": _comparison(np.equal),
    "<>": _comparison(np.not_equal),
}
OPERATORS = {
    "+": Operator(np.add, ("1", "1")),
    "neg": Operator(np.negative, ("-1",)),
    "*": Operator(np.multiply, ("B", "A")),
    "/": Operator(np.divide, ("1/B", "-A/B/B")),
    "**": Operator(np.power, ("B*A**(B-1)", "A**B*LOG(A)")),
    "LOG": Operator(np.log, ("1/A",)),
    "EXP": Operator(np.exp, ("EXP(A)",)),
    "SQRT": Operator(np.sqrt, ("0.5/SQRT(A)",)),
    "ABS": Operator(np.abs, ("SIGN(A)",)),
    "SIGN": Operator(np.sign, ("0",)),
    "MIN": Operator(np.minimum, ("A <= B", "A > B")),
    "MAX": Operator(np.maximum, ("A >= B", "A < B")),
    **COMPARISONS,
    "AND": _connective(decisive=False),
    "OR": _connective(decisive=True),
    "IF": Operator(_choose, ("0", "A <> 0", "A == 0")),  # IF A THEN B ELSE C
}
# With the number of operands of each.
FUNCTIONS = {name: len(OPERATORS[name].slopes) for name in ("LOG", "EXP", "SQRT", "ABS", "SIGN", "MIN", "MAX")}
