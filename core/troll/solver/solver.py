"""Solves a model, period by period and stage by stage, for many scenarios at once."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache

import numpy as np

from modex.core.collector import collector_paused
from modex.core.frozen import FrozenDict
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.solver.diagnosis import Diagnosis
from modex.core.troll.solver.problem import Problem, Terminal, UnknownsByPeriod, Unsolved
from modex.core.troll.solver.stage_solvers import StageFailure, StageSolver, choose_solver
from modex.core.troll.solver.stages import Section, plan_sections


def solve(
    model: Model,
    coefficients: FrozenDict[str, float],
    data: Array,
    periods: Sequence[str],
    first: int,
    *,
    last: int | None = None,
    unknowns: UnknownsByPeriod | None = None,
    terminal: Terminal = Terminal.DATA,
) -> Array:
    """A copy of the data in which the unknowns are solved for, from position `first` to `last`, or else to the end.

    The data's shape is (periods, `model.variables`, scenarios), and NaN is unknown. They should have `periods_before`
    the first and `periods_after` the last. `periods` names them for messages. The coefficients go before the model's.
    An unknown's first guess is its own data, or else its value in the period before.

    A period that is not in `unknowns` is solved for `model.endogenous`. To hold Y while G is solved for, give that
    period `model.endogenous - {"Y"} | {"G"}`, and Y's value in the data.

    Where an unknown has a lead, all periods are solved as one system. `Terminal.FLAT` fills in those after `last`.
    Raises `Unsolved`, or an `InputError` where the equations cannot be paired with the unknowns.
    """
    span = range(first, len(periods) if last is None else last + 1)
    if first < model.longest_lag:
        raise ValueError(f"The data must start {model.longest_lag} periods before the first one to solve.")
    if span.stop + model.longest_lead > len(periods):
        raise ValueError(f"The data must go on for {model.longest_lead} periods after the last one to solve.")
    if np.shape(data)[:2] != (len(periods), len(model.variables)):
        raise ValueError(f"The data must have {len(periods)} periods and {len(model.variables)} variables.")
    problem = Problem(model, coefficients, periods, span, unknowns or {}, terminal)
    solution = np.array(data, dtype=float, order="C")
    with np.errstate(all="ignore"), collector_paused():
        if terminal is Terminal.FLAT:
            _continue_flat(problem, solution)
        if problem.looks_ahead:
            from modex.core.troll.solver.stack_solver import solve_together  # it loads SciPy

            solve_together(problem, solution, _solve_period)
        else:
            _solve_in_turn(problem, solution, data)
        if terminal is Terminal.FLAT:
            _continue_flat(problem, solution)
    return solution


def _solve_in_turn(problem: Problem, solution: Array, given: Array) -> None:
    for period in problem.span:
        try:
            _solve_period(problem, solution, period)
        except StageFailure as failure:
            solution[period, failure.stage.columns] = failure.stage.levels(failure.unknowns)
            message = Diagnosis(problem, solution, period).explain(failure)
            solution[period:] = given[period:]
            raise Unsolved(message, solution, range(problem.span.start, period)) from None


def _solve_period(problem: Problem, solution: Array, period: int) -> None:
    for solver in _section_solvers(problem.model, problem.coefficients, problem.unknowns_in(period)):
        solver.solve(solution, period)


def _continue_flat(problem: Problem, solution: Array) -> None:
    """After the last period an unknown keeps its value, and so does any other series where it has no data."""
    model = problem.model
    end = problem.span.stop
    unknowns = model.endogenous | problem.unknowns_in(end - 1)
    solution[end:, [model.variables[name] for name in unknowns]] = np.nan
    for period in range(end, len(solution)):
        np.copyto(solution[period], solution[period - 1], where=np.isnan(solution[period]))


class _SectionSolver:
    def __init__(self, section: Section, coefficients: Mapping[str, float]) -> None:
        self._section = section
        self._coefficients = coefficients

    def solve(self, solution: Array, period: int) -> None:
        """Many scenarios need no chain to keep NumPy busy. One that fails is solved in turn, to find the fault."""
        if self._section.is_chain and solution.shape[2] == 1:
            with suppress(StageFailure):
                return _fill_in(solution, period, self._at_once)
        return _fill_in(solution, period, self._in_turn)

    @cached_property
    def _at_once(self) -> list[StageSolver]:
        return [choose_solver(self._section.chain, self._coefficients)]

    @cached_property
    def _in_turn(self) -> list[StageSolver]:
        return [choose_solver(stage, self._coefficients) for stage in self._section.stages]


def _fill_in(solution: Array, period: int, solvers: list[StageSolver]) -> None:
    data = solution.reshape(-1, solution.shape[2])
    current = solution[period]
    for solver in solvers:
        unknowns = solver.solve(data, period)
        current[solver.stage.columns] = solver.stage.levels(unknowns)


@lru_cache(maxsize=8)
def _section_solvers(
    model: Model, coefficients: FrozenDict[str, float], unknowns: frozenset[str]
) -> list[_SectionSolver]:
    values = model.values | coefficients
    return [_SectionSolver(section, values) for section in plan_sections(model, unknowns)]
