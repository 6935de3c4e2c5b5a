"""MODEX: the initials, which open an archive, and the horizon."""

from modex.core.errors import StorageError
from modex.core.forecast.rates import checked_horizon
from modex.core.names import checked_initials
from modex.core.tables.provenance import list_changes
from modex.core.text import Text, quoted
from modex.sessions.archive.database import Archive
from modex.sessions.archive.work import rates_elsewhere
from modex.sessions.state import Place
from modex.sessions.steps import Ask, Macro, YesOrNo
from modex.sessions.turn import Turn
from modex.sessions.undo import Past
from modex.sessions.whereabouts import describe
from modex.sessions.wording import modex as say
from modex.sessions.words import Words


def ask_first(turn: Turn) -> None:
    """Ask what is still unanswered of the two questions."""
    if turn.place.macro != "MODEX":
        _start(turn)


def is_choosing_archive(place: Place) -> bool:
    return place.macro == "MODEX" and place.step != "horizon"


def keep_horizon(turn: Turn) -> None:
    """Answer `HORISONT:` as it was answered last time."""
    turn.change(horizon=turn.work.horizon)
    turn.say(say.SAME_HORIZON.format(horizon=turn.work.horizon))


def _start(turn: Turn) -> None:
    turn.say(say.GREETING)
    turn.change(place=Place("MODEX", "initials"))


def _initials(turn: Turn, words: Words) -> None:
    initials = checked_initials(words.take())
    greeting = say.OPENED if Archive(initials).exists() else say.CREATED
    if not turn.is_open_elsewhere(initials):
        _open(turn, initials, greeting)
    elif turn.lock.may_ask:
        turn.say(say.OPEN_ELSEWHERE.format(initials=initials), "warning")
        turn.change(wanted=initials)
        turn.go("take over")
    else:
        raise StorageError(say.NOT_FOR_A_SCRIPT.format(initials=initials))


def _take_over(turn: Turn) -> None:
    _open(turn, turn.state.wanted, say.TAKEN)


def _leave_alone(turn: Turn) -> None:
    turn.say(say.OTHER_INITIALS)
    turn.change(wanted="")
    turn.go("initials")


def _open(turn: Turn, initials: str, greeting: Text) -> None:
    turn.say(greeting.format(initials=initials))
    before = turn.state
    turn.open_archive(initials)
    for name, base_year in rates_elsewhere(turn.archive, turn.databank):
        turn.say(say.RATES_ELSEWHERE.format(name=name, base_year=base_year))
    if turn.work.changes:
        turn.say(say.OWN_COEFFICIENTS.format(changes=list_changes(turn.work.changes)))
    if turn.work.restarts:
        turn.say(say.UNFINISHED.format(where=describe(turn.work.restarts[-1])), "warning")
    if turn.basis.model:
        turn.say(say.OWN_MODEL.format(name=turn.basis.model.name))
        for remark in turn.basis.model.remarks:
            turn.say(remark, "warning")
    base_year = turn.databank.base_year
    turn.say(say.BASE_YEAR.format(name=turn.databank.name, base_year=base_year, first_year=base_year + 1))
    turn.go("horizon")
    if (before.initials, before.work) != (initials, turn.work):  # a new horizon for the same work can be undone
        turn.start_from(Past())


def _horizon(turn: Turn, words: Words) -> None:
    word = words.take()
    is_year = word.isascii() and word.isdigit() and len(word) < 10
    horizon = checked_horizon(int(word) if is_year else quoted(word), turn.databank.base_year)
    turn.change(horizon=horizon)
    turn.change_work(horizon=horizon)
    if not turn.state.pending:
        turn.say(say.READY)
    turn.finish()


MACRO = Macro(
    start=_start,
    steps={
        "initials": Ask(say.INITIALS, _initials),
        "take over": YesOrNo(say.TAKE_OVER, _take_over, _leave_alone),
        "horizon": Ask(say.HORIZON, _horizon),
    },
)
