"""Tells levels from rates. A rate of interest that goes from 4 to 5 is not said to rise 25 %."""

from collections.abc import Collection, Sequence

import numpy as np

from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Equation, Expression, Operation, Symbol
from modex.core.troll.runs.dataset import Dataset

_HIGHEST_RATE = 25


def find_levels(model: Model, reference: Dataset, names: Sequence[str]) -> set[str]:
    """Those of the names that are positive, and large, or used as only a level is. The reference has all variables."""
    large = {name for name, largest in zip(reference.names, reference.largest, strict=True) if largest >= _HIGHEST_RATE}
    small = set(names) - large
    levels = large | _in_logs_or_divisors(model, small)
    for equation in _equations_with(model, small):
        terms = _plain_terms(equation)
        if not large.isdisjoint(terms):
            levels.update(terms)
    return {name for name in names if name in levels and not np.any(reference.values[:, reference.columns[name]] <= 0)}


def _equations_with(model: Model, names: Collection[str]) -> list[Equation]:
    equations = []
    for equation, symbols in zip(model.equations, model.symbols, strict=True):
        if any(symbol.name in names for symbol in symbols):
            equations.append(equation)
    return equations


def _plain_terms(equation: Equation) -> set[str]:
    """The names in a plain sum such as `Y = C + G - M`, which share a unit. Other equations have none."""
    names = set()
    waiting = [equation.left, equation.right]
    while waiting:
        match waiting.pop():
            case Symbol(name, _):
                names.add(name)
            case Operation("+" | "neg", operands):
                waiting += operands
            case _:
                return set()
    return names


def _in_logs_or_divisors(model: Model, names: set[str]) -> set[str]:
    """Those whose current value is logged or divided by, as a price's is, and a rate's in `LOG(1 + R)` is not."""
    waiting: list[tuple[Expression, bool]] = []  # a part, and whether it is a factor of a log or a divisor
    for equation in _equations_with(model, names):
        waiting += [(equation.left, False), (equation.right, False)]
    found = set()
    while waiting:
        part, is_factor = waiting.pop()
        match part:
            case Symbol(name, 0) if is_factor:
                found.add(name)
            case Operation("/", (dividend, divisor)):
                waiting += [(dividend, is_factor), (divisor, True)]
            case Operation(operator, operands):
                are_factors = operator == "LOG" or (operator == "*" and is_factor)
                waiting += [(operand, are_factors) for operand in operands]
    return found & names
