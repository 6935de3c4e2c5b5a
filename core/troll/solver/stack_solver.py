"""Finds a start for the system of all periods, solves it, or says in which equation and period it fails."""

from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from modex.core.errors import InputError
from modex.core.text import Bilingual, _, joined
from modex.core.troll.language.operators import Array
from modex.core.troll.solver.diagnosis import Diagnosis
from modex.core.troll.solver.newton import Attempt, Convergence
from modex.core.troll.solver.problem import Problem, Terminal, Unsolved
from modex.core.troll.solver.sparse import dependent_rows_and_open_columns
from modex.core.troll.solver.stack import Stack
from modex.core.troll.solver.stage_solvers import StageFailure

PeriodSolver = Callable[[Problem, Array, int], None]  # fills in one period of a solution, with its leads as they stand

_MOST_ITERATIONS = 50
_OTHER_SIZES = (10.0, 0.1, 1e3)


def solve_together(problem: Problem, solution: Array, solve_period: PeriodSolver) -> None:
    """Fills in the solution, one scenario at a time, or leaves it as it was."""
    solver = _StackSolver(problem, solve_period)
    scenarios = [solver.solve(solution, scenario) for scenario in range(solution.shape[2])]
    solution[...] = np.stack(scenarios, axis=2)


class _StackSolver:
    def __init__(self, problem: Problem, solve_period: PeriodSolver) -> None:
        self._problem = problem
        self._solve_period = solve_period
        self._stack = Stack(problem)

    def solve(self, solution: Array, scenario: int) -> Array:
        """(periods, variables). A failure is explained by the first of the attempts that say the most."""
        stack = self._stack
        first = self._problem.span.start
        data = solution[:, :, scenario].copy()
        attempts = []
        for guess in self._guesses(data.copy()):
            attempt = stack.newton.iterate(data, first, guess, _MOST_ITERATIONS)
            if attempt.convergence.item() == Convergence.SOLVED:
                stack.write(data, attempt.unknowns)
                return data
            attempts.append(attempt)
        best = max(attempts, key=lambda attempt: attempt.convergence.item())
        raise Unsolved(self._explain(data, best), solution, range(first, first))

    def _guesses(self, given: Array) -> Iterator[Array]:
        """The data, then history throughout, then the periods solved in turn, and then other sizes in place of 1."""
        from_data = self._stack.read(self._carried_forward(given, keep_data=True))
        yield from_data
        at_rest = self._carried_forward(given, keep_data=False)
        from_history = self._stack.read(at_rest)
        if not np.array_equal(from_history, from_data):
            yield from_history
        self._stack.write(at_rest, from_history)
        for period in self._problem.span:
            with suppress(StageFailure, InputError):  # a held unknown may be out of reach within its own period
                self._solve_period(self._problem, at_rest[:, :, None], period)
        yield self._stack.read(at_rest)
        for size in _OTHER_SIZES:
            resized = self._stack.read(self._carried_forward(given, keep_data=True, otherwise=size))
            if not np.array_equal(resized, from_data):
                yield resized

    def _carried_forward(self, given: Array, keep_data: bool, otherwise: float = 1.0) -> Array:
        """Each unknown takes its data or its value in the period before, in the order asked for."""
        model = self._problem.model
        data = given.copy()
        for period in self._problem.span:
            columns = [model.variables[name] for name in self._problem.unknowns_in(period)]
            own = data[period, columns]
            before = data[max(period - 1, 0), columns]
            preferred = own if keep_data else before
            guess = np.where(np.isnan(preferred), np.fmax(own, before), preferred)
            data[period, columns] = np.nan_to_num(guess, nan=otherwise)
        return data

    def _explain(self, data: Array, attempt: Attempt) -> Bilingual:
        point = self._stack.newton.point(data, self._problem.span.start, attempt.unknowns)
        convergence = attempt.convergence.item()
        if convergence == Convergence.UNDEFINED:
            return self._explain_undefined(data, point.residuals)
        if convergence == Convergence.NO_CONVERGENCE:
            row = int(point.errors.argmax())
            period, position = self._stack.equation_at(row)
            diagnosis = self._diagnosis(data, period)
            cause = diagnosis.describe_last_point(position, self._stack.unknown_at(row)[1], scenario=0)
            together = _("The model has leads, so all periods are solved together, and this error is the largest.")
            return joined([diagnosis.message([position], cause), together], " ")
        return self._explain_singular(data, point.slopes * self._stack.newton.is_above_noise(point))

    def _explain_undefined(self, data: Array, residuals: Array) -> Bilingual:
        """The first equation that lacks a value, or else the first that is undefined."""
        is_undefined = ~np.isfinite(residuals).reshape(len(self._problem.span), -1)
        messages = []
        for period, by_equation in zip(self._problem.span, is_undefined, strict=True):
            if by_equation.any():
                diagnosis = self._diagnosis(data, period)
                blame = diagnosis.blame_undefined(np.flatnonzero(by_equation).tolist(), scenario=0)
                messages.append(diagnosis.message(blame.positions, blame.cause))
                if blame.is_missing:
                    return messages[-1]
        return messages[0]

    def _explain_singular(self, data: Array, slopes: Array) -> Bilingual:
        rows, columns = dependent_rows_and_open_columns(self._stack.pattern, slopes)
        period, position = self._stack.equation_at(int(rows[0]))
        left_open = [self._stack.unknown_at(column) for column in columns.tolist()]
        instruments = [(at, name) for at, name in left_open if name not in self._problem.model.endogenous]
        unknown_period, name = (instruments or left_open)[0]
        cause = _(
            "the system of all periods is singular, so it does not determine {name} in {period}",
            name=name,
            period=self._problem.periods[unknown_period],
        )
        message = self._diagnosis(data, period).message([position], cause)
        span = self._problem.span
        last_period = self._stack.equation_at(int(rows[-1]))[0]
        if self._problem.terminal is Terminal.FLAT and last_period >= span.stop - self._problem.model.longest_lead:
            advice = _("A flat end may leave its level open. Give its values after the last period in the data.")
            return joined([message, advice], " ")
        return message

    def _diagnosis(self, data: Array, period: int) -> Diagnosis:
        return Diagnosis(self._problem, data[:, :, None], period)
