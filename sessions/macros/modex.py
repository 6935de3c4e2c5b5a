"""MODEX: the initials, which open an archive, and the horizon."""

from modex.core.errors import StorageError
from modex.core.forecast.notes import list_changes
from modex.core.forecast.rates import checked_horizon
from modex.core.names import checked_initials
from modex.core.text import Bilingual, _, quoted
from modex.sessions.archive.database import Archive
from modex.sessions.archive.work import rates_elsewhere
from modex.sessions.state import Place
from modex.sessions.steps import Ask, Macro, YesOrNo
from modex.sessions.turn import Turn
from modex.sessions.undo import UndoHistory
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
    turn.say(_("The horizon is {horizon}, as last time.", horizon=turn.work.horizon))


def _start(turn: Turn) -> None:
    turn.say(
        _(
            "MODEX forecasts Norway's exports of manufactures. Each answer is saved at once, under your initials. "
            "Type ? at any prompt to have it explained."
        )
    )
    turn.change(place=Place("MODEX", "initials"))


def _initials(turn: Turn, words: Words) -> None:
    initials = checked_initials(words.take())
    greeting = _("Opened the archive {initials}.") if Archive(initials).exists() else _("New archive: {initials}.")
    if not turn.is_open_elsewhere(initials):
        _open(turn, initials, greeting)
    elif turn.lock.may_ask:
        turn.say(
            _(
                "The archive {initials} is open in another dialogue. YES takes it over, and nothing is lost. "
                "NO chooses other initials.",
                initials=initials,
            ),
            "warning",
        )
        turn.change(wanted=initials)
        turn.go("take over")
    else:
        raise StorageError(
            _(
                "The archive {initials} is open in another dialogue. End that one, or use other initials.",
                initials=initials,
            )
        )


def _take_over(turn: Turn) -> None:
    _open(turn, turn.state.wanted, _("Took over the archive {initials}."))


def _leave_alone(turn: Turn) -> None:
    turn.say(_("Choose other initials."))
    turn.change(wanted="")
    turn.go("initials")


def _open(turn: Turn, initials: str, greeting: Bilingual) -> None:
    turn.say(greeting.format(initials=initials))
    before = turn.state
    turn.open_archive(initials)
    for name, base_year in rates_elsewhere(turn.archive, turn.databank):
        turn.say(
            _(
                "Your rates for the databank {name} with the base year {base_year} are kept, but not used here.",
                name=name,
                base_year=base_year,
            )
        )
    if turn.work.changes:
        turn.say(
            _(
                "Your own coefficients: {changes}. They apply until you type DELETE CONST;",
                changes=list_changes(turn.work.changes),
            )
        )
    if turn.work.restarts:
        turn.say(
            _("Unfinished work in {where}. &RESUME returns to it.", where=describe(turn.work.restarts[-1])), "warning"
        )
    if turn.basis.model:
        turn.say(_("The model is your own, from {name}.", name=turn.basis.model.name))
        for remark in turn.basis.model.remarks:
            turn.say(remark, "warning")
    base_year = turn.databank.base_year
    turn.say(
        _(
            "The base year of the databank {name} is {base_year}, so your assumptions begin in {first_year}.",
            name=turn.databank.name,
            base_year=base_year,
            first_year=base_year + 1,
        )
    )
    turn.go("horizon")
    if (before.initials, before.work) != (initials, turn.work):  # a new horizon for the same work can be undone
        turn.start_from(UndoHistory())


def _horizon(turn: Turn, words: Words) -> None:
    word = words.take()
    is_year = word.isascii() and word.isdigit() and len(word) < 10
    horizon = checked_horizon(int(word) if is_year else quoted(word), turn.databank.base_year)
    turn.change(horizon=horizon)
    turn.change_work(horizon=horizon)
    if not turn.state.pending:
        turn.say(_("Enter assumptions with &EXOGEN, change coefficients with &ELAST, and solve with &SIMULER."))
    turn.finish()


MACRO = Macro(
    start=_start,
    steps={
        "initials": Ask(say.INITIALS, _initials),
        "take over": YesOrNo(say.TAKE_OVER, _take_over, _leave_alone),
        "horizon": Ask(say.HORIZON, _horizon),
    },
)
