"""ELAST: the analyst's own coefficients."""

from dataclasses import replace

from modex.core.errors import InputError
from modex.core.forecast.notes import coefficient_changes
from modex.core.model.coefficients import LAG_WEIGHTS, check_lag_weights, check_sigma
from modex.core.numbers import brief
from modex.core.text import _, verbatim
from modex.sessions.macros.elasticities import elasticity_steps, warn_of_sign
from modex.sessions.macros.restart import drop_old_restart_point, restart_question
from modex.sessions.steps import Ask, Macro, YesOrNo, read_number, to
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import elast as say
from modex.sessions.words import Words

_FOLLOWING = {"SUPPLY": "IMPORTS", "IMPORTS": "ETAX", "ETAX": "ETAK", "ETAK": "ETAV", "ETAV": "ALFA"}


def _ask_sigma(turn: Turn) -> None:
    _show(turn, "SIGMA")
    turn.go("sigma")


def _sigma(turn: Turn, words: Words) -> None:
    sigma = read_number(words)
    check_sigma(sigma)
    turn.change_coefficients({"SIGMA": sigma})
    _ask_supply(turn)


def _ask_supply(turn: Turn) -> None:
    turn.begin("supply?", "SUPPLY")


def _move_on(turn: Turn) -> None:
    subject = _FOLLOWING[turn.place.subject]
    if subject == "IMPORTS":
        turn.begin("imports?", subject)
    elif subject == "ALFA":
        turn.say(say.OPENINGS[subject], "heading")
        _show(turn, *LAG_WEIGHTS)
        turn.begin("lags?", subject)
    else:
        drop_old_restart_point(turn)
        turn.say(say.OPENINGS[subject], "heading")
        turn.begin("look?", subject)


def _show(turn: Turn, *names: str) -> None:
    turn.say(verbatim(", ".join(f"{name} = {brief(turn.coefficients[name])}" for name in names)))


def _look(turn: Turn) -> None:
    _show(turn, turn.place.subject)
    turn.go("change?")


def _value(turn: Turn, words: Words) -> None:
    value = read_number(words)
    turn.change_coefficients({turn.place.subject: value})
    warn_of_sign(turn, turn.place.subject, value)
    _move_on(turn)


def _lag_weight(turn: Turn, words: Words) -> None:
    weights = (*turn.place.numbers, read_number(words))
    warn_of_sign(turn, "ALFA", weights[-1])
    if len(weights) < len(LAG_WEIGHTS):
        turn.go("lag", numbers=weights)
        return
    try:
        check_lag_weights(weights)
    except InputError as error:
        raise Refusal(error.text, back_to=replace(turn.place, numbers=())) from error
    turn.change_coefficients(dict(zip(LAG_WEIGHTS, weights, strict=True)))
    _finish(turn)


def _finish(turn: Turn) -> None:
    turn.say(coefficient_changes(turn.work.changes))
    turn.say(_("Solve the model with &SIMULER. DELETE CONST; brings back the databank's coefficients."))
    turn.finish()


MACRO = Macro(
    start=lambda turn: turn.begin("sigma?", "SIGMA"),
    steps={
        "sigma?": YesOrNo(say.CHANGE_SIGMA, _ask_sigma, _ask_supply),
        "sigma": Ask(say.SIGMA, _sigma),
        "supply?": YesOrNo(say.CHANGE_SUPPLY, to("restart"), _move_on),
        "imports?": YesOrNo(say.CHANGE_IMPORTS, to("restart"), _move_on),
        "restart": restart_question(to("menu")),
        **elasticity_steps(_move_on),
        "look?": YesOrNo(say.LOOK, _look, _move_on),
        "change?": YesOrNo(say.CHANGE, to("value"), _move_on),
        "value": Ask(say.VALUE, _value),
        "lags?": YesOrNo(say.CHANGE_LAGS, to("lag"), _finish),
        "lag": Ask(say.LAG, _lag_weight),
    },
)
