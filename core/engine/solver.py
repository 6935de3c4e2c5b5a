"""Solves a model, period by period and stage by stage, for many scenarios at once."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from modex.core.engine.diagnosis import Scene
from modex.core.engine.model import Model
from modex.core.engine.newton import LinearSolver, NonlinearSolver, Stuck
from modex.core.engine.operators import Array
from modex.core.engine.stages import Stage, plan
from modex.core.frozen import Frozen

_LARGEST_LOG = 700.0  # a little inside the range of floats


def solve(model: Model, coefficients: Frozen[str, float], data: Array, periods: Sequence[str], first: int) -> Array:
    """A copy of the data in which the unknowns are solved for, from position `first` to the last period.

    The data's axes are the periods, `model.variables` and the scenarios. NaN is unknown. `periods` names them for
    messages, and `first` must leave room for the longest lag. The coefficients override the model's own values.
    """
    if first < model.longest_lag:
        raise ValueError(f"The data must start {model.longest_lag} periods before the first one to solve.")
    solution = np.array(data, dtype=float, order="C")
    rows = solution.reshape(-1, solution.shape[2])
    with np.errstate(all="ignore"):
        solvers = _solvers(model, coefficients)
        for period in range(first, len(periods)):
            for solver in solvers:
                stage = solver.stage
                try:
                    unknowns = solver.solve(rows, period)
                except Stuck as stuck:
                    solution[period, stage.columns] = _levels(stage, stuck.unknowns)
                    scene = Scene(model, model.values | coefficients, solution, periods, period, stage)
                    raise scene.stuck(stuck) from None
                if not np.abs(unknowns).max() < _LARGEST_LOG and (exploded := _exploded(stage, unknowns)):
                    raise Scene(model, coefficients, solution, periods, period, stage).exploded(exploded[0])
                solution[period, stage.columns] = _levels(stage, unknowns)
    return solution


@lru_cache(maxsize=8)
def _solvers(model: Model, coefficients: Frozen[str, float]) -> list[LinearSolver | NonlinearSolver]:
    graph, stages = plan(model)
    constants = graph.constants(model.values | coefficients)
    return [(LinearSolver if stage.is_linear else NonlinearSolver)(stage, constants) for stage in stages]


def _levels(stage: Stage, unknowns: Array) -> Array:
    if len(stage.in_logs):
        unknowns[stage.in_logs] = np.exp(unknowns[stage.in_logs])
    return unknowns


def _exploded(stage: Stage, unknowns: Array) -> list[int]:
    """The rows of the unknowns that no float can hold."""
    limits = np.full(len(unknowns), np.inf)
    limits[stage.in_logs] = _LARGEST_LOG
    return [int(row) for row in np.flatnonzero(~(np.abs(unknowns).max(axis=1) < limits))]
