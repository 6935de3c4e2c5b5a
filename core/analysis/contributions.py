"""Splits the log deviation between two runs among its causes, in a way that no order of them affects.

The structure (coefficients, start, equations) and the inputs as one group get their Shapley values: the mean effect
over every order of changing them. Within the inputs, MODEX's effects add up as they are, since it is linear in logs.
"""

from dataclasses import dataclass
from itertools import combinations
from math import comb

import numpy as np

from modex.core.analysis.differences import Differences
from modex.core.analysis.reruns import check_reproduced
from modex.core.errors import ModexError, SolveError
from modex.core.forecast.result import Result
from modex.core.forecast.system import System
from modex.core.model.series import FX, Series
from modex.core.text import _
from modex.core.troll.language.operators import Array

COEFFICIENTS, START, ADD_FACTORS, EQUATIONS = "coefficients", "start", "add-factors", "equations"

Source = Series | str


@dataclass(frozen=True, eq=False)
class Contributions:
    series: tuple[Series, ...]  # those that are above zero throughout, so that they have a log
    by_source: dict[Source, Array]  # 100 x the log deviation, by year and series


def contributions(differences: Differences) -> Contributions:
    changed = {
        COEFFICIENTS: differences.coefficients or differences.weights,
        START: differences.start,
        EQUATIONS: differences.equations,
    }
    structure = [source for source, differs in changed.items() if differs]
    inputs: list[Source] = [*differences.rates, *([ADD_FACTORS] if differences.add_factors else [])]
    corners = [frozenset(part) for size in range(len(structure) + 1) for part in combinations(structure, size)]
    try:
        logs = {corner: _log_indices(differences, corner, inputs) for corner in corners}
    except ModexError as error:
        raise SolveError(
            _(
                "The deviation cannot be split, because a mixture of the two runs cannot be solved. {cause}",
                cause=error.text,
            )
        ) from error

    has_log = np.all([np.isfinite(table).all(axis=(0, 2)) for table in logs.values()], axis=0)
    logs = {corner: table[:, has_log] for corner, table in logs.items()}
    series = tuple(one for one, kept in zip(differences.series, has_log, strict=True) if kept)
    for run, corner, scenario in ((differences.reference, corners[0], 0), (differences.alternative, corners[-1], 1)):
        indices = (100 * np.exp(logs[corner][-1, :, scenario] / 100)).tolist()
        check_reproduced(run, differences.years[-1], zip(series, indices, strict=True))

    def weight(before: int) -> float:
        """The share of all orders in which a cause comes right after a given set of so many others."""
        return 1 / ((len(structure) + 1) * comb(len(structure), before))

    parts = {source: np.zeros((len(differences.years), len(series))) for source in (*inputs, *structure)}
    for corner, table in logs.items():
        for source, effect in zip(inputs, _effects_of_inputs(table, len(inputs)), strict=True):
            parts[source] += weight(len(corner)) * effect
        for source in set(structure) - corner:
            step = logs[corner | {source}] - table
            parts[source] += weight(len(corner)) * step[..., 0] + weight(len(corner) + 1) * step[..., 1]
    if parts:  # differences within the tolerance are no source, but the parts must add up to the runs' own figures
        whole = _own_logs(differences.alternative, series, differences.years)
        whole -= _own_logs(differences.reference, series, differences.years)
        shared = _adding_up(np.stack(list(parts.values()), axis=2), whole[..., None])
        parts = dict(zip(parts, shared, strict=True))
    return Contributions(series, parts)


def _own_logs(run: Result, series: tuple[Series, ...], years: range) -> Array:
    """By year and series. The krone is unchanged where it was not given."""
    indices = [[index or 100.0 for index in run.figures.column(one, years).indices] for one in series]
    logs: Array = 100 * np.log(np.array(indices).T / 100)
    return logs


def _log_indices(differences: Differences, corner: frozenset[str], inputs: list[Source]) -> Array:
    """With the alternative's structure where `corner` says so. By year, series and scenario.

    The scenarios are: no input changed, all of them, each alone, and all but each.
    """
    old, new, years = differences.reference, differences.alternative, differences.years
    version = (new if (COEFFICIENTS if differences.weights else EQUATIONS) in corner else old).version
    coefficients = (
        old.coefficients | new.coefficients if COEFFICIENTS in corner else new.coefficients | old.coefficients
    )
    beginning = new if START in corner else old
    adjustable = tuple(one for one in old.add_factors | new.add_factors if one in version.solved)
    system = System(version, beginning.databank, coefficients, beginning.start, FX in differences.series, adjustable)

    alone = np.eye(len(inputs), dtype=bool)
    switches = np.hstack([np.tile([False, True], (len(inputs), 1)), alone, ~alone])
    is_changed = dict(zip(inputs, switches, strict=True))
    never = np.zeros(switches.shape[1], dtype=bool)
    # A series that only one of the models takes is part of its equations, and keeps that run's rates.
    before = {
        one: (old if one in old.version.shiftable else new).assumptions.rates.get(one, (0.0,)) for one in system.assumed
    }
    rates = np.where(
        [is_changed.get(series, never) for series in system.assumed],
        system.rates(new.assumptions.rates, years),
        system.rates(before, years),
    )
    added = np.where(
        is_changed.get(ADD_FACTORS, never),
        system.add_factors(new.add_factors, years),
        system.add_factors(old.add_factors, years),
    )
    levels = system.solve(rates, added).levels[:, [system.series.index(series) for series in differences.series]]
    with np.errstate(all="ignore"):
        logs: Array = 100 * (np.log(levels[1:]) - np.log(levels[0]))
    return logs


def _effects_of_inputs(logs: Array, count: int) -> Array:
    """By input: the mean of its effect when it comes first and last.

    Only an edited model that is not linear in logs leaves a rest.
    """
    neither, both = logs[..., :1], logs[..., 1:2]
    effects = (logs[..., 2 : 2 + count] - neither + both - logs[..., 2 + count :]) / 2
    return _adding_up(effects, both - neither)


def _adding_up(effects: Array, whole: Array) -> Array:
    """From effects by year, series and source, to effects by source that share the rest by their size."""
    sizes = np.abs(effects) + np.finfo(float).tiny
    rest = whole - effects.sum(axis=2, keepdims=True)
    shared: Array = effects + rest * (sizes / sizes.sum(axis=2, keepdims=True))
    return shared.transpose(2, 0, 1)
