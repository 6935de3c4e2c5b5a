"""`modex model solve`: from the files to the solution, as a data file with the unknowns filled in."""

from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.reports.parts import Level, Note, Report
from modex.core.text import _, joined, verbatim
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.dynamics import MissingData, simulate_model
from modex.core.troll.runs.inputs import InputReader, require_span
from modex.core.troll.runs.periods import Period
from modex.core.troll.runs.solution_report import dataset_report


class SolvedModel(NamedTuple):
    report: Report
    residuals: Dataset  # those that were added, given or calibrated


def solve_model_file(
    model_path: Path,
    data_path: Path,
    first: Period,
    last: Period,
    *,
    coefficients_path: Path | None = None,
    residuals_path: Path | None = None,
    calibrate: bool = False,
) -> SolvedModel:
    reader = InputReader()
    with reader.notes_in_errors():
        model = reader.read_model(model_path, coefficients_path)
        data_file = reader.read_data(data_path, model)
        require_span(first, last, data_file.data, data_path)
        residuals = reader.read_residuals(residuals_path, model, first, last) if residuals_path else None
        try:
            simulation = simulate_model(model, data_file.data, first, last, residuals=residuals, calibrate=calibrate)
        except MissingData as error:
            raise InputError(joined([verbatim(str(data_path)), error.text], ": ")) from error

    notes = list(reader.notes)
    if residuals_path:
        notes.append(Note(Level.BASIS, _("Residuals from {file} are added.", file=residuals_path.name)))
    if calibrate:
        text = _("The residuals are calibrated, so the solution passes through the unknowns' data.")
        notes.append(Note(Level.BASIS, text))
    title = _(
        "{model} solved from {first} to {last}, on {data}",
        model=model_path.name,
        first=first,
        last=last,
        data=data_path.name,
    )
    report = dataset_report(title, simulation.solution, data_file.period_heading, data_file.headings)
    return SolvedModel(report.with_parts(*notes), simulation.residuals)
