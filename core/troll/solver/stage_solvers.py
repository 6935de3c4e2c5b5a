"""Solves one stage for one period, or says why it cannot be done."""

from collections.abc import Mapping
from functools import cached_property
from itertools import islice
from typing import Literal

import numpy as np

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.guesses import Domain, first_guess, other_guesses, uneven
from modex.core.troll.solver.inversion import LARGEST_DENSE, inverter
from modex.core.troll.solver.newton import TOLERANCE, Mask, Newton, Outcome
from modex.core.troll.solver.stages import Stage

_LARGEST_LOG = 700.0  # a little inside the range of floats
_ITERATIONS_IN_CHAIN = 20
_GUESSES_IN_LARGE_BLOCK = 3

Cause = Literal["undefined", "singular", "no convergence", "explodes"]


class Stuck(Exception):
    """A stage has no solution. `badness` is positive at the equations and scenarios to blame."""

    def __init__(self, stage: Stage, cause: Cause, badness: Array | Mask, unknowns: Array) -> None:
        self.stage, self.cause, self.badness, self.unknowns = stage, cause, badness.astype(float), unknowns


class LinearSolver:
    """One step is exact, and the Jacobian is factorised once for all periods and scenarios."""

    def __init__(self, stage: Stage, coefficients: Mapping[str, float]) -> None:
        self.stage = stage
        constants = stage.graph.constants(coefficients)
        self._residuals = stage.residual_tape.bind(constants)
        self._inverse = inverter(stage.pattern)(-constants[stage.slopes, None])
        self._condition = float(self._inverse.condition.max())
        self._refinements = (self._condition > 1e3) + 2 * (self._condition > 1e8)

    def solve(self, data: Array, period: int) -> Array:
        residuals = self._residuals(data, period, 0.0)
        unknowns = self._inverse.times(residuals)
        for _ in range(self._refinements):  # each removes the rounding error of the step before
            unknowns += self._inverse.times(self._residuals(data, period, unknowns))
        if self._condition == np.inf or not np.abs(unknowns).max() < _LARGEST_LOG:
            if (undefined := ~np.isfinite(residuals)).any():
                raise Stuck(self.stage, "undefined", undefined, np.zeros_like(residuals))
            if (singular := np.isinf(self._inverse.condition)).any():
                raise Stuck(self.stage, "singular", singular.repeat(self.stage.pattern.size, axis=0), unknowns)
            _require_in_range(self.stage, unknowns)
        return unknowns


