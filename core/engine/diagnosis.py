"""Puts a failure into words: the equation, the period and the cause."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from modex.core.engine.model import Model
from modex.core.engine.newton import Stuck
from modex.core.engine.operators import OPERATORS, Array
from modex.core.engine.stages import Stage
from modex.core.engine.syntax import Expression, Number, Symbol, symbols_in
from modex.core.errors import SolveError
from modex.core.text import Text

_FAILED = Text("Kan ikke løse {equations} i {period}: {cause}.", "Cannot solve {equations} in {period}: {cause}.")
_SINGULAR = Text(
    "blokken er singulær, så den bestemmer ikke {unknowns}",
    "the block is singular, so it does not determine {unknowns}",
)
_NO_CONVERGENCE = Text(
    "Newtons metode konvergerer ikke, og det er her avviket er størst",
    "Newton's method does not converge, and this is where the error is largest",
)
_EXPLODES = Text(
    "{name} eksploderer, ut over ethvert tall. Se over koeffisientene og anslagene",
    "{name} explodes, beyond the range of numbers. Check the coefficients and the assumptions",
)
_NO_VALUE = Text("koeffisienten {name} har ingen verdi", "the coefficient {name} has no value")
_MISSING = Text("{name} mangler verdi i {period}", "{name} has no value in {period}")
_LOG_OF_NEGATIVE = Text("logaritmen av et negativt tall ({operand})", "the log of a negative number ({operand})")
_LOG_OF_ZERO = Text("logaritmen av null ({operand})", "the log of zero ({operand})")
_DIVISION_BY_ZERO = Text("divisjon med null ({operand})", "division by zero ({operand})")
_POWER_OF_NEGATIVE = Text("en rot av et negativt tall ({operand})", "a root of a negative number ({operand})")
_TOO_LARGE = Text("et ledd er for stort til å regne med", "a term is too large to calculate with")


class _Undefined(Exception):
    def __init__(self, cause: Text) -> None:
        self.cause = cause


class Scene(NamedTuple):
    """What the solver had before it when it failed."""

    model: Model
    coefficients: Mapping[str, float]
    data: Array  # by period, variable and scenario
    periods: Sequence[str]
    period: int
    stage: Stage

    def stuck(self, stuck: Stuck) -> SolveError:
        """The error for a stage without a solution. `data` holds the point where it stopped."""
        row, scenario = (int(at) for at in np.unravel_index(stuck.badness.argmax(), stuck.badness.shape))
        block = self.stage.blocks[row // self.stage.pattern.size]
        if stuck.cause == "singular":
            unknowns = ", ".join(block.unknowns[:4]) + (" ..." if len(block.unknowns) > 4 else "")
            return self._error(list(block.equations), _SINGULAR.format(unknowns=unknowns))
        if stuck.cause == "no convergence":
            worst = [at for at in np.argsort(-stuck.badness[:, scenario])[:3] if stuck.badness[at, scenario] > 1e-10]
            return self._error([self.stage.equations[at] for at in worst or [row]], _NO_CONVERGENCE)
        position = self.stage.equations[row]
        try:
            self._value(self.model.equations[position].residual, scenario)
        except _Undefined as undefined:
            return self._error([position], undefined.cause)
        return self._error([position], _TOO_LARGE)

    def exploded(self, row: int) -> SolveError:
        return self._error([self.stage.equations[row]], _EXPLODES.format(name=self.stage.names[row]))

    def _error(self, positions: list[int], cause: Text) -> SolveError:
        equations = self.model.name_equations(positions)
        return SolveError(_FAILED.format(equations=equations, period=self.periods[self.period], cause=cause))

    def _value(self, expression: Expression, scenario: int) -> float:
        """The expression's value, unless some innermost part of it has none."""
        if isinstance(expression, Number):
            return expression.value
        if isinstance(expression, Symbol):
            return self._symbol(expression, scenario)
        operator = expression.operator
        operands = [self._value(operand, scenario) for operand in expression.operands]
        value = float(sum(operands) if operator == "+" else OPERATORS[operator].compute(*operands))
        if math.isfinite(value):
            return value
        at = 1 if operator == "/" else 0
        culprit, operand = expression.operands[at], operands[at]
        names = ", ".join(dict.fromkeys(str(symbol) for symbol in symbols_in(culprit)))
        shown = f"{culprit} = {operand:z.6g}" if isinstance(culprit, Symbol) else f"{operand:z.6g}; {names}".strip("; ")
        if operator == "LOG":
            raise _Undefined((_LOG_OF_NEGATIVE if operand < 0 else _LOG_OF_ZERO).format(operand=shown))
        if operator in ("/", "**") and operand == 0:
            raise _Undefined(_DIVISION_BY_ZERO.format(operand=shown))
        raise _Undefined(_POWER_OF_NEGATIVE.format(operand=shown) if math.isnan(value) else _TOO_LARGE)

    def _symbol(self, symbol: Symbol, scenario: int) -> float:
        if symbol.name in self.model.coefficients:
            if symbol.name not in self.coefficients:
                raise _Undefined(_NO_VALUE.format(name=symbol.name))
            return self.coefficients[symbol.name]
        period = self.period - symbol.lag
        value = float(self.data[period, self.model.variables[symbol.name], scenario])
        if math.isnan(value):
            raise _Undefined(_MISSING.format(name=symbol.name, period=self.periods[period]))
        return value
