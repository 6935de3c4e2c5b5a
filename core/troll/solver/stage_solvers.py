"""Solves one stage for one period, or says why it cannot be done."""

from collections.abc import Mapping
from enum import Enum, auto
from functools import cached_property
from itertools import islice

import numpy as np

from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.solver.guesses import DomainRepair, first_guess, other_guesses, uneven_fractions
from modex.core.troll.solver.inversion import LARGEST_DENSE, choose_inverter
from modex.core.troll.solver.newton import TOLERANCE, Attempt, Convergence, Mask, Newton
from modex.core.troll.solver.stages import Stage

_LARGEST_LOG = 700.0  # a little inside the range of floats
_ITERATIONS_IN_CHAIN = 20
_GUESSES_IN_LARGE_BLOCK = 4


class FailureCause(Enum):
    UNDEFINED = auto()
    SINGULAR = auto()
    NO_CONVERGENCE = auto()
    EXPLODES = auto()


class StageFailure(Exception):
    """A stage has no solution. `badness` is (equations, scenarios), and positive at those to blame."""

    def __init__(self, stage: Stage, cause: FailureCause, badness: Array | Mask, unknowns: Array) -> None:
        self.stage = stage
        self.cause = cause
        self.badness = badness.astype(float)
        self.unknowns = unknowns  # where the solver stopped


class LinearSolver:
    """One step is exact, and the Jacobian is factorised once for all periods and scenarios."""

    def __init__(self, stage: Stage, coefficients: Mapping[str, float]) -> None:
        self.stage = stage
        constants = stage.graph.constants(coefficients)
        self._residuals = stage.residual_tape.bind(constants)
        invert = choose_inverter(stage.pattern)
        self._inverse = invert(-constants[stage.slopes, None])
        condition = float(self._inverse.condition.max())
        self._is_singular = condition == np.inf
        self._refinements = _count_refinements(condition)

    def solve(self, data: Array, period: int) -> Array:
        residuals = self._residuals(data, period, 0.0)
        unknowns = self._inverse.times(residuals)
        for _ in range(self._refinements):
            unknowns += self._inverse.times(self._residuals(data, period, unknowns))
        is_moderate = np.abs(unknowns).max() < _LARGEST_LOG  # one cheap test spares most periods the others
        if self._is_singular or not is_moderate:
            self._require_solved(residuals, unknowns)
        return unknowns

    def _require_solved(self, residuals: Array, unknowns: Array) -> None:
        undefined = ~np.isfinite(residuals)
        if undefined.any():
            raise StageFailure(self.stage, FailureCause.UNDEFINED, undefined, np.zeros_like(residuals))
        if self._is_singular:
            singular = np.isinf(self._inverse.condition).repeat(self.stage.pattern.size, axis=0)
            raise StageFailure(self.stage, FailureCause.SINGULAR, singular, unknowns)
        _require_in_range(self.stage, unknowns)


