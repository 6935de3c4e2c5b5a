"""ELAST: the analyst's own coefficients."""

from dataclasses import replace

from modex.core.forecast.coefficient_notes import coefficient_changes
from modex.core.model.coefficients import LAG_WEIGHTS, check_lag_weights, check_sigma
from modex.core.numbers import brief
from modex.core.text import _, verbatim
from modex.sessions.macros.elasticities import elasticity_steps, warn_of_sign
from modex.sessions.macros.restart import drop_old_restart_point, restart_question
from modex.sessions.macros.steps import Ask, Macro, YesOrNo, read_number, to
from modex.sessions.places import ElastPlace
from modex.sessions.turn import Turn, on_failure_back_to
from modex.sessions.wording import elast as say
from modex.sessions.words import Words

_FOLLOWING = {"SUPPLY": "IMPORTS", "IMPORTS": "ETAX", "ETAX": "ETAK", "ETAK": "ETAV", "ETAV": "ALFA"}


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
    if subject == "IMPORTS":
        turn.go_to(ElastPlace("imports?", subject))
    elif subject == "ALFA":
        turn.say(say.OPENINGS[subject], "heading")
        _show(turn, *LAG_WEIGHTS)
        turn.go_to(ElastPlace("lags?", subject))
    else:
        drop_old_restart_point(turn)
        turn.say(say.OPENINGS[subject], "heading")
        turn.go_to(ElastPlace("look?", subject))


def _show(turn: Turn, *names: str) -> None:
    turn.say(verbatim(", ".join(f"{name} = {brief(turn.coefficients[name])}" for name in names)))


def _look(turn: Turn) -> None:
    _show(turn, turn.place(ElastPlace).subject)
    turn.go("change?")


def _set_value(turn: Turn, words: Words) -> None:
    name = turn.place(ElastPlace).subject
    value = read_number(words)
    turn.change_coefficients({name: value})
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
    _finish(turn)


def _finish(turn: Turn) -> None:
    turn.say(coefficient_changes(turn.work.changes))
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
        "lags?": YesOrNo(say.CHANGE_LAGS, to("lag"), _finish),
        "lag": Ask(say.LAG, _take_lag_weight),
    },
)
