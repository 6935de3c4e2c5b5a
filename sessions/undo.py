"""The lines and edits that can be undone and redone, since the archive was opened."""

from typing import NamedTuple

from modex.core.text import Bilingual
from modex.sessions.archive.database import DatasetChange
from modex.sessions.state import State

MOST_STEPS = 1000


class Change(NamedTuple):
    what: Bilingual
    before: State
    after: State
    moves: tuple[DatasetChange, ...]  # of data sets, which live outside the state

    def reversed(self) -> "Change":
        moves = tuple(DatasetChange(move.number, move.after, move.before) for move in reversed(self.moves))
        return Change(self.what, self.after, self.before, moves)


class UndoHistory(NamedTuple):
    done: tuple[Change, ...] = ()
    undone: tuple[Change, ...] = ()

    def after(self, change: Change) -> "UndoHistory":
        return UndoHistory((*self.done[-MOST_STEPS + 1 :], change))
