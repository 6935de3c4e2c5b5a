"""Solves one stage for one period, by Newton's method."""

from typing import Literal

import numpy as np

from modex.core.engine.jacobians import invert
from modex.core.engine.operators import Array
from modex.core.engine.stages import Stage

TOLERANCE = 1e-10
MOST_ITERATIONS = 100
_MOST_HALVINGS = 120  # a first guess may be dozens of powers of ten from the solution
_ROUNDING = 1e-14

Cause = Literal["undefined", "singular", "no convergence"]


class Stuck(Exception):
    """A stage has no solution. `badness` is positive at the equations and scenarios to blame."""

    def __init__(self, cause: Cause, badness: Array, unknowns: Array) -> None:
        self.cause, self.badness, self.unknowns = cause, badness, unknowns


class LinearSolver:
    """One step is exact, and the Jacobian is the same in every period and scenario."""

    def __init__(self, stage: Stage, constants: Array) -> None:
        self.stage = stage
        self._residuals = stage.residual_tape.bind(constants)
        self._inverse = invert(stage.pattern, constants[stage.slopes, None])
        self._condition = float(self._inverse.condition.max())

    def solve(self, data: Array, period: int) -> Array:
        residuals = self._residuals(data, period, 0.0)
        unknowns = -self._inverse.times(residuals)
        if self._condition > 1e3:  # a second step removes the rounding error of the first
            unknowns -= self._inverse.times(self._residuals(data, period, unknowns))
        if self._condition == np.inf or not np.isfinite(unknowns).all():
            start = np.zeros_like(residuals)
            _require_defined(residuals, start)
            _require_regular(self.stage, self._inverse.condition, start)
        return unknowns


class NonlinearSolver:
    def __init__(self, stage: Stage, constants: Array) -> None:
        self.stage = stage
        self._evaluate = stage.newton_tape.bind(constants)

    def solve(self, data: Array, period: int) -> Array:
        unknowns = self._first_guess(data, period)
        residuals, sizes, slopes = self._linearised(data, period, unknowns)
        _require_defined(residuals, unknowns)
        for _ in range(MOST_ITERATIONS):
            exact = self._throughout_block(np.abs(residuals) <= _ROUNDING * sizes)
            inverse = invert(self.stage.pattern, slopes)
            _require_regular(self.stage, np.where(exact, 1.0, inverse.condition), unknowns)
            step = np.where(self._by_equation(exact), 0.0, inverse.times(residuals))
            scale = self._scale(unknowns)
            small = (np.abs(step) <= TOLERANCE * scale) & (np.abs(residuals) <= TOLERANCE * sizes)
            settled = self._throughout_block(small) | exact
            if settled.all():
                return unknowns - step

            # A step is halved until it is defined and, by the old Jacobian, leaves less to do than before.
            scale = np.maximum(scale, np.abs(step)) + np.finfo(float).tiny
            to_do = self._length(step / scale)
            for _ in range(_MOST_HALVINGS):
                residuals, sizes, slopes = self._linearised(data, period, unknowns - step)
                better = settled | (self._length(inverse.times(residuals) / scale) < to_do)
                if better.all():
                    break
                step = np.where(self._by_equation(better), step, step / 2)
            else:
                break
            unknowns = unknowns - step
        residuals, sizes, _ = self._linearised(data, period, unknowns)
        raise Stuck("no convergence", np.nan_to_num(np.abs(residuals) / sizes), unknowns)

    def _first_guess(self, data: Array, period: int) -> Array:
        """The period's own data, else the period before, else 1."""
        width = self.stage.width
        guess = np.ones((len(self.stage.columns), data.shape[1]))
        guess[self.stage.in_logs] = 0
        for source in range(max(period - 1, 0), period + 1):
            known = data[self.stage.columns + source * width]
            known[self.stage.in_logs] = np.log(known[self.stage.in_logs])
            guess = np.where(np.isfinite(known), known, guess)
        return guess

    def _linearised(self, data: Array, period: int, unknowns: Array) -> tuple[Array, Array, Array]:
        """The residuals, the sizes that they are measured against, and the slopes."""
        outputs, count = self._evaluate(data, period, unknowns), len(unknowns)
        residuals, sizes, slopes = outputs[:count], outputs[count : 2 * count], outputs[2 * count :]
        # The terms of LOG(X/Y) = 0 vanish at the solution, but the effect of rounding X does not.
        effects = np.abs(slopes) * self._scale(unknowns)[self.stage.pattern.columns]
        np.add.at(sizes, self.stage.pattern.rows, np.where(np.isfinite(effects), effects, 0.0))
        return residuals, sizes, slopes

    def _scale(self, unknowns: Array) -> Array:
        scale = np.abs(unknowns)
        scale[self.stage.in_logs] = 1  # a change in a log is relative already
        return scale

    def _by_block(self, values: np.ndarray) -> np.ndarray:
        return values.reshape(self.stage.pattern.blocks, self.stage.pattern.size, -1)

    def _throughout_block(self, holds: np.ndarray) -> np.ndarray:
        return np.asarray(self._by_block(holds).all(axis=1))

    def _by_equation(self, values: np.ndarray) -> np.ndarray:
        return np.repeat(values, self.stage.pattern.size, axis=0)

    def _length(self, steps: Array) -> Array:
        lengths: Array = self._by_block(steps**2).sum(axis=1)
        return lengths


def _require_defined(residuals: Array, unknowns: Array) -> None:
    undefined = ~np.isfinite(residuals)
    if undefined.any():
        raise Stuck("undefined", undefined.astype(float), unknowns)


def _require_regular(stage: Stage, condition: Array, unknowns: Array) -> None:
    singular = np.isinf(condition)
    if singular.any():
        raise Stuck("singular", np.repeat(singular, stage.pattern.size, axis=0).astype(float), unknowns)
