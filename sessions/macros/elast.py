"""ELAST: the analyst's own coefficients."""

from dataclasses import replace
from typing import Literal

from modex.core.forecast.coefficient_notes import coefficient_changes
from modex.core.model.coefficients import (
    CAPACITY_IS_IDLE,
    LAG_WEIGHTS,
    broken_sums,
    check_lag_weights,
    check_sigma,
    describe_broken_sums,
)
from modex.core.model.editions import REVISED_EDITION
from modex.core.numbers import brief
from modex.core.text import _, verbatim
from modex.sessions.macros.elasticities import change_elasticities, elasticity_steps, warn_of_sign
from modex.sessions.macros.restart import drop_old_restart_point, restart_question
from modex.sessions.macros.steps import Ask, Macro, YesOrNo, read_number, to
from modex.sessions.places import ElastPlace
from modex.sessions.turn import Turn, on_failure_back_to
from modex.sessions.wording import elast as say
from modex.sessions.words import Words

_FOLLOWING = {
    "SUPPLY": "IMPORTS",
    "IMPORTS": "ETAX",
    "ETAX": "ETAK",
    "ETAK": "ETAV",
    "ETAV": "ALFA",
    # The revised edition has more, after the last question of 1981.
    "ALFA": "REVISED",
    "REVISED": "ETAW",
    "ETAW": "ETAO",
    "ETAO": "ETA0",
    "ETA0": "OIL",
    "OIL": "",
}
_OPENING_QUESTIONS: dict[str, Literal["imports?", "revised?", "oil?"]] = {
    "IMPORTS": "imports?",
    "REVISED": "revised?",
    "OIL": "oil?",
}


def _ask_sigma(turn: Turn) -> None:
    _show(turn, "SIGMA")
    turn.go("sigma")


def _set_sigma(turn: Turn, words: Words) -> None:
    sigma = read_number(words)
    check_sigma(sigma)
    turn.change_coefficients({"SIGMA": sigma})
    _ask_supply(turn)


def _ask_supply(turn: Turn) -> None:
    turn.go_to(ElastPlace("supply?", "SUPPLY"))


def _move_on(turn: Turn) -> None:
    subject = _FOLLOWING[turn.place(ElastPlace).subject]
    if not subject or (subject == "REVISED" and turn.basis.edition is not REVISED_EDITION):
        _finish(turn)
    elif subject in _OPENING_QUESTIONS:
        turn.go_to(ElastPlace(_OPENING_QUESTIONS[subject], subject))
    elif subject == "ALFA":
        turn.say(say.OPENINGS[subject], "heading")
        _show(turn, *LAG_WEIGHTS)
        turn.go_to(ElastPlace("lags?", subject))
    else:
        drop_old_restart_point(turn)
        turn.say(say.OPENINGS[subject], "heading")
        if subject == "ETAK" and turn.is_capacity_idle:
            turn.say(CAPACITY_IS_IDLE)
        turn.go_to(ElastPlace("look?", subject))


def _show(turn: Turn, *names: str) -> None:
    turn.say(verbatim(", ".join(f"{name} = {brief(turn.coefficients[name])}" for name in names)))


def _look(turn: Turn) -> None:
    _show(turn, turn.place(ElastPlace).subject)
    turn.go("change?")


def _set_value(turn: Turn, words: Words) -> None:
    name = turn.place(ElastPlace).subject
    value = read_number(words)
    change_elasticities(turn, {name: value})
    warn_of_sign(turn, name, value)
    _move_on(turn)


def _take_lag_weight(turn: Turn, words: Words) -> None:
    place = turn.place(ElastPlace)
    weights = (*place.numbers, read_number(words))
    warn_of_sign(turn, LAG_WEIGHTS[len(place.numbers)], weights[-1])
    if len(weights) < len(LAG_WEIGHTS):
        turn.go_to(replace(place, numbers=weights))
        return
    with on_failure_back_to(replace(place, numbers=())):
        check_lag_weights(weights)
    turn.change_coefficients(dict(zip(LAG_WEIGHTS, weights, strict=True)))
    _move_on(turn)


def _finish(turn: Turn) -> None:
    turn.say(coefficient_changes(turn.work.changes))
    sums = broken_sums(turn.coefficients, turn.basis.edition)
    if sums:
        turn.say(describe_broken_sums(sums), "warning")
    turn.say(_("Solve the model with &SIMULER. DELETE CONST; brings back the databank's coefficients."))
    turn.finish()


MACRO = Macro(
    start=lambda turn: turn.go_to(ElastPlace()),
    steps={
        "sigma?": YesOrNo(say.CHANGE_SIGMA, _ask_sigma, _ask_supply),
        "sigma": Ask(say.SIGMA, _set_sigma),
        "supply?": YesOrNo(say.CHANGE_SUPPLY, to("restart"), _move_on),
        "imports?": YesOrNo(say.CHANGE_IMPORTS, to("restart"), _move_on),
        "restart": restart_question(to("menu")),
        **elasticity_steps(_move_on),
        "look?": YesOrNo(say.LOOK, _look, _move_on),
        "change?": YesOrNo(say.CHANGE, to("value"), _move_on),
        "value": Ask(say.VALUE, _set_value),
        "lags?": YesOrNo(say.CHANGE_LAGS, to("lag"), _move_on),
        "lag": Ask(say.LAG, _take_lag_weight),
        "revised?": YesOrNo(say.CHANGE_REVISED, _move_on, _finish),
        "oil?": YesOrNo(say.CHANGE_OIL, to("menu"), _move_on),
    },
)
