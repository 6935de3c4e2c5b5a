"""Simulates any model dynamically over a data set: each period's lags and leads come from the solution."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from modex.core.errors import InputError, SolveError
from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual, _, joined, listed, verbatim
from modex.core.troll.language.model import Model
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.observation import missing_values, with_definitions
from modex.core.troll.runs.periods import Period, name_periods
from modex.core.troll.runs.residuals import residual_names, residual_variable, with_residuals
from modex.core.troll.solver.blocks import order_blocks
from modex.core.troll.solver.problem import Terminal, Unsolved, periods_after, periods_before
from modex.core.troll.solver.solver import solve

_MOST_MISSING = 10


@dataclass(frozen=True)
class Run:
    """A model with all that it is to be solved on."""

    model: Model
    data: Dataset
    first: Period
    last: Period
    terminal: Terminal = Terminal.DATA
    residuals: Dataset | None = None  # to add, under their `residual_names`. Blanks are zero
    changed_data: Dataset | None = None  # the cells in which a later data file overruled an earlier one
    source: str = ""  # names the data in messages


class Hold(NamedTuple):
    """An unknown that keeps its data, while a variable is solved for in its place, as after TROLL's `changesym`."""

    unknown: str
    instrument: str  # an exogenous series, or a `residual_variable`
    periods: NDArray[np.bool_]  # for each period of the run, whether it is held then


class DynamicSolution(NamedTuple):
    solution: Dataset  # the data, with the solved values written in
    residuals: Dataset  # those that were added in the solved periods, under their `residual_names`
    last: Period  # the last that was solved
    failure: SolveError | None  # why it is not the last that was asked for


def simulate_model(run: Run, holds: Sequence[Hold] = ()) -> DynamicSolution:
    """A failure is raised only if no period was solved."""
    require_coefficients(run.model)
    work = _starting_data(run)
    instruments = {hold.instrument for hold in holds}
    added = _starting_residuals(run, instruments)
    residual_variables = tuple(residual_variable(name) for name in added.names)
    model = run.model
    if added.names:
        model = with_residuals(model, set(added.names))
        work = work.overlaid(replace(added, names=residual_variables))
        work = work.window(work.first, work.last, list(model.variables))

    last = run.last
    failure = None
    try:
        solution = solve(
            model,
            FrozenDict(),
            work.values[:, :, None],
            [str(period) for period in work.periods],
            work.row(run.first),
            last=work.row(run.last),
            unknowns=_unknowns_by_period(model, holds, work.row(run.first)),
            terminal=run.terminal,
        )
    except Unsolved as unsolved:
        failure = SolveError(unsolved.text)
        if not unsolved.solved:
            raise failure from unsolved
        solution = unsolved.solution
        last = work.first.plus(unsolved.solved[-1])

    work = replace(work, values=solution[:, :, 0])
    solved_for = [name for name in run.model.variables if name in model.endogenous or name in instruments]
    data = run.data.overlaid(work.window(run.first, last, solved_for))
    residuals = replace(work.window(run.first, last, residual_variables), names=added.names)
    return DynamicSolution(data, residuals, last, failure)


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


def _starting_residuals(run: Run, instruments: set[str]) -> Dataset:
    """Those that are given or are to be solved for. The other equations need none."""
    if not run.residuals and not instruments:
        return Dataset.filled(run.first, run.last, [], 0.0)
    given = run.residuals.columns if run.residuals else {}
    names = [name for name in residual_names(run.model) if name in given or residual_variable(name) in instruments]
    zeros = Dataset.filled(run.first, run.last, names, 0.0)
    return zeros.overlaid(run.residuals.window(run.first, run.last, names)) if run.residuals else zeros


def _unknowns_by_period(model: Model, holds: Sequence[Hold], first_row: int) -> dict[int, frozenset[str]]:
    if not holds:
        return {}
    unknowns = {}
    unknowns_of_pattern: dict[bytes, frozenset[str]] = {}  # most periods are alike
    for row, is_held in enumerate(np.column_stack([hold.periods for hold in holds]), start=first_row):
        pattern = is_held.tobytes()
        if pattern not in unknowns_of_pattern:
            active = [holds[number] for number in np.flatnonzero(is_held).tolist()]
            still_unknown = model.endogenous.difference(hold.unknown for hold in active)
            unknowns_of_pattern[pattern] = still_unknown.union(hold.instrument for hold in active)
        unknowns[row] = unknowns_of_pattern[pattern]
    return unknowns


def _starting_data(run: Run) -> Dataset:
    """The model's variables as far as the lags and leads reach, with the definitions computed out there."""
    model = run.model
    start = run.first.plus(-periods_before(model))
    end = run.last.plus(periods_after(model))
    work = run.data.window(start, end, list(model.variables))
    if model.longest_lag or model.longest_lead:
        work = _with_outer_definitions(run, work)
    missing = missing_values(model, work, run.first, run.last, run.terminal)
    if missing:
        order_blocks(model)  # an unknown that was never declared passes for missing data, and this says so better
        raise InputError(_explain_missing(run, missing))
    return work


def _with_outer_definitions(run: Run, work: Dataset) -> Dataset:
    """Before and after the periods to solve. What the data say of the unknowns within them is only a guess."""
    model = run.model
    if not any(equation.is_definition for equation in model.equations):
        return work
    known = run.data.window(min(run.data.first, work.first), max(run.data.last, work.last), work.names)
    within = slice(known.row(run.first), known.row(run.last) + 1)
    known.values[within, [column for name, column in known.columns.items() if name in model.endogenous]] = np.nan
    computed = with_definitions(model, known, work.last if model.longest_lead else run.first.plus(-1))
    computed.values[within] = np.nan
    return work.overlaid(computed.window(work.first, work.last, work.names))


def _explain_missing(run: Run, missing: dict[str, list[Period]]) -> Bilingual:
    data = run.data
    opening = _("To solve from {first} to {last}, the model needs values of", first=run.first, last=run.last)
    lines = [joined([verbatim(run.source), opening], ": ") if run.source else opening]
    lines += [joined([verbatim("  "), line], "") for line in _list_missing(missing, data)]

    start = run.first.plus(-run.model.longest_lag)
    lacks_earlier_periods = any(periods[0] < data.first for periods in missing.values())
    if lacks_earlier_periods and start < data.first <= run.first:
        lines.append(_("The lags reach back to {start}. Add earlier data, or start later.", start=start))
    if any(periods[-1] > run.last for periods in missing.values()):
        end = run.last.plus(run.model.longest_lead)
        lines.append(_("The leads reach to {end}. Add later data, end earlier, or use --terminal flat.", end=end))
    if any(_has_run_out(run, name, periods[0]) for name, periods in missing.items()):
        lines.append(_("To continue series past their data, use --extend flat or --extend growth."))
    absent = [name for name in missing if name not in data.columns and name not in run.model.endogenous]
    if len(absent) > 1:  # one alone is more likely misspelt
        lines.append(
            _('If an absent series is an add-factor or a dummy, set it to 0 with --zero "{name}".', name=absent[0])
        )
    return joined(lines, "\n")


def _has_run_out(run: Run, name: str, first_gap: Period) -> bool:
    if name in run.model.endogenous or name not in run.data.columns or first_gap > run.last:
        return False
    known_rows = np.flatnonzero(~np.isnan(run.data.values[:, run.data.columns[name]]))
    return bool(known_rows.size and known_rows[-1] < run.data.row(first_gap))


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
