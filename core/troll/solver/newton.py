"""Newton's method from a given start, for all the blocks and scenarios of a stage at once."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.inversion import choose_inverter
from modex.core.troll.solver.jacobians import Inverse
from modex.core.troll.solver.stages import Stage

TOLERANCE = 1e-10
MOST_ITERATIONS = 100
_MOST_HALVINGS = 120  # a first guess may be dozens of powers of ten from the solution
_HALVINGS_PER_ITERATION = 5  # on average, beyond those
_ROUNDING = 1e-14

Mask = NDArray[np.bool_]


class Convergence(IntEnum):
    """In the order of how much each says about a block."""

    UNDEFINED = 0
    SINGULAR = 1
    NO_CONVERGENCE = 2
    FLAT = 3  # the equations hold, but their slopes do not show that this is the only place
    SOLVED = 4


class TrialPoint(NamedTuple):
    """The equations at some values of the unknowns."""

    unknowns: Array
    residuals: Array
    sizes: Array  # (equations, scenarios): what the residuals are measured against
    slopes: Array

    @property
    def errors(self) -> Array:
        """(equations, scenarios): relative, and infinite where an equation is undefined."""
        errors = np.nan_to_num(np.abs(self.residuals) / self.sizes)
        return np.where(np.isfinite(self.residuals), errors, np.inf)


class Attempt(NamedTuple):
    convergence: Indices  # (blocks, scenarios)
    unknowns: Array
    has_flipped_link: bool  # whether the determinant of a chain's link ends with another sign than it started with


class Newton:
    """Each block stops on its own in each scenario. So a mask is (blocks, scenarios), unless it is `by_equation`."""

    def __init__(self, stage: Stage, constants: Array) -> None:
        self.stage = stage
        self._evaluate = stage.newton_tape.bind(constants)
        self._invert = choose_inverter(stage.pattern)
        self._weights = constants[stage.terms.weights, None]
        self._first_terms = np.array(stage.terms.starts)
        self._first_slopes = stage.pattern.rows.searchsorted(np.arange(len(stage.equations)))

    def iterate(
        self, data: Array, period: int, start: Array, most_iterations: int = MOST_ITERATIONS, bold: bool = False
    ) -> Attempt:
        """Bold steps are shortened only where they are undefined. They can leap a ridge that stops careful ones."""
        point = self.point(data, period, start)
        running = self.throughout_block(np.isfinite(point.residuals))
        convergence = np.where(running, Convergence.NO_CONVERGENCE, Convergence.UNDEFINED)
        found = start
        farthest = np.abs(start)  # that each unknown has been from zero
        orientations = []
        halvings_left = _MOST_HALVINGS + _HALVINGS_PER_ITERATION * most_iterations
        for iteration in range(most_iterations):
            negligible_share = 1e-15 if iteration < most_iterations / 2 else 1e-3
            point = self._try_zero(data, period, point, farthest * negligible_share)
            inverse = self._invert(point.slopes)
            orientations.append(inverse.orientation)
            regular = np.isfinite(inverse.condition)
            step = self.select(running & regular, inverse.times(point.residuals), 0.0)

            close = self.throughout_block(np.abs(point.residuals) <= TOLERANCE * point.sizes)
            if (running & (close | ~regular)).any():
                settled = running & self._has_settled(point, step, close)
                isolated = regular & self._feels_every_unknown(point)
                convergence[running & ~regular] = Convergence.SINGULAR
                convergence[settled] = Convergence.FLAT
                convergence[settled & isolated] = Convergence.SOLVED
                found = self.select(running, self._take_last_step(point, step, farthest), found)
                running = running & regular & ~settled
            if not running.any():
                break

            point, stalled, halvings = self._advance(data, period, point, step, inverse, running, bold)
            found = self.select(running, point.unknowns, found)
            convergence[stalled & close] = Convergence.SOLVED  # only rounding is left
            running = running & ~stalled
            farthest = np.maximum(farthest, np.abs(point.unknowns))
            halvings_left -= halvings
            if halvings_left < 0:
                break
        has_flipped_link = not np.array_equal(orientations[0], orientations[-1])  # type: ignore[arg-type]
        return Attempt(convergence, found, has_flipped_link)

    def point(self, data: Array, period: int, unknowns: Array) -> TrialPoint:
        outputs = self._evaluate(data, period, unknowns)
        terms = outputs[: len(self._weights)] * self._weights
        slopes = outputs[len(self._weights) :]
        residuals = np.add.reduceat(terms, self._first_terms)
        # The terms of LOG(X/Y) = 0 vanish at the solution, but the effect of rounding X does not.
        effects = np.abs(slopes) * self.scale(unknowns).take(self.stage.pattern.columns, 0)
        effects[~np.isfinite(effects)] = 0
        sizes = np.add.reduceat(np.abs(terms), self._first_terms) + np.add.reduceat(effects, self._first_slopes)
        return TrialPoint(unknowns, residuals, sizes, slopes)

    def scale(self, unknowns: Array) -> Array:
        """What a change in each unknown is measured against."""
        scale = np.abs(unknowns)
        scale[self.stage.in_logs] = 1  # a change in a log is relative already
        return scale

    def throughout_block(self, holds: Mask) -> Mask:
        """From (equations, scenarios) to (blocks, scenarios)."""
        by_block = holds.reshape(self.stage.pattern.blocks, self.stage.pattern.size, -1)
        return np.asarray(by_block.all(axis=1))

    def by_equation(self, holds: Mask) -> Mask:
        """From (blocks, scenarios) to (equations, scenarios)."""
        return holds.repeat(self.stage.pattern.size, axis=0)

    def select(self, blocks: Mask, chosen: Array | float, otherwise: Array | float) -> Array:
        """(equations, scenarios): the chosen values in these blocks, and the others elsewhere."""
        return np.where(self.by_equation(blocks), chosen, otherwise)

    def _has_settled(self, point: TrialPoint, step: Array, close: Mask) -> Mask:
        is_short = self.throughout_block(np.abs(step) <= TOLERANCE * self.scale(point.unknowns))
        is_exact = self.throughout_block(np.abs(point.residuals) <= _ROUNDING * point.sizes)
        return (close & is_short) | is_exact

    def _take_last_step(self, point: TrialPoint, step: Array, farthest: Array) -> Array:
        """Only where it is short. At a root of zero it is not short against the root, but against the way there."""
        scale = np.maximum(self.scale(point.unknowns), farthest)
        is_short = self.throughout_block(np.abs(step) <= TOLERANCE * scale)
        return point.unknowns - self.select(is_short, step, 0.0)

    def _advance(
        self, data: Array, period: int, point: TrialPoint, step: Array, inverse: Inverse, running: Mask, bold: bool
    ) -> tuple[TrialPoint, Mask, int]:
        """A step is halved until it is defined and, by the old Jacobian, leaves less to do than before.

        Gives the new point, the blocks that no step helps, and the number of halvings.
        """
        step = self.select(running, step, 0.0)
        scale = np.maximum(self.scale(point.unknowns), np.abs(step)) + np.finfo(float).tiny
        distance_before = np.inf if bold else self._squared_length(step / scale)
        stalled = np.zeros_like(running)
        halvings = 0
        while True:
            trial = self.point(data, period, point.unknowns - step)
            distance = self._squared_length(inverse.times(trial.residuals) / scale)
            is_nearer = distance < distance_before  # not where it is undefined
            too_long = running & ~stalled & ~is_nearer
            if not too_long.any():
                return trial, stalled, halvings
            halvings += 1
            stands_still = self.throughout_block(trial.unknowns == point.unknowns)
            stalled |= too_long & (stands_still | (halvings > _MOST_HALVINGS))
            step = self.select(too_long, step / 2, step)
            step = self.select(stalled, 0.0, step)

    def _try_zero(self, data: Array, period: int, point: TrialPoint, negligible: Array) -> TrialPoint:
        """No relative tolerance is ever met on the way to a root at zero, as in X**2 = 0. So zero itself is tried."""
        vanishing = (np.abs(point.unknowns) < negligible) & (point.unknowns != 0)
        if not vanishing.any():
            return point
        trial = self.point(data, period, np.where(vanishing, 0.0, point.unknowns))
        is_exact = np.isfinite(trial.residuals) & (np.abs(trial.residuals) <= _ROUNDING * trial.sizes)
        unknowns = self.select(self.throughout_block(is_exact), trial.unknowns, point.unknowns)
        return self.point(data, period, unknowns)

    def _feels_every_unknown(self, point: TrialPoint) -> Mask:
        """Whether each unknown moves some equation by more than rounding. In X*Y/X = Y the slope is noise, not zero."""
        pattern = self.stage.pattern
        scale = np.maximum(self.scale(point.unknowns), 1)
        effects = np.abs(point.slopes) * scale.take(pattern.columns, 0)
        noise = 1e3 * _ROUNDING * point.sizes.take(pattern.rows, 0)
        entries, scenarios = np.nonzero(effects > noise)
        is_felt = np.zeros(point.unknowns.shape, dtype=bool)
        is_felt[pattern.columns[entries], scenarios] = True
        return self.throughout_block(is_felt)

    def _squared_length(self, steps: Array) -> Array:
        """(blocks, scenarios)."""
        squares = (steps**2).reshape(self.stage.pattern.blocks, self.stage.pattern.size, -1)
        lengths: Array = squares.sum(axis=1)
        return lengths