class NonlinearSolver:
    """Newton's method, from other guesses too where the first one fails."""

    def __init__(self, stage: Stage, coefficients: Mapping[str, float]) -> None:
        self.stage = stage
        self._coefficients = coefficients
        self._newton = _prepare_newton(stage, coefficients)

    def solve(self, data: Array, period: int) -> Array:
        guess = first_guess(self.stage, data, period)
        attempt = self._newton.iterate(data, period, guess)
        unknowns = attempt.unknowns
        if attempt.convergence.min() < Convergence.SOLVED:
            convergence, unknowns = self._retry(data, period, attempt)
            self._require_solved(data, period, convergence, unknowns)
            self._require_isolated(data, period, convergence == Convergence.FLAT, unknowns)
        _require_in_range(self.stage, unknowns)
        return unknowns

    @cached_property
    def _domain(self) -> DomainRepair:
        return DomainRepair(self.stage, self._coefficients)

    def _retry(self, data: Array, period: int, first: Attempt) -> tuple[Indices, Array]:
        """Each block keeps the first of its best attempts. Only the scenarios that need it are tried again."""
        newton = self._newton
        convergence = first.convergence.copy()
        unknowns = first.unknowns.copy()
        guesses = other_guesses(self.stage, data, period, bool((convergence == Convergence.UNDEFINED).any()))
        most_guesses = _GUESSES_IN_LARGE_BLOCK if self.stage.pattern.size > LARGEST_DENSE else None
        for number, guess in enumerate(islice(guesses, most_guesses)):
            scenarios = np.flatnonzero((convergence < Convergence.FLAT).any(axis=0))
            if not len(scenarios):
                break
            scenario_data = data if len(scenarios) == data.shape[1] else data[:, scenarios]
            old_convergence = convergence[:, scenarios]
            old_unknowns = unknowns[:, scenarios]
            unsolved = old_convergence < Convergence.FLAT

            start = newton.select(unsolved, guess.unknowns[:, scenarios], old_unknowns)
            start = self._domain.move_inside(scenario_data, period, start)
            attempt = newton.iterate(scenario_data, period, start, bold=guess.is_bold)

            is_better = unsolved & (attempt.convergence > old_convergence)
            if number == 0:  # inside the domain, what is still undefined is the true cause
                is_better |= old_convergence == Convergence.UNDEFINED
            convergence[:, scenarios] = np.where(is_better, attempt.convergence, old_convergence)
            unknowns[:, scenarios] = newton.select(is_better, attempt.unknowns, old_unknowns)
        return convergence, unknowns

    def _require_solved(self, data: Array, period: int, convergence: Indices, unknowns: Array) -> None:
        worst = convergence.min()
        if worst >= Convergence.FLAT:
            return
        failed = self._newton.by_equation(convergence == worst)
        if worst == Convergence.SINGULAR:
            raise StageFailure(self.stage, FailureCause.SINGULAR, failed, unknowns)
        errors = self._newton.point(data, period, unknowns).errors
        badness = np.where(failed, errors + np.finfo(float).tiny, 0.0)
        if worst == Convergence.UNDEFINED:
            raise StageFailure(self.stage, FailureCause.UNDEFINED, np.isinf(badness), unknowns)
        raise StageFailure(self.stage, FailureCause.NO_CONVERGENCE, badness, unknowns)

    def _require_isolated(self, data: Array, period: int, flat: Mask, unknowns: Array) -> None:
        """Newton's method comes back to a double root from nearby. Where other values do as well, it does not."""
        if not flat.any():
            return
        newton = self._newton
        nudge = np.maximum(newton.scale(unknowns), 1) * uneven_fractions(self.stage) / 100
        for sign in (1, -1):
            start = unknowns + newton.select(flat, sign * nudge, 0.0)
            attempt = newton.iterate(data, period, start)
            has_returned = newton.throughout_block(np.abs(attempt.unknowns - unknowns) < nudge / 10)
            errors = newton.point(data, period, attempt.unknowns).errors
            holds = newton.throughout_block(errors <= TOLERANCE)
            # Several equations may hold along a curve, which the nudge leaves. They are singular beside it too.
            is_dependent = (attempt.convergence == Convergence.SINGULAR) & (self.stage.pattern.size > 1)
            singular = flat & ~has_returned & (holds | is_dependent)
            if singular.any():
                raise StageFailure(self.stage, FailureCause.SINGULAR, newton.by_equation(singular), unknowns)


class ChainSolver:
    """Solves a nonlinear chain as one system, where that plainly gives what its blocks would give in turn."""

    def __init__(self, stage: Stage, coefficients: Mapping[str, float]) -> None:
        self.stage = stage
        self._newton = _prepare_newton(stage, coefficients)

    def solve(self, data: Array, period: int) -> Array:
        guess = first_guess(self.stage, data, period)
        convergence, unknowns, has_flipped_link = self._newton.iterate(data, period, guess, _ITERATIONS_IN_CHAIN)
        errors = self._newton.point(data, period, unknowns).errors  # the last step may have tipped a comparison
        # A link that has flipped may have been thrown to another root by the errors of those before it.
        if has_flipped_link or convergence.min() < Convergence.SOLVED or errors.max() > TOLERANCE:
            raise StageFailure(self.stage, FailureCause.NO_CONVERGENCE, errors, unknowns)
        _require_in_range(self.stage, unknowns)
        return unknowns


StageSolver = LinearSolver | NonlinearSolver | ChainSolver


def choose_solver(stage: Stage, coefficients: Mapping[str, float]) -> StageSolver:
    if stage.is_linear:
        return LinearSolver(stage, coefficients)
    if stage.pattern.links:
        return ChainSolver(stage, coefficients)
    return NonlinearSolver(stage, coefficients)


def _prepare_newton(stage: Stage, coefficients: Mapping[str, float]) -> Newton:
    evaluate = stage.newton_tape.bind(stage.graph.constants(coefficients))
    return Newton(evaluate, stage.pattern, stage.in_logs)


def _count_refinements(condition: float) -> int:
    """Each further step removes the rounding error of the one before."""
    if condition > 1e8:
        return 3
    return 1 if condition > 1e3 else 0


def _require_in_range(stage: Stage, unknowns: Array) -> None:
    limits = np.full((len(unknowns), 1), np.inf)
    limits[stage.in_logs] = _LARGEST_LOG
    is_in_range = np.abs(unknowns) < limits
    if not is_in_range.all():
        raise StageFailure(stage, FailureCause.EXPLODES, ~is_in_range, unknowns)
