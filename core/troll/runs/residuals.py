"""Residuals as variables, each added to the right side of its equation.

Calibration turns the model round, as TROLL's users do with `changesym`: where an unknown has data it is made
exogenous, and the residual of the equation that determines it is solved for in its place.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Operation, Symbol
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period
from modex.core.troll.solver.blocks import determined_unknowns, order_blocks


class ModelSpan(NamedTuple):
    """A model, and the periods that it is to be solved for."""

    model: Model
    first: Period
    last: Period


def residual_names(model: Model) -> list[str]:
    """Each equation's label, or else its first variable and its number: `C#3`.

    The variable is there so that a residual is not taken for another equation's after the model has been renumbered.
    """
    names = []
    for position, equation in enumerate(model.equations):
        names.append(equation.label or f"{model.first_variable(position) or ''}#{position + 1}")
    return names


def residual_variable(name: str) -> str:
    """No model's text can hold such a name."""
    return f"residual {name}"


def with_residuals(model: Model, names: Collection[str]) -> Model:
    """The model with an exogenous residual in each of the named equations."""
    equations = list(model.equations)
    for position, name in enumerate(residual_names(model)):
        if name in names:
            right = Operation("+", (equations[position].right, Symbol(residual_variable(name))))
            equations[position] = equations[position]._replace(right=right)
    return replace(model, equations=tuple(equations))


def calibration_spans(model: Model, data: Dataset, first: Period, last: Period) -> Iterator[ModelSpan]:
    """The model that calibrates, for each run of periods in which the same unknowns have data."""
    names = residual_names(model)
    residual_of = {}
    for position, unknown in determined_unknowns(order_blocks(model)).items():
        residual_of[unknown] = residual_variable(names[position])
    extended = with_residuals(model, set(names))
    unknowns = data.window(first, last, list(residual_of))

    def which_have_data(period: Period) -> list[bool]:
        values = unknowns.values[unknowns.row(period)]
        have_data: list[bool] = (~np.isnan(values)).tolist()
        return have_data

    for have_data, run in groupby(unknowns.periods, key=which_have_data):
        endogenous = set()
        for unknown, has_data in zip(unknowns.names, have_data, strict=True):
            endogenous.add(residual_of[unknown] if has_data else unknown)
        periods = list(run)
        yield ModelSpan(replace(extended, endogenous=frozenset(endogenous)), periods[0], periods[-1])
