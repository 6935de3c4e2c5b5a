"""Equations as trees, and the walks over them."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

DEL = "DEL"  # an operator of the parser alone. Its operands are an expression and a number of periods


class Number(NamedTuple):
    value: float


class Symbol(NamedTuple):
    """A variable, `lag` periods back, or a coefficient. A lead is a negative lag."""

    name: str
    lag: int = 0

    def __str__(self) -> str:
        return f"{self.name}({-self.lag:+})" if self.lag else self.name


class Operation(NamedTuple):
    """An operator or function from `operators.OPERATORS`. A sum has any number of operands."""

    operator: str
    operands: tuple["Expression", ...]


Expression = Number | Symbol | Operation


class Equation(NamedTuple):
    left: Expression
    right: Expression
    label: str | None = None
    is_definition: bool = False

    @property
    def residual(self) -> Expression:
        return difference(self.left, self.right)


def difference(first: Expression, second: Expression) -> Operation:
    return Operation("+", (first, Operation("neg", (second,))))


def symbols_in(*expressions: Expression) -> Iterator[Symbol]:
    """Every symbol, from left to right, as often as it stands there."""
    waiting = list(reversed(expressions))
    while waiting:
        expression = waiting.pop()
        if isinstance(expression, Operation):
            waiting += reversed(expression.operands)
        elif isinstance(expression, Symbol):
            yield expression


def expand_differences(equation: Equation, coefficients: Collection[str]) -> Equation:
    """Write each DEL out. That must wait until the whole text has told which names are coefficients."""
    left = _expand(equation.left, 0, coefficients)
    right = _expand(equation.right, 0, coefficients)
    return equation._replace(left=left, right=right)


def _expand(expression: Expression, lag: int, coefficients: Collection[str]) -> Expression:
    """The expression `lag` periods back, without DEL."""
    if isinstance(expression, Symbol) and lag and expression.name not in coefficients:
        return Symbol(expression.name, expression.lag + lag)
    if not isinstance(expression, Operation):
        return expression
    operator, operands = expression
    if operator == DEL and isinstance(operands[1], Number):
        later = _expand(operands[0], lag, coefficients)
        earlier = _expand(operands[0], lag + int(operands[1].value), coefficients)
        return difference(later, earlier)
    return Operation(operator, tuple([_expand(operand, lag, coefficients) for operand in operands]))
