"""Reads the files of one run, and gathers what is to be said of them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from modex.core.errors import InputError, ModexError
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined
from modex.core.troll.language.model import Model
from modex.core.troll.runs.coefficients_file import with_coefficients_file
from modex.core.troll.runs.data_file import DataFile, read_data_file, read_residuals_file
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.model_file import read_model_file
from modex.core.troll.runs.periods import Period, name_periods, periods_between
from modex.core.troll.runs.residuals import residual_names


class InputReader:
    def __init__(self) -> None:
        self.notes: list[Note] = []

    def read_model(self, path: Path, coefficients: Path | None) -> Model:
        model, remarks = read_model_file(path)
        self._note(Level.WARNING, remarks)
        if coefficients:
            model, remarks = with_coefficients_file(model, coefficients)
            self._note(Level.WARNING, remarks)
        return model

    def read_data(self, path: Path, model: Model) -> DataFile:
        data_file = read_data_file(path, model.variables)
        self._note(Level.REMARK, data_file.remarks)
        return data_file

    def read_residuals(self, path: Path, model: Model, first: Period, last: Period) -> Dataset:
        residuals, remarks = read_residuals_file(path, dict.fromkeys(residual_names(model)))
        require_span(first, last, residuals, path)
        self._note(Level.REMARK, remarks)
        beyond = [period for period in periods_between(first, last) if not residuals.first <= period <= residuals.last]
        if beyond:
            message = _("{file} has no residuals for {periods}, so they are zero there.")
            self.warn(message.format(file=path, periods=name_periods(beyond)))
        return residuals

    def warn(self, text: Bilingual) -> None:
        self.notes.append(Note(Level.WARNING, text))

    @contextmanager
    def notes_in_errors(self) -> Iterator[None]:
        """A failed run has no report to hold the notes, and a misspelt column among them may be the very cause."""
        try:
            yield
        except ModexError as error:
            if not self.notes:
                raise
            lines = [error.text, *(note.text for note in self.notes)]
            raise type(error)(joined(lines, "\n")) from error

    def _note(self, level: Level, texts: Iterable[Bilingual]) -> None:
        self.notes += [Note(level, text) for text in texts]


def require_span(first: Period, last: Period, data: Dataset, path: Path) -> None:
    """The periods must be in order, and of the file's kind."""
    per_year = data.first.per_year
    if first.per_year != per_year or last.per_year != per_year:
        if per_year == 1:
            message = _("{file} holds years, such as {period}, so --from and --to must be years too.")
        else:
            message = _("{file} holds quarters, such as {period}, so --from and --to must be quarters too.")
        raise InputError(message.format(file=path, period=data.first))
    if last < first:
        raise InputError(_("--to {last} comes before --from {first}.", first=first, last=last))
