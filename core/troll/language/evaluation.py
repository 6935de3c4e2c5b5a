"""Evaluates expressions on data, for all periods at once. NaN stands for unknown."""

from collections.abc import Mapping
from functools import reduce

import numpy as np

from modex.core.troll.language.operators import OPERATORS, Array
from modex.core.troll.language.syntax import Equation, Expression, Number, Operation, Symbol

# For each variable an array of shape (periods,), and for each coefficient a number.
ValuesByName = Mapping[str, Array | float]


def evaluate(expression: Expression, data: ValuesByName) -> Array | float:
    """Unknown wherever something that it needs is unknown. A term whose coefficient is zero needs nothing."""
    with np.errstate(all="ignore"):
        return _value(expression, data)


def explicit_form(equation: Equation) -> tuple[str, Expression] | None:
    """The name and value of X, where the equation reads `X = ...` or `LOG(X) = ...`."""
    match equation.left:
        case Symbol(name, 0):
            return name, equation.right
        case Operation("LOG", (Symbol(name, 0),)):
            return name, Operation("EXP", (equation.right,))
    return None


def _lagged(series: Array, lag: int) -> Array:
    beyond_the_data = np.full(abs(lag), np.nan)
    if lag < 0:
        return np.concatenate([series, beyond_the_data])[-lag:]
    return np.concatenate([beyond_the_data, series])[: len(series)]


def _value(expression: Expression, data: ValuesByName) -> Array | float:
    if isinstance(expression, Number):
        return expression.value
    if isinstance(expression, Symbol):
        series = data.get(expression.name, np.nan)
        if not expression.lag or not isinstance(series, np.ndarray):
            return series
        return _lagged(series, expression.lag)
    operands = [_value(operand, data) for operand in expression.operands]
    if expression.operator == "*" and any(isinstance(operand, float) and operand == 0 for operand in operands):
        return 0.0
    compute = OPERATORS[expression.operator].compute
    value: Array | float = reduce(compute, operands) if expression.operator == "+" else compute(*operands)
    return value
