"""Puts a failure into words: the equation, the period and the cause."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from modex.core.text import Bilingual, _
from modex.core.troll.language.operators import OPERATORS, Array
from modex.core.troll.language.printing import abridge, expression_text
from modex.core.troll.language.syntax import Expression, Number, Operation, Symbol
from modex.core.troll.solver.newton import TOLERANCE
from modex.core.troll.solver.problem import Problem
from modex.core.troll.solver.stage_solvers import FailureCause, StageFailure

_MOST_NAMED = 4
_MOST_BLAMED = 3
_TOO_LARGE = _("a term is too large to calculate with")


class _Value(NamedTuple):
    number: float
    cause: Bilingual | None = None  # of a number that is not finite
    is_missing: bool = False  # unlike other causes, this one cannot be the fault of a guess


class Blame(NamedTuple):
    positions: list[int]  # of the equations at fault
    cause: Bilingual
    is_missing: bool = False


class Diagnosis:
    """`solution` is (periods, variables, scenarios), with the unknowns where the solver stopped in `period`."""

    def __init__(self, problem: Problem, solution: Array, period: int) -> None:
        self.model = problem.model
        self.coefficients = problem.values
        self.periods = problem.periods
        self.solution = solution
        self.period = period

    def explain(self, failure: StageFailure) -> Bilingual:
        blame = self._blame(failure)
        return self.message(blame.positions, blame.cause)

    def message(self, positions: list[int], cause: Bilingual) -> Bilingual:
        equations = self.model.name_equations(positions)
        message = _("Cannot solve {equations} in {period}: {cause}.")
        return message.format(equations=equations, period=self.periods[self.period], cause=cause)

    def _blame(self, failure: StageFailure) -> Blame:
        """In the worst scenario."""
        stage = failure.stage
        row, scenario = divmod(int(failure.badness.argmax()), failure.badness.shape[1])
        badness = failure.badness[:, scenario]
        match failure.cause:
            case FailureCause.EXPLODES:
                message = _("{name} explodes, beyond the range of numbers. Check the coefficients and the assumptions")
                return Blame([stage.equations[row]], message.format(name=stage.names[row]))
            case FailureCause.SINGULAR:
                block = stage.blocks[row // stage.pattern.size]
                return Blame(list(block.equations), _describe_singular(block.unknowns))
            case FailureCause.NO_CONVERGENCE:
                worst_first = np.argsort(-badness, kind="stable")[:_MOST_BLAMED]
                rows = [index for index in worst_first if badness[index] > TOLERANCE] or [row]
                cause = self.describe_last_point(stage.equations[row], stage.names[row], scenario)
                return Blame([stage.equations[index] for index in rows], cause)
            case FailureCause.UNDEFINED:
                positions = [stage.equations[index] for index in np.flatnonzero(badness)]
                return self.blame_undefined(positions, scenario)

    def describe_last_point(self, position: int, name: str, scenario: int) -> Bilingual:
        return _(
            "Newton's method does not converge. It stopped at {name} = {value:z.6g}, where the left side less the "
            "right is {error:z.6g} in {equation}",
            name=name,
            value=self._look_up(Symbol(name), scenario).number,
            error=self._evaluate(self.model.equations[position].residual, scenario).number,
            equation=self.model.name_equations([position]),
        )

    def blame_undefined(self, positions: list[int], scenario: int) -> Blame:
        """The first equation that lacks a value, or else the first."""
        residuals = {}
        for position in positions:
            residuals[position] = self._evaluate(self.model.equations[position].residual, scenario)
        culprit = max(residuals, key=lambda position: residuals[position].is_missing)
        residual = residuals[culprit]
        return Blame([culprit], residual.cause or _TOO_LARGE, residual.is_missing)

    def _evaluate(self, expression: Expression, scenario: int) -> _Value:
        parts = [expression]
        for part in parts:  # it grows, until each part is followed by its operands
            if isinstance(part, Operation):
                parts += part.operands
        values: dict[int, _Value] = {}  # by identity, since hashing a tree is recursive
        for part in reversed(parts):
            if isinstance(part, Number):
                values[id(part)] = _Value(part.value)
            elif isinstance(part, Symbol):
                values[id(part)] = self._look_up(part, scenario)
            else:
                operands = [values[id(operand)] for operand in part.operands]
                values[id(part)] = _compute(part, operands)
        return values[id(expression)]

    def _look_up(self, symbol: Symbol, scenario: int) -> _Value:
        name = symbol.name
        if name in self.model.coefficients:
            value = self.coefficients.get(name, math.nan)
            cause = _("the coefficient {name} has no value", name=name)
        else:
            period = self.period - symbol.lag
            value = float(self.solution[period, self.model.variables[name], scenario])
            cause = _("{name} has no value in {period}", name=name, period=self.periods[period])
        return _Value(value, cause, is_missing=True) if math.isnan(value) else _Value(value)


def _describe_singular(unknowns: Sequence[str]) -> Bilingual:
    names = ", ".join(unknowns[:_MOST_NAMED])
    if len(unknowns) > _MOST_NAMED:
        names += " ..."
    return _("the block is singular, so it does not determine {unknowns}", unknowns=names)


def _compute(operation: Operation, operands: list[_Value]) -> _Value:
    """An undefined value carries the innermost cause that it depends on."""
    operator = operation.operator
    numbers = [operand.number for operand in operands]
    value = float(sum(numbers) if operator == "+" else OPERATORS[operator].compute(*numbers))
    if math.isfinite(value):
        return _Value(value)
    if operator == "IF":
        condition, then, otherwise = operands
        if math.isnan(condition.number):
            return condition
        return then if condition.number else otherwise
    undefined = [operand for operand in operands if operand.cause]
    if undefined:
        culprit = max(undefined, key=lambda operand: operand.is_missing)
        return culprit._replace(number=value)
    return _Value(value, _describe_undefined(operation, numbers, value))


def _describe_undefined(operation: Operation, numbers: list[float], value: float) -> Bilingual:
    """Why an operation on finite numbers has no finite value."""
    operator = operation.operator
    index = 1 if operator == "/" else 0
    number = numbers[index]
    text = abridge(expression_text(operation.operands[index]))
    figure = f"{number:z.6g}"
    operand = figure if text == figure else f"{text} = {figure}"
    if operator == "LOG" and number < 0:
        return _("the log of a negative number ({operand})", operand=operand)
    if operator == "LOG" and number == 0:
        return _("the log of zero ({operand})", operand=operand)
    if operator in ("/", "**") and number == 0:
        return _("division by zero ({operand})", operand=operand)
    if operator in ("SQRT", "**") and math.isnan(value):
        return _("a root of a negative number ({operand})", operand=operand)
    return _TOO_LARGE
