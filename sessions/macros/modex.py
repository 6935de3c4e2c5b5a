"""MODEX: the initials, which open an archive, and the horizon."""

from modex.core.databanks.databank import Databank
from modex.core.databanks.store import load_databank
from modex.core.errors import ModexError, StorageError
from modex.core.forecast.coefficient_notes import list_changes
from modex.core.forecast.rates import checked_horizon
from modex.core.names import checked_initials
from modex.core.text import _, quoted
from modex.sessions.archive.database import Archive
from modex.sessions.archive.work import mark_as_last_used, rates_elsewhere
from modex.sessions.macros.steps import Ask, Macro, YesOrNo
from modex.sessions.places import ModexPlace, Place
from modex.sessions.turn import Turn
from modex.sessions.undo import UndoHistory
from modex.sessions.wording import modex as say
from modex.sessions.words import Words

_USUAL_YEARS = 6


def ask_first(turn: Turn) -> None:
    """Ask what is still unanswered of the two questions."""
    if not isinstance(turn.state.place, ModexPlace):
        _start(turn)


def is_choosing_archive(place: Place) -> bool:
    return isinstance(place, ModexPlace) and place.step != "horizon"


def usual_horizon(databank: Databank) -> int:
    """The end of the outlook, or else as many years as the 1981 example has."""
    return max(databank.main_outlook_years, default=databank.base_year + _USUAL_YEARS)


def keep_horizon(turn: Turn) -> None:
    """Answer `HORISONT:` as it was answered last time."""
    turn.change(horizon=turn.work.horizon)
    mark_as_last_used(turn.archive, turn.databank)
    turn.say(_("The horizon is {horizon}, as last time.", horizon=turn.work.horizon))


def _start(turn: Turn) -> None:
    turn.say(
        _(
            "MODEX forecasts Norway's exports of {good}. Each answer is saved at once, under your initials. "
            "Type ? at any prompt to have it explained.",
            good=turn.databank.provenance.good.words,
        )
    )
    turn.go_to(ModexPlace())


def choose_initials(turn: Turn, initials: str) -> None:
    if Archive(initials).exists():
        greeting = _("Opened the archive {initials}.", initials=initials)
    else:
        greeting = _("New archive: {initials}.", initials=initials)
    if not turn.transaction.is_open_elsewhere(initials):
        turn.say(greeting)
        _open_archive(turn, initials)
    elif turn.is_interactive:
        turn.say(
            _(
                "The archive {initials} is open in another dialogue. YES takes it over, and nothing is lost. "
                "NO chooses other initials.",
                initials=initials,
            ),
            "warning",
        )
        turn.go_to(ModexPlace("take over", contested_initials=initials))
    else:
        raise StorageError(
            _(
                "The archive {initials} is open in another dialogue. End that one, or use other initials.",
                initials=initials,
            )
        )


def set_horizon(turn: Turn, horizon: int) -> None:
    turn.change(horizon=horizon)
    turn.change_work(horizon=horizon)
    mark_as_last_used(turn.archive, turn.databank)
    if not turn.state.pending:
        turn.say(_("Enter assumptions with &EXOGEN, change coefficients with &ELAST, and solve with &SIMULER."))
    turn.finish()


def _read_initials(turn: Turn, words: Words) -> None:
    choose_initials(turn, checked_initials(words.take()))


def _take_over(turn: Turn) -> None:
    initials = turn.place(ModexPlace).contested_initials
    turn.say(_("Took over the archive {initials}.", initials=initials))
    _open_archive(turn, initials)


def _leave_alone(turn: Turn) -> None:
    turn.say(_("Choose other initials."))
    turn.go_to(ModexPlace())


def _open_archive(turn: Turn, initials: str) -> None:
    turn.transaction.save(turn.state)
    if turn.may_return:
        _return_to_last_databank(turn, initials)
    work = turn.transaction.take_archive(initials)
    is_same_work = initials == turn.state.initials and work == turn.work
    turn.change(initials=initials, horizon=0, work=work, place=ModexPlace("horizon"))
    if not is_same_work:  # a new horizon for the same work can be undone
        turn.recorder = turn.recorder.start_again(UndoHistory(), turn.state)
    _tell_what_the_archive_holds(turn)
    _tell_the_basis(turn)


def _return_to_last_databank(turn: Turn, initials: str) -> None:
    key = turn.transaction.last_used(initials)
    if key is None or key[0] == turn.databank.name:
        return
    try:
        turn.move_to(load_databank(key[0]))
    except ModexError as error:
        turn.say(
            _(
                "Your last work was on the databank {name}, which cannot be used. {cause}",
                name=key[0],
                cause=error.text,
            ),
            "warning",
        )


def _tell_what_the_archive_holds(turn: Turn) -> None:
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
    if turn.work.unused_changes:
        turn.say(
            _(
                "Your coefficients {changes} are kept, but not used here, since these equations lack them.",
                changes=list_changes(turn.work.unused_changes),
            )
        )
    if turn.work.restarts:
        where = turn.work.restarts[-1].describe()
        turn.say(_("Unfinished work in {where}. &RESUME returns to it.", where=where), "warning")


def _tell_the_basis(turn: Turn) -> None:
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


def _read_horizon(turn: Turn, words: Words) -> None:
    word = words.take()
    is_year = word.isascii() and word.isdigit() and len(word) < 10
    set_horizon(turn, checked_horizon(int(word) if is_year else quoted(word), turn.databank.base_year))


MACRO = Macro(
    start=_start,
    steps={
        "initials": Ask(say.INITIALS, _read_initials),
        "take over": YesOrNo(say.TAKE_OVER, _take_over, _leave_alone),
        "horizon": Ask(say.HORIZON, _read_horizon),
    },
)
