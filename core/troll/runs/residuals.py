"""Residuals as variables, each added to the right side of its equation.

Calibration turns the model round, as TROLL's users do with `changesym`: where an unknown has data it is made
exogenous, and the residual of the equation that determines it is solved for in its place.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Operation, Symbol
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period
from modex.core.troll.solver.blocks import order_blocks


def residual_names(model: Model) -> list[str]:
    """Each equation's label, or else its first variable and its number: `C#3`.

    The variable is there so that a residual is not taken for another equation's after the model has been renumbered.
    """
    return [
        equation.label or f"{next((one.name for one in symbols if one.name in model.variables), '')}#{number}"
        for number, (equation, symbols) in enumerate(zip(model.equations, model.symbols, strict=True), 1)
    ]


def residual_variable(name: str) -> str:
    """No model's text can hold such a name."""
    return f"residual {name}"


def with_residuals(model: Model, names: Collection[str]) -> Model:
    """The model with an exogenous residual in each of the named equations."""
    equations = tuple(
        equation._replace(right=Operation("+", (equation.right, Symbol(residual_variable(name)))))
        if name in names
        else equation
        for equation, name in zip(model.equations, residual_names(model), strict=True)
    )
    return replace(model, equations=equations)


def turned_models(model: Model, data: Dataset, first: Period, last: Period) -> Iterator[tuple[Model, Period, Period]]:
    """For each run of periods in which the same unknowns have data: the model that calibrates, and the run's ends."""
    names = residual_names(model)
    residual_of = {
        unknown: residual_variable(names[place])
        for block in order_blocks(model)
        for place, unknown in zip(block.equations, block.unknowns, strict=True)
    }
    extended = with_residuals(model, set(names))
    unknowns = data.window(first, last, list(residual_of))
    is_given = ~np.isnan(unknowns.values)
    for given, run in groupby(unknowns.periods, key=lambda period: is_given[unknowns.row(period)].tolist()):
        solved = frozenset(residual_of[name] if held else name for name, held in zip(residual_of, given, strict=True))
        periods = list(run)
        yield replace(extended, endogenous=solved), periods[0], periods[-1]
