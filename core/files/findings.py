"""The faults and remarks of one file, gathered so that the analyst can mend them all at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Grid
from modex.core.text import Bilingual, _, joined

MOST_FAULTS = 10


class Findings:
    """Each message is given the name of the file, and the place of its cell if it has one."""

    def __init__(self, source: Bilingual, grid: Grid) -> None:
        self.remarks: list[Bilingual] = []
        self.source = source
        self._grid = grid
        self._faults: dict[Bilingual, float] = {}  # with the line, by which they are sorted

    def of_sheet(self, source: Bilingual, grid: Grid) -> "Findings":
        """For another sheet of the file. What either of the two notes, both have."""
        other = Findings(source, grid)
        other.remarks = self.remarks
        other._faults = self._faults
        return other

    def place(self, cell: Cell) -> Bilingual:
        return self._grid.place(cell)

    def remark(self, message: Bilingual, cell: Cell | None = None) -> None:
        self.remarks.append(self.locate(message, cell))

    def fault(self, message: Bilingual, cell: Cell | None = None) -> None:
        """Note a fault and go on, unless it is one more than a message holds."""
        located = self.locate(message, cell)
        if located not in self._faults and len(self._faults) == MOST_FAULTS:
            raise self._error(_("There are more faults than these ten."))
        self._faults[located] = cell.line if cell else float("inf")

    def stop(self, message: Bilingual, cell: Cell | None = None) -> NoReturn:
        """A fault after which nothing more can be read."""
        self.fault(message, cell)
        raise self._error()

    @contextmanager
    def at(self, cell: Cell | None) -> Iterator[None]:
        """Note an `InputError` from the block as a fault of that cell, and go on after the block."""
        try:
            yield
        except _Refusal:
            raise
        except InputError as error:
            self.fault(error.text, cell)

    def check(self) -> None:
        """Raise the faults so far, if there are any."""
        if self._faults:
            raise self._error()

    def locate(self, message: Bilingual, cell: Cell | None) -> Bilingual:
        where = joined([self.source, self.place(cell)]) if cell else self.source
        return joined([where, message], ": ")

    def _error(self, *ending: Bilingual) -> InputError:
        faults_by_line = sorted(self._faults, key=lambda fault: self._faults[fault])
        return _Refusal(joined([*faults_by_line, *ending], "\n"))


class _Refusal(InputError):
    """The faults of a whole file, which `Findings.at` must not take for the fault of one cell."""
