"""The operators and functions of the language: how each is computed, and its derivatives."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]


class Operator(NamedTuple):
    compute: np.ufunc
    slopes: tuple[str, ...]  # the derivative by each operand, in terms of the operands A and B


OPERATORS = {
    "+": Operator(np.add, ("1", "1")),
    "neg": Operator(np.negative, ("-1",)),
    "*": Operator(np.multiply, ("B", "A")),
    "/": Operator(np.divide, ("1/B", "-A/B/B")),
    "**": Operator(np.power, ("B*A**(B-1)", "A**B*LOG(A)")),
    "LOG": Operator(np.log, ("1/A",)),
    "EXP": Operator(np.exp, ("EXP(A)",)),
    "ABS": Operator(np.abs, ("SIGN(A)",)),
    "SIGN": Operator(np.sign, ("0",)),
}
FUNCTIONS = {name: len(operator.slopes) for name, operator in OPERATORS.items() if name.isupper()}
