"""Newton's method from a given start, for all the blocks and scenarios of a stage at once."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.inversion import inverter
from modex.core.troll.solver.jacobians import Inverse
from modex.core.troll.solver.stages import Stage

TOLERANCE = 1e-10
MOST_ITERATIONS = 100
_MOST_HALVINGS = 120  # a first guess may be dozens of powers of ten from the solution
_HALVINGS_PER_ITERATION = 5  # on average, beyond those
_ROUNDING = 1e-14

Mask = NDArray[np.bool_]


class Outcome(IntEnum):
    """In the order of how much each says about a block."""

    UNDEFINED = 0
    SINGULAR = 1
    NO_CONVERGENCE = 2
    FLAT = 3  # the equations hold, but their slopes do not show that this is the only place
    SOLVED = 4


class Point(NamedTuple):
    unknowns: Array
    residuals: Array
    sizes: Array  # what the residuals are measured against
    slopes: Array

    @property
    def errors(self) -> Array:
        """Relative, and infinite where an equation is undefined."""
        errors = np.nan_to_num(np.abs(self.residuals) / self.sizes)
        return np.where(np.isfinite(self.residuals), errors, np.inf)


class Attempt(NamedTuple):
    outcomes: Indices  # by block and scenario
    unknowns: Array
    swap_unknowns: bool  # whether a link of a chain ends with the opposite orientation to the one that it started with


class Newton:
    def __init__(self, stage: Stage, constants: Array) -> None:
        self.stage = stage
        self._evaluate = stage.newton_tape.bind(constants)
        self._invert = inverter(stage.pattern)
        self._weights = constants[[weight for terms in stage.terms for _, weight in terms], None]
        self._first_terms = np.cumsum([0] + [len(terms) for terms in stage.terms[:-1]])
        self._first_slopes = stage.pattern.rows.searchsorted(np.arange(len(stage.terms)))

    def iterate(
        self, data: Array, period: int, start: Array, most: int = MOST_ITERATIONS, bold: bool = False
    ) -> Attempt:
        """Bold steps are shortened only where they are undefined. They can leap a ridge that stops careful ones."""
        point = self.point(data, period, start)
        running = self.throughout_block(np.isfinite(point.residuals))
        outcomes = np.where(running, Outcome.NO_CONVERGENCE, Outcome.UNDEFINED)
        found, reach, orientations = start, np.abs(start), []
        halvings = _MOST_HALVINGS + _HALVINGS_PER_ITERATION * most
        for iteration in range(most):
            point = self._snapped_to_zero(data, period, point, reach * (1e-15 if iteration < most / 2 else 1e-3))
            inverse = self._invert(point.slopes)
            orientations.append(inverse.orientation)
            regular = np.isfinite(inverse.condition)
            step = np.where(self.by_equation(running & regular), inverse.times(point.residuals), 0.0)

            error, scale = np.abs(point.residuals), self.scale(point.unknowns)
            close = self.throughout_block(error <= TOLERANCE * point.sizes)
            if (running & (close | ~regular)).any():
                short = self.throughout_block(np.abs(step) <= TOLERANCE * scale)
                settled = running & (close & short | self.throughout_block(error <= _ROUNDING * point.sizes))
                outcomes[running & ~regular] = Outcome.SINGULAR
                outcomes[settled] = np.where(regular & self._felt(point), Outcome.SOLVED, Outcome.FLAT)[settled]
                # Where a root is at zero the last step is not short against it, but it is against the way there.
                safe = self.throughout_block(np.abs(step) <= TOLERANCE * np.maximum(scale, reach))
                last = point.unknowns - np.where(self.by_equation(safe), step, 0.0)
                found = np.where(self.by_equation(running), last, found)
                running = running & regular & ~settled
            if not running.any():
                break

            point, stalled, spent = self._advanced(data, period, point, step, inverse, running, bold)
            found = np.where(self.by_equation(running), point.unknowns, found)
            outcomes[stalled & close] = Outcome.SOLVED  # only rounding is left
            running, halvings = running & ~stalled, halvings - spent
            reach = np.maximum(reach, np.abs(point.unknowns))
            if halvings < 0:
                break
        return Attempt(outcomes, found, not np.array_equal(orientations[0], orientations[-1]))  # type: ignore[arg-type]

    def point(self, data: Array, period: int, unknowns: Array) -> Point:
        outputs = self._evaluate(data, period, unknowns)
        terms, slopes = outputs[: len(self._weights)] * self._weights, outputs[len(self._weights) :]
        # The terms of LOG(X/Y) = 0 vanish at the solution, but the effect of rounding X does not.
        effects = np.abs(slopes) * self.scale(unknowns).take(self.stage.pattern.columns, 0)
        effects[~np.isfinite(effects)] = 0
        sizes = np.add.reduceat(np.abs(terms), self._first_terms) + np.add.reduceat(effects, self._first_slopes)
        return Point(unknowns, np.add.reduceat(terms, self._first_terms), sizes, slopes)

    def scale(self, unknowns: Array) -> Array:
        scale = np.abs(unknowns)
        scale[self.stage.in_logs] = 1  # a change in a log is relative already
        return scale

    def throughout_block(self, holds: Mask) -> Mask:
        return np.asarray(holds.reshape(self.stage.pattern.blocks, self.stage.pattern.size, -1).all(axis=1))

    def by_equation(self, holds: Mask) -> Mask:
        return holds.repeat(self.stage.pattern.size, axis=0)

    def _advanced(
        self, data: Array, period: int, point: Point, step: Array, inverse: Inverse, running: Mask, bold: bool
    ) -> tuple[Point, Mask, int]:
        """A step is halved until it is defined and, by the old Jacobian, leaves less to do than before.

        Gives the new point, the blocks that no step helps, and the number of halvings.
        """
        step = np.where(self.by_equation(running), step, 0.0)
        scale = np.maximum(self.scale(point.unknowns), np.abs(step)) + np.finfo(float).tiny
        to_do, stalled = np.inf if bold else self._length(step / scale), np.zeros_like(running)
        halvings = 0
        while True:
            trial = self.point(data, period, point.unknowns - step)
            worse = running & ~stalled & ~(self._length(inverse.times(trial.residuals) / scale) < to_do)
            if not worse.any():
                return trial, stalled, halvings
            halvings += 1
            stalled |= worse & (self.throughout_block(trial.unknowns == point.unknowns) | (halvings > _MOST_HALVINGS))
            step = np.where(self.by_equation(stalled), 0.0, np.where(self.by_equation(worse), step / 2, step))

    def _snapped_to_zero(self, data: Array, period: int, point: Point, negligible: Array) -> Point:
        """No relative tolerance is ever met on the way to a root at zero, as in X**2 = 0. So zero itself is tried."""
        vanishing = (np.abs(point.unknowns) < negligible) & (point.unknowns != 0)
        if not vanishing.any():
            return point
        trial = self.point(data, period, np.where(vanishing, 0.0, point.unknowns))
        holds = self.throughout_block(
            np.isfinite(trial.residuals) & (np.abs(trial.residuals) <= _ROUNDING * trial.sizes)
        )
        return self.point(data, period, np.where(self.by_equation(holds), trial.unknowns, point.unknowns))

    def _felt(self, point: Point) -> Mask:
        """Whether each unknown moves some equation by more than rounding. In X*Y/X = Y the slope is noise, not zero."""
        rows, columns = self.stage.pattern[:2]
        effects = np.abs(point.slopes) * np.maximum(self.scale(point.unknowns), 1).take(columns, 0)
        slopes, scenarios = np.nonzero(effects > 1e3 * _ROUNDING * point.sizes.take(rows, 0))
        felt = np.zeros(point.unknowns.shape, dtype=bool)
        felt[columns[slopes], scenarios] = True
        return self.throughout_block(felt)

    def _length(self, steps: Array) -> Array:
        lengths: Array = (steps**2).reshape(self.stage.pattern.blocks, self.stage.pattern.size, -1).sum(axis=1)
        return lengths