class NonlinearSolver:
    def __init__(self, stage: Stage, coefficients: Mapping[str, float]) -> None:
        self.stage, self._coefficients = stage, coefficients
        self._newton = Newton(stage, stage.graph.constants(coefficients))

    def solve(self, data: Array, period: int) -> Array:
        guess = first_guess(self.stage, data, period)
        outcomes, unknowns, _ = self._newton.iterate(data, period, guess)
        if outcomes.min() < Outcome.SOLVED:
            outcomes, unknowns = self._retried(data, period, guess, outcomes, unknowns)
            self._require_solved(data, period, outcomes, unknowns)
            self._require_isolated(data, period, outcomes == Outcome.FLAT, unknowns)
        _require_in_range(self.stage, unknowns)
        return unknowns

    @cached_property
    def _domain(self) -> Domain:
        return Domain(self.stage, self._coefficients)

    def _retried(
        self, data: Array, period: int, first: Array, outcomes: Indices, unknowns: Array
    ) -> tuple[Indices, Array]:
        """Each block keeps the first of its best attempts. Only the scenarios that need it are tried again."""
        outcomes, unknowns = outcomes.copy(), unknowns.copy()
        most = _GUESSES_IN_LARGE_BLOCK if self.stage.pattern.size > LARGEST_DENSE else None
        skipped = int(not (outcomes == Outcome.UNDEFINED).any())
        for number, guess in islice(enumerate(other_guesses(self.stage, first)), skipped, most):
            failed = np.flatnonzero((outcomes < Outcome.FLAT).any(axis=0))
            if not len(failed):
                break
            own = data if len(failed) == data.shape[1] else data[:, failed]
            before, kept = outcomes[:, failed], unknowns[:, failed]
            start = np.where(self._newton.by_equation(before < Outcome.FLAT), guess[:, failed], kept)
            attempt = self._newton.iterate(own, period, self._domain.entered(own, period, start), bold=number % 4 == 1)
            better = (before < Outcome.FLAT) & (attempt.outcomes > before)
            # Inside the domain, what is still undefined is the true cause.
            better |= (before == Outcome.UNDEFINED) & (number == 0)
            outcomes[:, failed] = np.where(better, attempt.outcomes, before)
            unknowns[:, failed] = np.where(self._newton.by_equation(better), attempt.unknowns, kept)
        return outcomes, unknowns

    def _require_solved(self, data: Array, period: int, outcomes: Indices, unknowns: Array) -> None:
        worst = outcomes.min()
        if worst >= Outcome.FLAT:
            return
        failed = self._newton.by_equation(outcomes == worst)
        if worst == Outcome.SINGULAR:
            raise Stuck(self.stage, "singular", failed, unknowns)
        errors = np.where(failed, self._newton.point(data, period, unknowns).errors + np.finfo(float).tiny, 0.0)
        if worst == Outcome.UNDEFINED:
            raise Stuck(self.stage, "undefined", np.isinf(errors), unknowns)
        raise Stuck(self.stage, "no convergence", errors, unknowns)

    def _require_isolated(self, data: Array, period: int, flat: Mask, unknowns: Array) -> None:
        """Newton's method comes back to a double root from nearby. Where other values do as well, it does not."""
        if not flat.any():
            return
        nudge = np.maximum(self._newton.scale(unknowns), 1) * uneven(self.stage) / 100
        for sign in (1, -1):
            start = unknowns + np.where(self._newton.by_equation(flat), sign * nudge, 0.0)
            outcomes, again, _ = self._newton.iterate(data, period, start)
            returned = self._newton.throughout_block(np.abs(again - unknowns) < nudge / 10)
            holds = self._newton.throughout_block(self._newton.point(data, period, again).errors <= TOLERANCE)
            # Several equations may hold along a curve, which the nudge leaves. They are singular beside it too.
            dependent = (outcomes == Outcome.SINGULAR) & (self.stage.pattern.size > 1)
            if (singular := flat & ~returned & (holds | dependent)).any():
                raise Stuck(self.stage, "singular", self._newton.by_equation(singular), unknowns)


class ChainSolver:
    """Solves a nonlinear chain as one system, where that plainly gives what its blocks would give in turn."""

    def __init__(self, stage: Stage, coefficients: Mapping[str, float]) -> None:
        self.stage = stage
        self._newton = Newton(stage, stage.graph.constants(coefficients))

    def solve(self, data: Array, period: int) -> Array:
        guess = first_guess(self.stage, data, period)
        outcomes, unknowns, swap_unknowns = self._newton.iterate(data, period, guess, _ITERATIONS_IN_CHAIN)
        errors = self._newton.point(data, period, unknowns).errors  # the last step may have tipped a comparison
        # A link that has turned may have been thrown to another root by the errors of those before it.
        if swap_unknowns or outcomes.min() < Outcome.SOLVED or errors.max() > TOLERANCE:
            raise Stuck(self.stage, "no convergence", errors, unknowns)
        _require_in_range(self.stage, unknowns)
        return unknowns


StageSolver = LinearSolver | NonlinearSolver | ChainSolver


def stage_solver(stage: Stage, coefficients: Mapping[str, float]) -> StageSolver:
    if stage.is_linear:
        return LinearSolver(stage, coefficients)
    return (ChainSolver if stage.pattern.links else NonlinearSolver)(stage, coefficients)


def _require_in_range(stage: Stage, unknowns: Array) -> None:
    limits = np.full((len(unknowns), 1), np.inf)
    limits[stage.in_logs] = _LARGEST_LOG
    if (beyond := ~(np.abs(unknowns) < limits)).any():
        raise Stuck(stage, "explodes", beyond, unknowns)
