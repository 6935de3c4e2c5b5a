"""The lines and edits that can be undone and redone, since the archive was opened."""

from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.text import Bilingual, _
from modex.sessions.archive.database import DatasetChange
from modex.sessions.archive.datasets import repeat_changes
from modex.sessions.archive.transaction import Transaction
from modex.sessions.state import State

MOST_STEPS = 1000


class UndoStep(NamedTuple):
    what: Bilingual  # the line or the edit
    before: State
    after: State
    dataset_changes: tuple[DatasetChange, ...]  # data sets live outside the state

    def backwards(self) -> "UndoStep":
        changes = tuple(change.backwards() for change in reversed(self.dataset_changes))
        return UndoStep(self.what, self.after, self.before, changes)


class UndoHistory(NamedTuple):
    done: tuple[UndoStep, ...] = ()
    undone: tuple[UndoStep, ...] = ()


class UndoRecorder(NamedTuple):
    """Makes one step of all that a line or an edit does."""

    transaction: Transaction
    what: Bilingual
    earlier: UndoHistory
    start: State
    changes_before_start: int = 0  # so many of the transaction's changes to data sets belong to no new step

    def history_at(self, state: State) -> UndoHistory:
        """With a last step from the start to this state, if anything has changed."""
        changes = self.transaction.dataset_changes(state.initials)[self.changes_before_start :]
        if not self.start.initials or (state == self.start and not changes):
            return self.earlier
        done = (*self.earlier.done, UndoStep(self.what, self.start, state, changes))
        return UndoHistory(done[-MOST_STEPS:])

    def start_again(self, history: UndoHistory, state: State) -> "UndoRecorder":
        """What the line has done until now is no step of its own."""
        changes = self.transaction.dataset_changes(state.initials)
        return self._replace(earlier=history, start=state, changes_before_start=len(changes))

    def undo(self, state: State) -> tuple["UndoRecorder", UndoStep]:
        """A recorder that starts from the state before the last step, and that step."""
        done, undone = self.history_at(state)
        if not done:
            raise InputError(_("There is nothing more to undo since the initials. &MODEX asks for them again."))
        step = done[-1]
        return self._repeat(step.backwards(), UndoHistory(done[:-1], (*undone, step))), step

    def redo(self, state: State) -> tuple["UndoRecorder", UndoStep]:
        """A recorder that starts from the state after the step last undone, and that step."""
        done, undone = self.history_at(state)
        if not undone:
            raise InputError(_("There is nothing undone to redo."))
        step = undone[-1]
        return self._repeat(step, UndoHistory((*done, step), undone[:-1])), step

    def _repeat(self, step: UndoStep, history: UndoHistory) -> "UndoRecorder":
        if step.dataset_changes:
            repeat_changes(self.transaction.archive(step.before.initials), step.dataset_changes)
        return self.start_again(history, step.after)
