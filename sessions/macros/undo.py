"""`&UNDO` and `&REDO`."""

from modex.core.text import _
from modex.sessions.archive.datasets import repeat_moves
from modex.sessions.turn import Refusal, Turn
from modex.sessions.undo import Change, UndoHistory


def undo(turn: Turn) -> None:
    done, undone = turn.past_so_far()
    if not done:
        raise Refusal(_("There is nothing more to undo since the initials. &MODEX asks for them again."))
    _apply(turn, done[-1].reversed(), UndoHistory(done[:-1], (*undone, done[-1])))
    turn.say(_("Undone: {what}.", what=done[-1].what))


def redo(turn: Turn) -> None:
    done, undone = turn.past_so_far()
    if not undone:
        raise Refusal(_("There is nothing undone to redo."))
    _apply(turn, undone[-1], UndoHistory((*done, undone[-1]), undone[:-1]))
    turn.say(_("Redone: {what}.", what=undone[-1].what))


def _apply(turn: Turn, change: Change, past: UndoHistory) -> None:
    if change.moves:
        repeat_moves(turn.archive, change.moves)
    turn.state = change.after
    turn.start_from(past)
