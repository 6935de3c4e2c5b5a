"""The faults and remarks of one file, gathered so that the analyst can mend them all at once."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Grid
from modex.core.text import Text, joined

MOST_FAULTS = 10

_MORE_FAULTS = Text("Det er flere feil enn disse ti.", "There are more faults than these ten.")
_AND_MORE = Text("{names} og {count} til", "{names} and {count} more")


class Findings:
    def __init__(self, source: Text, grid: Grid) -> None:
        self.remarks: list[Text] = []
        self._source = source
        self._grid = grid
        self._faults: dict[Text, float] = {}  # with the line, by which they are sorted

    def place(self, cell: Cell) -> Text:
        return self._grid.place(cell)

    def remark(self, message: Text, cell: Cell | None = None) -> None:
        self.remarks.append(self._located(message, cell))

    def fault(self, message: Text, cell: Cell | None = None) -> None:
        """Note a fault and go on, unless it is one more than a message holds."""
        located = self._located(message, cell)
        if located not in self._faults and len(self._faults) == MOST_FAULTS:
            raise self._error(_MORE_FAULTS)
        self._faults[located] = cell.line if cell else float("inf")

    def stop(self, message: Text, cell: Cell | None = None) -> NoReturn:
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

    def _located(self, message: Text, cell: Cell | None) -> Text:
        where = joined([self._source, self.place(cell)]) if cell else self._source
        return joined([where, message], ": ")

    def _error(self, *ending: Text) -> InputError:
        return _Refusal(joined([*sorted(self._faults, key=self._faults.__getitem__), *ending], "\n"))


class _Refusal(InputError):
    """The faults of a whole file, which `Findings.at` must not take for the fault of one cell."""


def listed(names: Iterable[str], most: int = 10) -> Text:
    """Each name once, and few enough for one message."""
    distinct = list(dict.fromkeys(names))
    shown = ", ".join(distinct[:most])
    return _AND_MORE.format(names=shown, count=len(distinct) - most) if len(distinct) > most else Text(shown, shown)
