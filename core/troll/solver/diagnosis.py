"""Puts a failure into words: the equation, the period and the cause."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from modex.core.errors import SolveError
from modex.core.text import Bilingual, _
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import OPERATORS, Array
from modex.core.troll.language.printing import abridged, expression_text
from modex.core.troll.language.syntax import Expression, Number, Operation, Symbol
from modex.core.troll.solver.newton import TOLERANCE
from modex.core.troll.solver.stage_solvers import Stuck


class _Value(NamedTuple):
    number: float
    cause: Bilingual | None = None  # of a number that is not finite
    is_missing: bool = False  # unlike other causes, this one cannot be the fault of a guess


class Scene(NamedTuple):
    """What the solver had before it when it failed."""

    model: Model
    coefficients: Mapping[str, float]
    data: Array  # by period, variable and scenario
    periods: Sequence[str]
    period: int

    def error(self, stuck: Stuck) -> SolveError:
        """The error for a stage without a solution. `data` holds the point where it stopped."""
        positions, cause = self._blame(stuck)
        equations = self.model.name_equations(positions)
        return SolveError(
            _(
                "Cannot solve {equations} in {period}: {cause}.",
                equations=equations,
                period=self.periods[self.period],
                cause=cause,
            )
        )

    def _blame(self, stuck: Stuck) -> tuple[list[int], Bilingual]:
        stage = stuck.stage
        row, scenario = (int(at) for at in np.unravel_index(stuck.badness.argmax(), stuck.badness.shape))
        badness = stuck.badness[:, scenario]
        if stuck.cause == "explodes":
            return [stage.equations[row]], _(
                "{name} explodes, beyond the range of numbers. Check the coefficients and the assumptions",
                name=stage.names[row],
            )
        if stuck.cause == "singular":
            block = stage.blocks[row // stage.pattern.size]
            unknowns = ", ".join(block.unknowns[:4]) + (" ..." if len(block.unknowns) > 4 else "")
            return list(block.equations), _(
                "the block is singular, so it does not determine {unknowns}", unknowns=unknowns
            )
        if stuck.cause == "no convergence":
            worst = [at for at in np.argsort(-badness, kind="stable")[:3] if badness[at] > TOLERANCE]
            position, name = stage.equations[row], stage.names[row]
            return [stage.equations[at] for at in worst or [row]], _(
                "Newton's method does not converge. It stopped at {name} = {value:z.6g}, where the left side less the "
                "right is {error:z.6g} in {equation}",
                name=name,
                value=self._symbol(Symbol(name), scenario).number,
                error=self._value(self.model.equations[position].residual, scenario).number,
                equation=self.model.name_equations([position]),
            )
        positions = [stage.equations[at] for at in np.flatnonzero(badness)]
        values = {position: self._value(self.model.equations[position].residual, scenario) for position in positions}
        position = max(values, key=lambda position: values[position].is_missing)
        return [position], values[position].cause or _("a term is too large to calculate with")

    def _value(self, expression: Expression, scenario: int) -> _Value:
        parts = [expression]
        for part in parts:
            parts += part.operands if isinstance(part, Operation) else ()
        values: dict[int, _Value] = {}  # by identity, since hashing a tree is recursive
        for part in reversed(parts):
            if isinstance(part, Number):
                values[id(part)] = _Value(part.value)
            elif isinstance(part, Symbol):
                values[id(part)] = self._symbol(part, scenario)
            else:
                values[id(part)] = _computed(part, [values[id(operand)] for operand in part.operands])
        return values[id(expression)]

    def _symbol(self, symbol: Symbol, scenario: int) -> _Value:
        if symbol.name in self.model.coefficients:
            value, cause = self.coefficients.get(symbol.name, math.nan), _("the coefficient {name} has no value")
        else:
            value = float(self.data[self.period - symbol.lag, self.model.variables[symbol.name], scenario])
            cause = _("{name} has no value in {period}")
        if math.isnan(value):
            return _Value(value, cause.format(name=symbol.name, period=self.periods[self.period - symbol.lag]), True)
        return _Value(value)


def _computed(operation: Operation, operands: list[_Value]) -> _Value:
    """An undefined value carries the innermost cause that it depends on."""
    operator, numbers = operation.operator, [operand.number for operand in operands]
    value = float(sum(numbers) if operator == "+" else OPERATORS[operator].compute(*numbers))
    if math.isfinite(value):
        return _Value(value)
    if operator == "IF":
        return operands[0 if math.isnan(numbers[0]) else 1 if numbers[0] else 2]
    if undefined := [operand for operand in operands if operand.cause]:
        return max(undefined, key=lambda operand: operand.is_missing)._replace(number=value)
    at = 1 if operator == "/" else 0
    culprit, operand = operation.operands[at], numbers[at]
    text, number = abridged(expression_text(culprit)), f"{operand:z.6g}"
    shown = number if text == number else f"{text} = {number}"
    if operator == "LOG" and operand <= 0:
        return _Value(
            value,
            (_("the log of a negative number ({operand})") if operand < 0 else _("the log of zero ({operand})")).format(
                operand=shown
            ),
        )
    if operator in ("/", "**") and operand == 0:
        return _Value(value, _("division by zero ({operand})", operand=shown))
    if operator in ("SQRT", "**") and math.isnan(value):
        return _Value(value, _("a root of a negative number ({operand})", operand=shown))
    return _Value(value, _("a term is too large to calculate with"))
