"""`modex model solve`: from the files to the solution, as a data file with the unknowns filled in."""

from typing import NamedTuple

from modex.core.errors import ModexError
from modex.core.reports.parts import Note, Report
from modex.core.text import Bilingual, _
from modex.core.troll.language.model import Model
from modex.core.troll.runs.calibration import calibrate_model
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.dynamics import DynamicSolution, Run, simulate_model
from modex.core.troll.runs.inputs import InputReader, MergedData, file_names
from modex.core.troll.runs.observation import with_definitions
from modex.core.troll.runs.periods import Period
from modex.core.troll.runs.presentation import (
    SHOWN_BY_DEFAULT,
    charted,
    in_years,
    marked_as_partial,
    raise_if_nothing_to_show,
)
from modex.core.troll.runs.request import Request, View
from modex.core.troll.runs.residuals import residual_names
from modex.core.troll.runs.selection import find_names
from modex.core.troll.runs.solution_report import solution_charts, solution_report


class SolvedModel(NamedTuple):
    report: Report
    residuals: Dataset  # with `calibrate`, those of every equation
    failure: ModexError | None  # why the report is partial


def solve_model_files(request: Request, first: Period, last: Period, view: View, *, calibrate: bool) -> SolvedModel:
    reader = InputReader(request)
    with reader.notes_in_errors():
        model = reader.read_model()
        merged = reader.read_data(model)
        run = reader.read_run(model, merged, first, last)
        shown = _find_series(run, view)
        solved, notes = solve_run(run, calibrate=calibrate)
        raise_if_nothing_to_show(solved.failure, view.annual, solved.solution.first, solved.last)

    title = _(
        "{model} solved from {first} to {last}, on {data}",
        model=file_names(request.models),
        first=first,
        last=solved.last,
        data=file_names(request.data),
    )
    report = _report(title, run, solved, merged, shown, view).with_parts(*notes, *reader.notes)
    if solved.failure:
        report = marked_as_partial(report, solved.last)
    residuals = _of_every_equation(model, solved.residuals) if calibrate else solved.residuals
    return SolvedModel(report, residuals, solved.failure)


def solve_run(run: Run, *, calibrate: bool) -> tuple[DynamicSolution, list[Note]]:
    return calibrate_model(run) if calibrate else (simulate_model(run), [])


def _find_series(run: Run, view: View) -> list[str]:
    """Those that `--show` names, among the model's variables and the data's other series."""
    names = dict.fromkeys([*run.model.variables, *run.data.names]) if view.show else {}
    return find_names(view.show, names, _("The model has no variable {name}."))


def solved_series(solved: DynamicSolution, shown: list[str]) -> Dataset:
    """After a failure the data are cut off, since an unknown's later figures would pass for the solution."""
    data = solved.solution
    if not shown and not solved.failure:
        return data
    return data.window(data.first, solved.last if solved.failure else data.last, shown or data.names)


def _report(
    title: Bilingual, run: Run, solved: DynamicSolution, merged: MergedData, shown: list[str], view: View
) -> Report:
    series = solved_series(solved, shown)
    if shown:
        series = _with_history_of_definitions(run, series)
    data, annual_notes = in_years(series, view.annual)
    unknowns = [name for name in run.model.variables if name in run.model.endogenous]
    names, chart_notes = charted(shown or unknowns[:SHOWN_BY_DEFAULT])
    first = run.first.year if view.annual else run.first
    last = solved.last.year if view.annual else solved.last
    figures = solution_report(title, data, first, last, merged.period_heading, merged.headings)
    return figures.with_parts(*solution_charts(data, names, first, last), *annual_notes, *chart_notes)


def _with_history_of_definitions(run: Run, series: Dataset) -> Dataset:
    """A definition such as inflation needs no data, but its reader wants to see where it comes from."""
    before = run.first.plus(-1)
    if before < series.first:
        return series
    history = with_definitions(run.model, run.data, before).window(series.first, before, series.names)
    return series.overlaid(history)


def _of_every_equation(model: Model, residuals: Dataset) -> Dataset:
    return Dataset.filled(residuals.first, residuals.last, residual_names(model), 0.0).overlaid(residuals)
