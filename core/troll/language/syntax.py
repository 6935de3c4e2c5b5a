"""Equations as trees."""

from collections.abc import Iterator
from typing import NamedTuple


class Number(NamedTuple):
    value: float


class Symbol(NamedTuple):
    """A variable, `lag` periods back, or a coefficient."""

    name: str
    lag: int = 0

    def __str__(self) -> str:
        return f"{self.name}(-{self.lag})" if self.lag else self.name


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
        return Operation("+", (self.left, Operation("neg", (self.right,))))


def symbols_in(*expressions: Expression) -> Iterator[Symbol]:
    """Every symbol, from left to right, as often as it stands there."""
    waiting = list(reversed(expressions))
    while waiting:
        expression = waiting.pop()
        if isinstance(expression, Operation):
            waiting += reversed(expression.operands)
        elif isinstance(expression, Symbol):
            yield expression
