"""Simulates any model dynamically over a data set: each period's lags come from the solution before it."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.text import listed
from modex.core.troll.language.model import Model
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.observation import missing_values, with_definitions
from modex.core.troll.runs.periods import Period, name_periods
from modex.core.troll.runs.residuals import residual_names, residual_variable, turned_models, with_residuals
from modex.core.troll.solver.blocks import order_blocks
from modex.core.troll.solver.solver import solve

_MOST_MISSING = 10


class Simulation(NamedTuple):
    solution: Dataset  # the data, with the solved values written in
    residuals: Dataset  # those that were added in the solved periods, under their `residual_names`


class MissingData(InputError):
    """The message leaves it to the caller to name the file."""


def simulate_model(
    model: Model,
    data: Dataset,
    first: Period,
    last: Period,
    *,
    residuals: Dataset | None = None,
    calibrate: bool = False,
) -> Simulation:
    """With `calibrate`, every unknown that has data keeps them. Other residuals are those given, or else zero."""
    require_coefficients(model)
    start = first.plus(-model.longest_lag)
    work = _starting_data(model, data, start, first, last)

    names = residual_names(model) if calibrate else list(residuals.names) if residuals else []
    variables = tuple(map(residual_variable, names))
    runs: Iterable[tuple[Model, Period, Period]] = [(model, first, last)]
    if names:
        work = work.overlaid(Dataset(first, variables, np.zeros((work.row(last) - work.row(first) + 1, len(names)))))
        if residuals:
            work = work.overlaid(Dataset(first, variables, residuals.window(first, last, names).values))
        runs = (
            turned_models(model, data, first, last) if calibrate else [(with_residuals(model, set(names)), first, last)]
        )
    for one, begin, end in runs:
        part = work.window(begin.plus(-model.longest_lag), end, list(one.variables))
        values = solve(one, FrozenDict(), part.values[:, :, None], list(map(str, part.periods)), model.longest_lag)
        work = work.overlaid(Dataset(part.first, part.names, values[:, :, 0]))

    solved = work.window(first, last, [name for name in model.variables if name in model.endogenous])
    return Simulation(data.overlaid(solved), Dataset(first, tuple(names), work.window(first, last, variables).values))


def require_coefficients(model: Model) -> None:
    lacking = model.coefficients - model.values.keys()
    if lacking and (used := [one.name for symbols in model.symbols for one in symbols if one.name in lacking]):
        raise InputError(
            f"These coefficients have no value: {listed(used).en}. Give them in a file with --coefficients, "
            f"or in the model, as in: value {used[0]} = 0.5;"
        )


def _starting_data(model: Model, data: Dataset, start: Period, first: Period, last: Period) -> Dataset:
    work = data.window(start, last, list(model.variables))
    if any(equation.is_definition for equation in model.equations) and start < first:
        history = with_definitions(model, data, first.plus(-1))
        work = work.overlaid(history.window(start, history.last, history.names))
    if missing := missing_values(model, work, first):
        order_blocks(model)  # an unknown that was never declared passes for missing data, and this says so better
        lines = [
            f"  {name} in {name_periods(periods)}{'' if name in data.columns else ' (there is no such column)'}"
            for name, periods in list(missing.items())[:_MOST_MISSING]
        ]
        if len(missing) > _MOST_MISSING:
            lines.append(f"  and values of {len(missing) - _MOST_MISSING} more series")
        if any(periods[0] < data.first for periods in missing.values()) and start < data.first <= first:
            lines.append(f"The lags reach back to {start}. Add earlier data, or start later.")
        raise MissingData("\n".join([f"To solve from {first} to {last}, the model needs values of", *lines]))
    return work
