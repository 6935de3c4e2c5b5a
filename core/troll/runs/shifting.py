"""Shift analysis: a reference through the data, and an alternative that keeps its residuals but for the changes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError, ModexError, SolveError
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined, listed
from modex.core.troll.language.model import Model
from modex.core.troll.runs.calibration import calibrate_model
from modex.core.troll.runs.changes import Change, Kind
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.dynamics import DynamicSolution, Run, require_coefficients, simulate_model
from modex.core.troll.runs.observation import with_definitions
from modex.core.troll.runs.periods import Period
from modex.core.troll.runs.request import Shock
from modex.core.troll.runs.roles import unknowns_with_leads
from modex.core.troll.runs.shift_plan import ShiftPlan
from modex.core.troll.solver.problem import Terminal


class Shift(NamedTuple):
    """The two runs have the same names and periods: the model's variables, up to the last period solved.

    They start with the year of the first period solved, if the data have the unknowns' quarters before it.
    """

    reference: Dataset
    alternative: Dataset
    first: Period
    changed_in_per_cent: list[str]
    notes: list[Note]
    failure: ModexError | None  # what stopped a run before its last period


def shift_run(run: Run, shock: Shock) -> Shift:
    require_coefficients(run.model)
    plan = ShiftPlan(run, shock)
    try:
        reference, notes = calibrate_model(run, is_reference=True)
    except SolveError as error:
        raise _reference_failure(error) from error

    alternative_run = _alternative_run(run, reference, plan)
    try:
        alternative = simulate_model(alternative_run, plan.holds(reference.last))
    except SolveError as error:
        raise _alternative_failure(error) from error
    except InputError as error:
        raise _unreachable(plan) or error from error

    failure = None
    if alternative.failure:
        failure = _alternative_failure(alternative.failure)
    elif reference.failure:
        failure = _reference_failure(reference.failure)

    history = _earlier_quarters(run)
    names = list(run.model.variables)
    before = history.overlaid(reference.solution.window(run.first, alternative.last, names))
    after = history.overlaid(alternative.solution.window(run.first, alternative.last, names))
    in_per_cent = [change.name for change in plan.changes if change.kind is Kind.PER_CENT]
    return Shift(before, after, run.first, in_per_cent, [*plan.notes, *_terminal_notes(run, plan), *notes], failure)


def _earlier_quarters(run: Run) -> Dataset:
    """Those of the first year that come before the run, or none."""
    before = run.first.plus(-1)
    names = list(run.model.variables)
    if before.year == run.first.year:
        history = with_definitions(run.model, run.data, before).window(before.first_quarter, before, names)
        unknowns = history.window(history.first, before, sorted(run.model.endogenous))
        if np.isfinite(unknowns.values).all(axis=0).any():
            return history
    return Dataset.filled(run.first, run.first, names, np.nan)


def _alternative_run(run: Run, reference: DynamicSolution, plan: ShiftPlan) -> Run:
    """The reference's solution is its data, and so also its first guess."""
    model = run.model
    end = run.last.plus(model.longest_lead)
    data = reference.solution
    changed_coefficients = [change.name for change in plan.changes if change.name in model.coefficients]
    for name in changed_coefficients:
        data = data.overlaid(Dataset.filled(run.first.plus(-model.longest_lag), end, [name], model.values[name]))
    data = _with_changes(data, plan.changes, run.first, end)

    residuals = reference.residuals
    if plan.add_factors:
        zeros = Dataset.filled(run.first, run.last, _names(plan.add_factors), 0.0)
        residuals = _with_changes(zeros.overlaid(residuals), plan.add_factors, run.first, run.last)
    model = _as_series(model, changed_coefficients)
    return replace(run, model=model, data=data, last=reference.last, residuals=residuals)


def _with_changes(data: Dataset, changes: Sequence[Change], first: Period, last: Period) -> Dataset:
    reference = data.window(first, last, _names(changes))
    changed = data.window(first, last, reference.names)
    for change in changes:
        rows = slice(changed.row(change.first), changed.row(change.last or last) + 1)
        column = changed.columns[change.name]
        with np.errstate(over="ignore"):
            changed.values[rows, column] = change.applied(changed.values[rows, column], reference.values[rows, column])
        if np.isinf(changed.values[rows, column]).any():
            raise InputError(_("{word} is too large to calculate with.", word=change.text))
    return data.overlaid(changed)


def _names(changes: Sequence[Change]) -> list[str]:
    return list(dict.fromkeys(change.name for change in changes))


def _as_series(model: Model, coefficients: Sequence[str]) -> Model:
    """The model with these coefficients as exogenous series, so that they can differ by period."""
    if not coefficients:
        return model
    values = model.values
    for name in coefficients:
        values = values.without(name)
    return replace(model, coefficients=model.coefficients.difference(coefficients), values=values)


def _terminal_notes(run: Run, plan: ShiftPlan) -> list[Note]:
    """A lasting shift moves the unknowns for good, and so does not fit the data after the last period."""
    lasting = [change for change in (*plan.changes, *plan.add_factors) if (change.last or run.last) >= run.last]
    ahead = unknowns_with_leads(run.model)
    if run.terminal is Terminal.FLAT or not lasting or not ahead:
        return []
    text = _(
        "The shift lasts to the end, but after {last} both runs take {names} from the data, which pulls the last "
        "periods towards the reference. Use --terminal flat, or solve further ahead.",
        last=run.last,
        names=listed(ahead),
    )
    return [Note(Level.WARNING, text)]


def _unreachable(plan: ShiftPlan) -> InputError | None:
    """The reference was solved, so if an unknown is left without an equation, the instruments are the cause."""
    if not plan.instrumented:
        return None
    message = _(
        "{instruments} cannot hold {names}. An instrument must move its unknown within the same period, and two "
        "unknowns need instruments that move them in different ways."
    )
    return InputError(message.format(instruments=listed(plan.instrumented.values()), names=listed(plan.instrumented)))


def _reference_failure(error: ModexError) -> SolveError:
    return _failure(_("The reference could not be solved."), error)


def _alternative_failure(error: ModexError) -> SolveError:
    return _failure(_("The alternative could not be solved."), error)


def _failure(which: Bilingual, error: ModexError) -> SolveError:
    return SolveError(joined([which, error.text], " "))
