"""`&UNDO` and `&REDO`."""

from modex.sessions.archive.datasets import repeat_moves
from modex.sessions.turn import Refusal, Turn
from modex.sessions.undo import Change, Past
from modex.sessions.wording import edits as say


def undo(turn: Turn) -> None:
    done, undone = turn.past_so_far()
    if not done:
        raise Refusal(say.NOTHING_TO_UNDO)
    _apply(turn, done[-1].reversed(), Past(done[:-1], (*undone, done[-1])))
    turn.say(say.UNDONE.format(what=done[-1].what))


def redo(turn: Turn) -> None:
    done, undone = turn.past_so_far()
    if not undone:
        raise Refusal(say.NOTHING_TO_REDO)
    _apply(turn, undone[-1], Past((*done, undone[-1]), undone[:-1]))
    turn.say(say.REDONE.format(what=undone[-1].what))


def _apply(turn: Turn, change: Change, past: Past) -> None:
    if change.moves:
        repeat_moves(turn.archive, change.moves)
    turn.state = change.after
    turn.start_from(past)
