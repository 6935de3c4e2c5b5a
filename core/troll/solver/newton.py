"""Newton's method from a given start, for all the blocks and scenarios of a stage at once."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.inversion import choose_inverter
from modex.core.troll.solver.jacobians import Inverse, JacobianPattern, Orientation
from modex.core.troll.solver.rounding import ROUNDING, land_on_zero, noise_in_unknowns
from modex.core.troll.solver.tape import NewtonEvaluator

TOLERANCE = 1e-10
MOST_ITERATIONS = 100
_MOST_HALVINGS = 120  # a first guess may be dozens of powers of ten from the solution
_HALVINGS_PER_ITERATION = 5  # on average, beyond those
_WELL_CONDITIONED = 1e4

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

    def __init__(self, evaluate: NewtonEvaluator, pattern: JacobianPattern, in_logs: Indices) -> None:
        self._evaluate = evaluate
        self._pattern = pattern
        self._in_logs = in_logs
        self._invert = choose_inverter(pattern)
        self._first_slopes = pattern.rows.searchsorted(np.arange(pattern.blocks * pattern.size))

    def iterate(
        self, data: Array, period: int, start: Array, most_iterations: int = MOST_ITERATIONS, bold: bool = False
    ) -> Attempt:
        """Bold steps are shortened only where they are undefined. They can leap a ridge that stops careful ones."""
        point = self.point(data, period, start)
        running = self.throughout_block(np.isfinite(point.residuals))
        convergence = np.where(running, Convergence.NO_CONVERGENCE, Convergence.UNDEFINED)
        found = start
        farthest = np.abs(start)  # that each unknown has been from zero
        first_orientation = None
        step = None
        halvings_left = _MOST_HALVINGS + _HALVINGS_PER_ITERATION * most_iterations
        for iteration in range(most_iterations):
            negligible_share = 1e-15 if iteration < most_iterations / 2 else 1e-3
            zeroed = self._try_zero(data, period, point, farthest * negligible_share)
            if step is None or zeroed is not point:
                point = zeroed
                inverse = self._invert(point.slopes)
                step = inverse.times(point.residuals)
            first_orientation = first_orientation or inverse.orientation
            regular = np.isfinite(inverse.condition)
            step = self.select(running & regular, step, 0.0)
            step = land_on_zero(self._pattern, point.slopes, inverse, point.residuals, point.unknowns, step)

            close = self.throughout_block(np.abs(point.residuals) <= TOLERANCE * point.sizes)
            if (running & (close | ~regular)).any():
                settled = running & self._has_settled(point, step, close)
                isolated = regular & self._is_determined(point)
                convergence[running & ~regular] = Convergence.SINGULAR
                convergence[settled] = Convergence.FLAT
                convergence[settled & isolated] = Convergence.SOLVED
                found = self.select(running, self._take_last_step(point, step, farthest), found)
                running = running & regular & ~settled
            if iteration and running.any():
                in_noise, unknowns = self._settle_in_noise(point, step, inverse, running)
                convergence[in_noise] = Convergence.SOLVED
                found = self.select(in_noise, unknowns, found)
                running = running & ~in_noise
            if not running.any():
                break

            point, next_step, stalled, halvings = self._advance(data, period, point, step, inverse, running, bold)
            step = next_step if next_step is not None and self._is_last(point, next_step, inverse, running) else None
            found = self.select(running, point.unknowns, found)
            convergence[stalled & close] = Convergence.SOLVED  # only rounding is left
            running = running & ~stalled
            farthest = np.maximum(farthest, np.abs(point.unknowns))
            halvings_left -= halvings
            if halvings_left < 0:
                break
        return Attempt(convergence, found, _has_flipped_link(first_orientation, inverse.orientation))

    def point(self, data: Array, period: int, unknowns: Array) -> TrialPoint:
        residuals, sizes, slopes = self._evaluate(data, period, unknowns)
        # A root of zero has a value but no slope. The step leaves that link out, and the next evaluation takes it in.
        slopes[~np.isfinite(slopes)] = 0
        # The terms of LOG(X/Y) = 0 vanish at the solution, but the effect of rounding X does not.
        effects = np.abs(slopes) * self.scale(unknowns).take(self._pattern.columns, 0)
        effects[~np.isfinite(effects)] = 0
        return TrialPoint(unknowns, residuals, sizes + np.add.reduceat(effects, self._first_slopes), slopes)

    def scale(self, unknowns: Array) -> Array:
        """What a change in each unknown is measured against."""
        scale = np.abs(unknowns)
        scale[self._in_logs] = 1  # a change in a log is relative already
        return scale

    def is_above_noise(self, point: TrialPoint) -> Mask:
        """For each slope, whether its unknown moves its equation by more than rounding does."""
        scale = np.maximum(self.scale(point.unknowns), 1)
        effects = np.abs(point.slopes) * scale.take(self._pattern.columns, 0)
        return effects > 1e3 * ROUNDING * point.sizes.take(self._pattern.rows, 0)

    def throughout_block(self, holds: Mask) -> Mask:
        """From (equations, scenarios) to (blocks, scenarios)."""
        by_block = holds.reshape(self._pattern.blocks, self._pattern.size, -1)
        return np.asarray(by_block.all(axis=1))

    def by_equation(self, holds: Mask) -> Mask:
        """From (blocks, scenarios) to (equations, scenarios)."""
        return holds.repeat(self._pattern.size, axis=0)

    def select(self, blocks: Mask, chosen: Array | float, otherwise: Array | float) -> Array:
        """(equations, scenarios): the chosen values in these blocks, and the others elsewhere."""
        return np.where(self.by_equation(blocks), chosen, otherwise)

    def _is_last(self, point: TrialPoint, step: Array, inverse: Inverse, running: Mask) -> bool:
        """Whether the old Jacobian leaves so short a step, and is so far from singular, that no other is needed."""
        is_short = self.throughout_block(np.abs(step) <= TOLERANCE * self.scale(point.unknowns))
        return bool((is_short & (inverse.condition < _WELL_CONDITIONED))[running].all())

    def _has_settled(self, point: TrialPoint, step: Array, close: Mask) -> Mask:
        is_short = self.throughout_block(np.abs(step) <= TOLERANCE * self.scale(point.unknowns))
        is_exact = self.throughout_block(np.abs(point.residuals) <= ROUNDING * point.sizes)
        return (close & is_short) | is_exact

    def _settle_in_noise(self, point: TrialPoint, step: Array, inverse: Inverse, running: Mask) -> tuple[Mask, Array]:
        """The blocks whose steps are only rounding, and their unknowns, with zero for what is only rounding itself.

        Where all the terms of an equation are zero, it inherits an error from the others that is large beside them.
        """
        largest_size = point.sizes.reshape(self._pattern.blocks, self._pattern.size, -1).max(axis=1)
        is_small = np.abs(point.residuals) <= 100 * ROUNDING * largest_size.repeat(self._pattern.size, axis=0)
        candidates = running & self.throughout_block(is_small)
        if self._pattern.links or not candidates.any():
            return np.zeros_like(running), point.unknowns
        noise = noise_in_unknowns(inverse, point.sizes)
        is_short = np.abs(step) <= noise + TOLERANCE * self.scale(point.unknowns)
        unknowns = point.unknowns - step
        unknowns[np.abs(unknowns) <= noise] = 0
        return candidates & self.throughout_block(is_short) & self._is_determined(point), unknowns

    def _take_last_step(self, point: TrialPoint, step: Array, farthest: Array) -> Array:
        """Only where it is short. At a root of zero it is not short against the root, but against the way there."""
        scale = np.maximum(self.scale(point.unknowns), farthest)
        is_short = self.throughout_block(np.abs(step) <= TOLERANCE * scale)
        return point.unknowns - self.select(is_short, step, 0.0)

    def _advance(
        self, data: Array, period: int, point: TrialPoint, step: Array, inverse: Inverse, running: Mask, bold: bool
    ) -> tuple[TrialPoint, Array | None, Mask, int]:
        """A step is halved until it is defined and, by the old Jacobian, leaves less to do than before.

        Gives the new point, the old Jacobian's step from it if that was needed, the blocks that no step helps, and
        the number of halvings.
        """
        step = self.select(running, step, 0.0)
        scale = np.maximum(self.scale(point.unknowns), np.abs(step)) + np.finfo(float).tiny
        stalled = np.zeros_like(running)
        halvings = 0
        whole_step = step
        while True:
            trial = self.point(data, period, point.unknowns - step)
            if not halvings and self._is_plain_progress(point, trial, running):
                return trial, None, stalled, halvings
            next_step = inverse.times(trial.residuals)
            is_nearer = self._is_shorter(next_step, whole_step, scale, bold)
            if not halvings and (running & ~is_nearer).any():
                # Beside an unknown at zero any change is large, so it is measured against all that bears on it.
                wider = np.fmax(scale, noise_in_unknowns(inverse, point.sizes) / ROUNDING)
                scale = self.select(is_nearer, scale, wider)
                is_nearer = self._is_shorter(next_step, whole_step, scale, bold)
            too_long = running & ~stalled & ~is_nearer
            if not too_long.any():
                return trial, next_step, stalled, halvings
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
        is_exact = np.isfinite(trial.residuals) & (np.abs(trial.residuals) <= ROUNDING * trial.sizes)
        unknowns = self.select(self.throughout_block(is_exact), trial.unknowns, point.unknowns)
        return self.point(data, period, unknowns)

    def _is_determined(self, point: TrialPoint) -> Mask:
        """Whether each unknown and each equation has a slope that is more than rounding, unlike that of X*Y/X = Y."""
        pattern = self._pattern
        entries, scenarios = np.nonzero(self.is_above_noise(point))
        is_felt = np.zeros(point.unknowns.shape, dtype=bool)
        is_felt[pattern.columns[entries], scenarios] = True
        feels = np.zeros_like(is_felt)
        feels[pattern.rows[entries], scenarios] = True
        return self.throughout_block(is_felt & feels)

    def _is_plain_progress(self, before: TrialPoint, after: TrialPoint, running: Mask) -> bool:
        """Whether the errors have fallen tenfold, and are still too large for the next step to be the last."""
        sizes = before.sizes + np.finfo(float).tiny
        squared_before = self._squared_length(before.residuals / sizes)[running]
        squared_after = self._squared_length(after.residuals / sizes)[running]
        return bool((squared_after < squared_before / 100).all() and squared_after.max() > (100 * TOLERANCE) ** 2)

    def _is_shorter(self, step: Array, earlier_step: Array, scale: Array, bold: bool) -> Mask:
        """An undefined step never is."""
        limit = np.inf if bold else self._squared_length(earlier_step / scale)
        return self._squared_length(step / scale) < limit

    def _squared_length(self, steps: Array) -> Array:
        """(blocks, scenarios)."""
        squares = (steps**2).reshape(self._pattern.blocks, self._pattern.size, -1)
        lengths: Array = squares.sum(axis=1)
        return lengths


def _has_flipped_link(first: Orientation | None, last: Orientation | None) -> bool:
    if first is None or last is None or first is last:
        return False
    return not np.array_equal(first(), last())
