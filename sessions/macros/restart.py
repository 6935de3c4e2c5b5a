"""`ER DETTE RESTART?` and `&RESUME`."""

from modex.core.text import _
from modex.sessions.macros.steps import Action, YesOrNo
from modex.sessions.places import Place
from modex.sessions.turn import Turn
from modex.sessions.wording import rules as say


def restart_question(new_pass: Action) -> YesOrNo:
    def no(turn: Turn) -> None:
        drop_old_restart_point(turn)
        new_pass(turn)

    def yes(turn: Turn) -> None:
        point = turn.work.restart_point(turn.state.place.macro)
        # A macro that stopped at this very question had nothing under way.
        if point and point != turn.state.place:
            _return_to(turn, point)
        else:
            _say_nothing_was_interrupted(turn)
            no(turn)

    return YesOrNo(say.RESTART, yes, no)


def resume(turn: Turn) -> None:
    """Return to the macro that stopped last."""
    if turn.work.restarts:
        _return_to(turn, turn.work.restarts[-1])
    else:
        _say_nothing_was_interrupted(turn)


def drop_old_restart_point(turn: Turn) -> None:
    turn.change(keeps_old_restart_point=False)


def _return_to(turn: Turn, point: Place) -> None:
    turn.say(_("Resuming in {where}.", where=point.describe()), "heading")
    turn.change(place=point, keeps_old_restart_point=False)


def _say_nothing_was_interrupted(turn: Turn) -> None:
    turn.say(_("Nothing was interrupted, so there is nothing to return to."))
