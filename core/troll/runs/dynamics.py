"""Simulates any model dynamically over a data set: each period's lags come from the solution before it."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual, _, joined, listed, verbatim
from modex.core.troll.language.model import Model
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.observation import missing_values, with_definitions
from modex.core.troll.runs.periods import Period, name_periods
from modex.core.troll.runs.residuals import (
    ModelSpan,
    calibration_spans,
    residual_names,
    residual_variable,
    with_residuals,
)
from modex.core.troll.solver.blocks import order_blocks
from modex.core.troll.solver.solver import solve

_MOST_MISSING = 10


class DynamicSolution(NamedTuple):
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
) -> DynamicSolution:
    """With `calibrate`, every unknown that has data keeps them. Other residuals are those given, or else zero."""
    require_coefficients(model)
    work = _starting_data(model, data, first, last)

    names: list[str] = []
    spans: Iterable[ModelSpan] = [ModelSpan(model, first, last)]
    if calibrate:
        names = residual_names(model)
        spans = calibration_spans(model, data, first, last)
    elif residuals and residuals.names:
        names = list(residuals.names)
        spans = [ModelSpan(with_residuals(model, set(names)), first, last)]
    residual_variables = tuple(residual_variable(name) for name in names)
    if names:
        added = Dataset.filled(first, last, names, 0.0)
        if residuals:
            added = added.overlaid(residuals.window(first, last, names))
        work = work.overlaid(replace(added, names=residual_variables))

    for span in spans:
        work = work.overlaid(_solve_span(span, work))

    unknowns = [name for name in model.variables if name in model.endogenous]
    solution = data.overlaid(work.window(first, last, unknowns))
    final_residuals = work.window(first, last, residual_variables)
    return DynamicSolution(solution, replace(final_residuals, names=tuple(names)))


def require_coefficients(model: Model) -> None:
    without_value = model.coefficients - model.values.keys()
    needed = [name for name in model.used_names if name in without_value]
    if needed:
        raise InputError(
            _(
                "These coefficients have no value: {names}. Give them in a file with --coefficients, "
                "or in the model, as in: value {name} = 0.5;",
                names=listed(needed),
                name=needed[0],
            )
        )


def _solve_span(span: ModelSpan, data: Dataset) -> Dataset:
    model = span.model
    window = data.window(span.first.plus(-model.longest_lag), span.last, list(model.variables))
    periods = [str(period) for period in window.periods]
    one_scenario = window.values[:, :, None]
    solution = solve(model, FrozenDict(), one_scenario, periods, first=model.longest_lag)
    return replace(window, values=solution[:, :, 0])


def _starting_data(model: Model, data: Dataset, first: Period, last: Period) -> Dataset:
    """The model's variables from as far back as the lags reach, with the history of definitions computed."""
    start = first.plus(-model.longest_lag)
    work = data.window(start, last, list(model.variables))
    if start < first and any(equation.is_definition for equation in model.equations):
        history = with_definitions(model, data, first.plus(-1))
        work = work.overlaid(history.window(start, history.last, history.names))
    missing = missing_values(model, work, first)
    if not missing:
        return work

    order_blocks(model)  # an unknown that was never declared passes for missing data, and this says so better
    lines = [_("To solve from {first} to {last}, the model needs values of", first=first, last=last)]
    lines += [joined([verbatim("  "), line], "") for line in _list_missing(missing, data)]
    lacks_earlier_periods = any(periods[0] < data.first for periods in missing.values())
    if lacks_earlier_periods and start < data.first <= first:
        lines.append(_("The lags reach back to {start}. Add earlier data, or start later.", start=start))
    raise MissingData(joined(lines, "\n"))


def _list_missing(missing: dict[str, list[Period]], data: Dataset) -> list[Bilingual]:
    lines = []
    for name in list(missing)[:_MOST_MISSING]:
        periods = name_periods(missing[name])
        if name in data.columns:
            lines.append(_("{name} in {periods}", name=name, periods=periods))
        else:
            lines.append(_("{name} in {periods} (there is no such column)", name=name, periods=periods))
    if len(missing) > _MOST_MISSING:
        lines.append(_("and values of {count} more series", count=len(missing) - _MOST_MISSING))
    return lines
