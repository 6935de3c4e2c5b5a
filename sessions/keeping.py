"""Solves the current work and stores the result in one step, where the dialogues take EXOGEN and SIMULER."""

from collections.abc import Collection
from datetime import date

from modex.core.errors import InputError
from modex.core.model.series import name_series
from modex.core.names import checked_name
from modex.core.text import Language, _
from modex.sessions.archive import datasets
from modex.sessions.state import Basis, State
from modex.sessions.turn import Turn

_MONTHS = _("JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC")


def proposed_name(today: date, names_in_use: Collection[str], language: Language) -> str:
    """The day, as in the 1981 example's JAN10, and then JAN10-2."""
    day = f"{_MONTHS.show(language).split()[today.month - 1]}{today.day}"
    name = day
    number = 1
    while name in names_in_use:
        number += 1
        name = f"{day}-{number}"
    return name


def check_ready(state: State, basis: Basis) -> None:
    """The panels let other rates stand in for missing ones, but a result that is kept rests on given rates only."""
    if not (state.horizon and state.work.has_assumptions):
        raise InputError(_("There is nothing to solve yet. Give rates in the dialogue or under Assumptions first."))
    assumptions = state.work.assumptions(basis.databank.base_year)
    missing = assumptions.missing([*basis.edition.assumed_series, *basis.extra_series])
    if missing:
        raise InputError(
            _("Rates are missing for {series}. Give them under Assumptions first.", series=name_series(missing))
        )


def solve_and_keep(turn: Turn, name: str, note: str = "") -> None:
    from modex.core.forecast.simulation import simulate  # NumPy would slow down the first prompt

    name = checked_name(name)
    check_ready(turn.state, turn.basis)
    result = simulate(
        turn.assumptions,
        turn.state.horizon,
        databank=turn.databank,
        coefficients=turn.work.changes,
        model=turn.basis.model,
    )
    if datasets.store_result(turn.archive, name, result, input_with_current_rates(turn)):
        turn.say_replaced(name)
    datasets.set_note(turn.archive, name, note)
    turn.say(_("The current work is solved, and kept as {name}.", name=name))


def input_with_current_rates(turn: Turn) -> str:
    """The name of the current input data set, unless the rates have been changed since."""
    entry = datasets.find_entry(turn.archive, turn.work.input_name)
    if entry and entry.kind == "input" and datasets.assumptions_of(turn.archive, entry) == turn.assumptions:
        return entry.name
    return ""
