"""`&EXAMPLE`: the 1981 note's assumptions, ready to solve, from any prompt."""

from modex.core.forecast.assumptions import Assumptions
from modex.core.text import _
from modex.sessions.archive.datasets import assumptions_of, find_entry, store_input
from modex.sessions.edits import replace_assumptions
from modex.sessions.example import example_assumptions
from modex.sessions.macros import modex
from modex.sessions.turn import Turn
from modex.sessions.words import Words

_NAME = "EKSEMPEL"  # of the input data set, and of the archive for someone who has given no initials
_YEARS = 6


def load_example(turn: Turn) -> None:
    had_initials = bool(turn.state.initials)
    if not turn.state.horizon:
        _answer_modex(turn)
    if not turn.state.horizon:  # another dialogue has the archive, so OVERTA? comes first
        turn.change(pending=("EXAMPLE",))
        return
    example = Assumptions(turn.databank.base_year, example_assumptions().rates)
    stored = find_entry(turn.archive, _NAME)
    is_stored = stored and stored.kind == "input" and assumptions_of(turn.archive, stored) == example
    if not is_stored and store_input(turn.archive, _NAME, example, turn.databank, turn.state.horizon):
        turn.say_replaced(_NAME)
    replace_assumptions(turn, example)
    turn.change_work(input_name=_NAME)
    turn.say(
        _(
            "The 1981 example's assumptions now apply from {year}, and are stored as {name}. "
            "Change them with &EXOGEN, or solve them with &SIMULER.",
            name=_NAME,
            year=turn.forecast_years.start,
        )
    )
    if not had_initials:
        turn.say(_("You are now working under the initials {name}. &MODEX lets you give your own.", name=_NAME))


def _answer_modex(turn: Turn) -> None:
    modex.ask_first(turn)
    if not turn.state.initials:
        modex.MACRO.steps["initials"].answer(turn, Words(_NAME))
    if turn.state.initials:
        horizon = turn.work.horizon or turn.databank.base_year + _YEARS
        modex.MACRO.steps["horizon"].answer(turn, Words(str(horizon)))
