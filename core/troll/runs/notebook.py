"""Any model from Python: read it, then solve or shift it on a pandas DataFrame."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import get_args

import numpy as np
import pandas as pd

from modex.core.errors import InputError, ModexError, SolveError
from modex.core.reports.parts import Level, Note
from modex.core.text import _, joined, quoted
from modex.core.troll.language.model import Model
from modex.core.troll.runs.deviations import COLUMNS, deviations_of
from modex.core.troll.runs.dynamics import Run
from modex.core.troll.runs.filling import filled_in
from modex.core.troll.runs.frames import FrameLayout, read_frame
from modex.core.troll.runs.inputs import require_span
from modex.core.troll.runs.model_file import read_model_files
from modex.core.troll.runs.periods import Period, require_period
from modex.core.troll.runs.presentation import in_years, raise_if_nothing_to_show
from modex.core.troll.runs.request import Annual, Extension, Shock, TerminalRule
from modex.core.troll.runs.selection import with_suggestion
from modex.core.troll.runs.shifting import shift_run
from modex.core.troll.runs.solving import solve_run, solved_series
from modex.core.troll.solver.problem import Terminal

Words = str | Sequence[str]
AnyPeriod = str | int | pd.Period


class PartialSolution(SolveError):
    """A failure after some periods were solved. `partial` has them, in the form of the whole answer."""

    def __init__(self, failure: ModexError, last: Period, partial: pd.DataFrame) -> None:
        hint = _("The periods up to {last} were solved, and are in this error's `partial`.", last=last)
        super().__init__(joined([failure.text, hint], "\n"))
        self.partial = partial


def read_model(*paths: str | PathLike[str], coefficients: Mapping[str, float] | None = None) -> Model:
    """The model in the files, read in order. `coefficients` overrides its values. Remarks come as warnings."""
    if not paths or not all(isinstance(path, str | PathLike) for path in paths):
        raise InputError(_('Give the model\'s files one by one, as in read_model("model.inp", "changes.inp").'))
    model, remarks = read_model_files([Path(path) for path in paths])
    for remark in remarks:
        warnings.warn(remark.en, stacklevel=2)
    values = {}
    for name, value in ({} if coefficients is None else coefficients).items():
        if name.upper() not in model.coefficients:
            raise InputError(with_suggestion(_("The model has no coefficient {name}."), name, model.coefficients))
        if not np.isfinite(value):
            raise InputError(_("{name} has no value.", name=quoted(name)))
        values[name.upper()] = float(value)
    return replace(model, values=model.values | values)


def solve_model(
    model: Model,
    data: pd.DataFrame,
    first: AnyPeriod,
    last: AnyPeriod,
    *,
    calibrate: bool = False,
    zero: Words = (),
    extend: Extension | None = None,
    terminal: TerminalRule = "data",
    annual: Annual | None = None,
) -> pd.DataFrame:
    """A copy of the data, with a row for each period and the unknowns filled in, as `modex model solve` gives it."""
    _require_choice("annual", annual, (None, *get_args(Annual)))
    run, layout, notes = _run(model, data, first, last, zero, extend, terminal)
    solved, calibration_notes = solve_run(run, calibrate=calibrate)
    raise_if_nothing_to_show(solved.failure, annual, solved.solution.first, solved.last)
    series, annual_notes = in_years(solved_series(solved, []), annual)
    _warn([*notes, *calibration_notes, *annual_notes])
    frame = layout.frame(series)
    if solved.failure:
        raise PartialSolution(solved.failure, solved.last, frame)
    return frame


def shift_model(
    model: Model,
    data: pd.DataFrame,
    first: AnyPeriod,
    last: AnyPeriod,
    changes: Words = (),
    *,
    instruments: Words = (),
    add_factors: Words = (),
    zero: Words = (),
    extend: Extension | None = None,
    terminal: TerminalRule = "data",
    annual: Annual | None = None,
) -> pd.DataFrame:
    """The rows of `modex model shift` in CSV. The changes are written as there: `"G+5%@2011Q1"`."""
    _require_choice("annual", annual, (None, *get_args(Annual)))
    run, layout, notes = _run(model, data, first, last, zero, extend, terminal)
    shift = shift_run(run, Shock(_several(changes), _several(instruments), _several(add_factors)))
    raise_if_nothing_to_show(shift.failure, annual, shift.reference.first, shift.reference.last)
    deviations, annual_notes = deviations_of(shift, annual)
    _warn([*notes, *shift.notes, *annual_notes])

    frame = pd.DataFrame(deviations.records(), columns=list(COLUMNS)).astype(dict.fromkeys(COLUMNS[2:], float))
    frame["period"] = layout.labels(deviations.reference.periods * len(deviations.reference.names))
    if shift.failure:
        raise PartialSolution(shift.failure, shift.reference.last, frame)
    return frame


def _run(
    model: Model,
    frame: pd.DataFrame,
    first: AnyPeriod,
    last: AnyPeriod,
    zero: Words,
    extend: Extension | None,
    terminal: TerminalRule,
) -> tuple[Run, FrameLayout, list[Note]]:
    if not isinstance(model, Model):
        raise InputError(_('The first argument must be a model, as from read_model("model.inp").'))
    _require_choice("extend", extend, (None, *get_args(Extension)))
    _require_choice("terminal", terminal, get_args(TerminalRule))
    start = require_period(str(first), "first")
    end = require_period(str(last), "last")
    data, layout = read_frame(frame, model.variables)
    require_span(start, end, data, "data")
    filled = filled_in(model, data, start, end, _several(zero), extend)
    return Run(model, filled.data, start, end, Terminal(terminal)), layout, filled.notes


def _several(words: Words) -> Sequence[str]:
    return [words] if isinstance(words, str) else words


def _require_choice(name: str, value: object, choices: Sequence[object]) -> None:
    if value not in choices:
        raise InputError(_("{name} must be one of {choices}.", name=name, choices=", ".join(map(repr, choices))))


def _warn(notes: Iterable[Note]) -> None:
    """As on standard error, what the figures rest on is left out."""
    for note in notes:
        if note.level is not Level.BASIS:
            warnings.warn(note.text.en, stacklevel=3)
