"""Equations as trees, and the walks over them."""

from collections.abc import Callable, Collection, Iterable
from functools import partial
from typing import NamedTuple

# Operators of the parser alone. Their operands are an expression and a number of periods.
DEL = "DEL"
LAG = "LAG"

Member = int | str  # of a set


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

# From a tuple of the fields, in half the time of the classes' own constructors. For what is made by the ten thousand.
make_symbol: Callable[[tuple[str, int]], Symbol] = partial(tuple.__new__, Symbol)
make_operation: Callable[[tuple[str, tuple[Expression, ...]]], Operation] = partial(tuple.__new__, Operation)


class Origin(NamedTuple):
    """Where an equation that sets have written out stands in the text."""

    source: str
    line: int
    members: tuple[tuple[str, Member], ...]  # of each index

    @property
    def indices(self) -> str:
        return describe_indices(self.members)


class Equation(NamedTuple):
    left: Expression
    right: Expression
    label: str | None = None
    is_definition: bool = False
    origin: Origin | None = None

    @property
    def residual(self) -> Expression:
        return difference(self.left, self.right)


def difference(first: Expression, second: Expression) -> Operation:
    return Operation("+", (first, Operation("neg", (second,))))


def symbols_in(*expressions: Expression) -> list[Symbol]:
    """Every symbol, from left to right, as often as it stands there."""
    symbols = []
    waiting = list(expressions)
    while waiting:
        expression = waiting.pop()
        if type(expression) is Operation:  # isinstance is much slower where the answer is no
            waiting += expression.operands
        elif type(expression) is Symbol:
            symbols.append(expression)
    symbols.reverse()
    return symbols


def write_out_lags(expression: Expression, coefficients: Collection[str], lag: int = 0) -> Expression:
    """The expression `lag` periods back, without DEL and LAG. That must wait until the coefficients are known."""
    if isinstance(expression, Symbol) and lag and expression.name not in coefficients:
        return Symbol(expression.name, expression.lag + lag)
    if not isinstance(expression, Operation):
        return expression
    operator, operands = expression
    if operator in (DEL, LAG) and isinstance(operands[1], Number):
        earlier = write_out_lags(operands[0], coefficients, lag + int(operands[1].value))
        if operator == LAG:
            return earlier
        return difference(write_out_lags(operands[0], coefficients, lag), earlier)
    return Operation(operator, tuple([write_out_lags(operand, coefficients, lag) for operand in operands]))


def describe_indices(members: Iterable[tuple[str, Member]]) -> str:
    """`I = 1, K = X`."""
    return ", ".join([f"{index} = {member}" for index, member in members])
