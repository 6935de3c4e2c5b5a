"""Reads the files of one run, and gathers what is to be said of them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError, ModexError
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined
from modex.core.troll.language.model import Model
from modex.core.troll.runs.coefficients_file import with_coefficients_file
from modex.core.troll.runs.data_file import DataFile, read_data_file, read_residuals_file
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.dynamics import Run
from modex.core.troll.runs.filling import filled_in
from modex.core.troll.runs.model_file import read_model_files
from modex.core.troll.runs.periods import Period, name_periods, periods_between
from modex.core.troll.runs.presentation import PARTIAL
from modex.core.troll.runs.request import Request
from modex.core.troll.runs.residuals import residual_names
from modex.core.troll.solver.problem import Terminal


class MergedData(NamedTuple):
    """Data files, each on top of those before it."""

    data: Dataset
    period_heading: str
    headings: dict[str, str]  # each name as the first file that has it spells it
    changed: Dataset | None  # the cells in which a file overruled another


class InputReader:
    def __init__(self, request: Request) -> None:
        self._request = request
        self.notes: list[Note] = []

    def read_model(self) -> Model:
        model, remarks = read_model_files(self._request.models)
        self._note(Level.WARNING, remarks)
        if self._request.coefficients:
            model, remarks = with_coefficients_file(model, self._request.coefficients)
            self._note(Level.WARNING, remarks)
        return model

    def read_data(self, model: Model) -> MergedData:
        first_path, *later_paths = self._request.data
        first_file = self._read_data_file(first_path, model)
        merged = MergedData(first_file.data, first_file.period_heading, first_file.headings, None)
        for path in later_paths:
            later = self._read_data_file(path, model)
            _require_same_periods(merged.data, first_path, later.data, path)
            merged = _merge(merged, later)
        return merged

    def fill_in(self, model: Model, data: Dataset, first: Period, last: Period) -> Dataset:
        filled = filled_in(model, data, first, last, self._request.zero, self._request.extend)
        self.notes += filled.notes
        return filled.data

    def read_run(self, model: Model, merged: MergedData, first: Period, last: Period) -> Run:
        request = self._request
        require_span(first, last, merged.data, request.data[0])
        data = self.fill_in(model, merged.data, first, last)
        residuals = self._read_residuals(request.residuals, model, first, last) if request.residuals else None
        run = Run(model, data, first, last, Terminal(request.terminal), residuals, merged.changed, request.data_source)
        self._note_basis(run)
        return run

    def warn(self, text: Bilingual) -> None:
        self.notes.append(Note(Level.WARNING, text))

    @contextmanager
    def notes_in_errors(self) -> Iterator[None]:
        """A failed run has no report to hold the notes, and a misspelt column among them may be the very cause."""
        try:
            yield
        except ModexError as error:
            texts = [note.text for note in self.notes if note.level is not Level.BASIS]
            if not texts:
                raise
            raise type(error)(joined([error.text, *texts], "\n")) from error

    def _read_data_file(self, path: Path, model: Model) -> DataFile:
        data_file = read_data_file(path, model.variables)
        self._note(Level.REMARK, data_file.remarks)
        data = data_file.data
        mark = PARTIAL.upper()
        if mark in data.columns and mark not in model.variables and (data.values[:, data.columns[mark]] == 1).all():
            self.warn(_("{file} is a partial solution, which ends in {last}.", file=path, last=data.last))
            data = data.window(data.first, data.last, [name for name in data.names if name != mark])
        return data_file._replace(data=data)

    def _read_residuals(self, path: Path, model: Model, first: Period, last: Period) -> Dataset:
        residuals, remarks = read_residuals_file(path, dict.fromkeys(residual_names(model)))
        require_span(first, last, residuals, path)
        self._note(Level.REMARK, remarks)
        beyond = [period for period in periods_between(first, last) if not residuals.first <= period <= residuals.last]
        if beyond:
            message = _("{file} has no residuals for {periods}, so they are zero there.")
            self.warn(message.format(file=path, periods=name_periods(beyond)))
        return residuals

    def _note_basis(self, run: Run) -> None:
        texts = []
        if self._request.coefficients:
            texts.append(_("The coefficients in {file} are used.", file=self._request.coefficients.name))
        if self._request.residuals:
            texts.append(_("Residuals from {file} are added.", file=self._request.residuals.name))
        if run.model.longest_lead and run.terminal is Terminal.FLAT:
            texts.append(_("Leads past {last} find the unknowns at their values in that period.", last=run.last))
        elif run.model.longest_lead:
            texts.append(_("Leads past {last} take their values from the data.", last=run.last))
        self._note(Level.BASIS, texts)

    def _note(self, level: Level, texts: Iterable[Bilingual]) -> None:
        self.notes += [Note(level, text) for text in texts]


def require_span(first: Period, last: Period, data: Dataset, source: Path | str) -> None:
    """The periods must be in order, and of the data's kind."""
    per_year = data.first.per_year
    if first.per_year != per_year or last.per_year != per_year:
        if per_year == 1:
            message = _("{file} holds years, such as {period}, so --from and --to must be years too.")
        else:
            message = _("{file} holds quarters, such as {period}, so --from and --to must be quarters too.")
        raise InputError(message.format(file=source, period=data.first))
    if last < first:
        raise InputError(_("--to {last} comes before --from {first}.", first=first, last=last))


def file_names(paths: Sequence[Path]) -> str:
    """For a title."""
    return " + ".join(path.name for path in paths)


def _require_same_periods(earlier: Dataset, earlier_path: Path, later: Dataset, later_path: Path) -> None:
    if earlier.first.per_year != later.first.per_year:
        raise InputError(
            _(
                "{file} starts in {period}, and {other} in {other_period}. Use either years or quarters.",
                file=earlier_path,
                period=earlier.first,
                other=later_path,
                other_period=later.first,
            )
        )


def _merge(earlier: MergedData, later: DataFile) -> MergedData:
    below = earlier.data.window(later.data.first, later.data.last, later.data.names).values
    is_overruled = ~np.isnan(below) & (below != later.data.values)
    changed = replace(later.data, values=np.where(is_overruled, later.data.values, np.nan))
    if earlier.changed:
        changed = earlier.changed.overlaid(changed)
    data = earlier.data.overlaid(later.data)
    return MergedData(data, earlier.period_heading, later.headings | earlier.headings, changed)
