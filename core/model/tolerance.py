"""When two rates, add-factors or coefficients count as the same."""

from collections.abc import Sequence
from math import isclose

_TOLERANCE = 1e-9  # in the unit that is shown. CSV has nine decimals, and a workbook 15 digits or more


def same(one: float, other: float) -> bool:
    return isclose(one, other, rel_tol=1e-14, abs_tol=_TOLERANCE)


def same_path(one: Sequence[float], other: Sequence[float]) -> bool:
    return len(one) == len(other) and all(map(same, one, other))
