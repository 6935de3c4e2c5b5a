"""The operators and functions of the language: how each is computed, and its derivatives.

True is 1 and false is 0. Unlike NumPy's, these comparisons are unknown (NaN) where an operand is, so that a missing
value never picks a branch.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Compute = Callable[..., Any]  # takes numbers or arrays and an optional `out`, as a ufunc does

_SLACK_IN_A_HALF = 1e-15  # relative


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


def _round(values: Array | float, out: Array | None = None) -> Any:
    """A half goes away from zero, as in a spreadsheet. NumPy's goes to the even number."""
    fraction, whole = np.modf(values)
    slack = np.minimum(_SLACK_IN_A_HALF * np.abs(values), 1e-6)  # 100 * 1.005 falls just short of 100.5
    return np.add(whole, np.sign(fraction) * (np.abs(fraction) + slack >= 0.5), out=out)


def _normal_distribution(values: Array | float, out: Array | None = None) -> Any:
    from scipy.special import ndtr  # slow to import

    return ndtr(values, out=out)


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
    "LOG10": Operator(np.log10, (f"{1 / math.log(10)}/A",)),
    "EXP": Operator(np.exp, ("EXP(A)",)),
    "SQRT": Operator(np.sqrt, ("0.5/SQRT(A)",)),
    "ABS": Operator(np.abs, ("SIGN(A)",)),
    "SIGN": Operator(np.sign, ("0",)),
    "ROUND": Operator(_round, ("0",)),
    "NORMCDF": Operator(_normal_distribution, (f"{1 / math.sqrt(math.tau)}*EXP(-0.5*A*A)",)),
    "MIN": Operator(np.minimum, ("A <= B", "A > B")),
    "MAX": Operator(np.maximum, ("A >= B", "A < B")),
    **COMPARISONS,
    "AND": _connective(decisive=False),
    "OR": _connective(decisive=True),
    "IF": Operator(_choose, ("0", "A <> 0", "A == 0")),  # IF A THEN B ELSE C
}
RESERVED_FUNCTIONS = ("LOG", "EXP", "SQRT", "ABS", "SIGN", "MIN", "MAX")
# Each name with its operator. These names can also be those of variables, so ROUND(-1) is a lag.
UNRESERVED_FUNCTIONS = {"ABSV": "ABS", "LOG10": "LOG10", "ROUND": "ROUND", "NORMCDF": "NORMCDF"}
FUNCTIONS = {name: name for name in RESERVED_FUNCTIONS} | UNRESERVED_FUNCTIONS
