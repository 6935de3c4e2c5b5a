"""Solves a model, period by period and stage by stage, for many scenarios at once."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache

import numpy as np

from modex.core.collector import collector_paused
from modex.core.frozen import FrozenDict
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.solver.diagnosis import Scene
from modex.core.troll.solver.plan import Section, plan
from modex.core.troll.solver.stage_solvers import StageSolver, Stuck, stage_solver


def solve(model: Model, coefficients: FrozenDict[str, float], data: Array, periods: Sequence[str], first: int) -> Array:
    """A copy of the data in which the unknowns are solved for, from position `first` to the last period.

    The data's axes are the periods, `model.variables` and the scenarios. NaN is unknown. `periods` names them for
    messages, and `first` must leave room for the longest lag. The coefficients override the model's own values.
    """
    if first < model.longest_lag:
        raise ValueError(f"The data must start {model.longest_lag} periods before the first one to solve.")
    if np.shape(data)[:2] != (len(periods), len(model.variables)):
        raise ValueError(f"The data must have {len(periods)} periods and {len(model.variables)} variables.")
    solution = np.array(data, dtype=float, order="C")
    with np.errstate(all="ignore"), collector_paused():
        solvers = _solvers(model, coefficients)
        for period in range(first, len(periods)):
            try:
                for solver in solvers:
                    solver.solve(solution, period)
            except Stuck as stuck:
                solution[period, stuck.stage.columns] = stuck.stage.levels(stuck.unknowns)
                raise Scene(model, model.values | coefficients, solution, periods, period).error(stuck) from None
    return solution


class _SectionSolver:
    def __init__(self, section: Section, coefficients: Mapping[str, float]) -> None:
        self._section, self._coefficients = section, coefficients

    def solve(self, solution: Array, period: int) -> None:
        """Many scenarios need no chain to keep NumPy busy. One that fails is solved in turn, to find the fault."""
        if self._section.is_chain and solution.shape[2] == 1:
            with suppress(Stuck):
                return _fill_in(solution, period, self._at_once)
        return _fill_in(solution, period, self._in_turn)

    @cached_property
    def _at_once(self) -> list[StageSolver]:
        return [stage_solver(self._section.chain, self._coefficients)]

    @cached_property
    def _in_turn(self) -> list[StageSolver]:
        return [stage_solver(stage, self._coefficients) for stage in self._section.stages]


def _fill_in(solution: Array, period: int, solvers: list[StageSolver]) -> None:
    rows, current = solution.reshape(-1, solution.shape[2]), solution[period]
    for solver in solvers:
        current[solver.stage.columns] = solver.stage.levels(solver.solve(rows, period))


@lru_cache(maxsize=8)
def _solvers(model: Model, coefficients: FrozenDict[str, float]) -> list[_SectionSolver]:
    values = model.values | coefficients
    return [_SectionSolver(section, values) for section in plan(model)]
