"""SIMULER: solves an input data set, stores the result and prints its tables."""

from dataclasses import replace
from functools import partial

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.notes import start_remark
from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.names import checked_name
from modex.core.reports.parts import Heading, Report
from modex.core.text import _
from modex.sessions.archive.catalogue import printout
from modex.sessions.archive.datasets import Kind, find_entry, has_any, load_input, load_result, store_result
from modex.sessions.keeping import check_ready, input_with_current_rates
from modex.sessions.macros.restart import drop_old_restart_point
from modex.sessions.macros.starting_rates import keys_that_keep_all_rates
from modex.sessions.macros.steps import Ask, Macro, Menu, read_country
from modex.sessions.places import SimulerPlace
from modex.sessions.replies import Choice
from modex.sessions.turn import Refusal, Turn, on_failure_back_to
from modex.sessions.wording import countries as label
from modex.sessions.wording import simuler as say
from modex.sessions.words import END, Words


def _is_stored(turn: Turn, name: str, kind: Kind) -> bool:
    """A remembered name may since have been deleted, and even given to a data set of the other kind."""
    entry = find_entry(turn.archive, name)
    return entry is not None and entry.kind == kind


def _start(turn: Turn) -> None:
    if _is_stored(turn, turn.work.input_name, "input"):
        turn.say(_("The input data set is {name}.", name=turn.work.input_name))
    if turn.is_in_app and turn.work.rates and not input_with_current_rates(turn):
        _offer_current_rates(turn)
    turn.go_to(SimulerPlace())


def _offer_current_rates(turn: Turn) -> None:
    if _is_stored(turn, turn.work.input_name, "input"):
        offer = _(
            "{name} is not your current work. 1 solves it as it was stored, and 5 solves the current rates.",
            name=turn.work.input_name,
        )
        turn.say(offer, "warning")
    else:
        turn.say(_("Your current rates are in no input data set. 5 solves them."))


def _load_current_input(turn: Turn) -> Assumptions:
    if not _is_stored(turn, turn.work.input_name, "input"):
        if turn.is_in_app and turn.work.rates:
            raise Refusal(_("No input data set is chosen. 5 solves the current rates, and 2 chooses a data set."))
        raise Refusal(_("No input data set is chosen. Make one with &EXOGEN, or choose one with 2."))
    return load_input(turn.archive, turn.work.input_name)


def _solve(turn: Turn, assumptions: Assumptions) -> Result:
    from modex.core.forecast.simulation import simulate  # NumPy would slow down the first prompt

    return simulate(
        assumptions, turn.state.horizon, databank=turn.databank, coefficients=turn.work.changes, model=turn.basis.model
    )


def _simulate(turn: Turn) -> None:
    name = turn.work.input_name
    assumptions = _load_current_input(turn)
    result = _solve(turn, assumptions)
    turn.say(_("Solved {name} for {first}-{last}.", name=name, first=turn.forecast_years[0], last=result.horizon))
    turn.say(start_remark(result))
    is_outdated = bool(turn.work.rates) and assumptions != turn.assumptions
    if is_outdated and turn.is_in_app:
        turn.say(
            _("That was {name}, not your current work. &SIMULER 5 solves the current rates.", name=name), "warning"
        )
    elif is_outdated:
        turn.say(
            _(
                "Your latest rates are not those of {name}. To solve them, store them first: &EXOGEN N {keys} NAME",
                name=name,
                keys=keys_that_keep_all_rates(turn.basis),
            ),
            "warning",
        )
    _leave_menu(turn, "output")


def _simulate_current_rates(turn: Turn) -> None:
    result = _solve(turn, _current_rates(turn))
    first = turn.forecast_years[0]
    turn.say(_("Solved the current rates for {first}-{last}.", first=first, last=result.horizon))
    turn.say(start_remark(result))
    _leave_menu(turn, "output of current rates")


def _current_rates(turn: Turn) -> Assumptions:
    check_ready(turn.state, turn.basis)
    return turn.assumptions


def _store_result(turn: Turn, words: Words, of_current_rates: bool = False) -> None:
    place = turn.place(SimulerPlace)
    name = checked_name(words.take())
    with on_failure_back_to(replace(place, step="menu")):
        assumptions = _current_rates(turn) if of_current_rates else _load_current_input(turn)
        result = _solve(turn, assumptions)  # again, since a restart may lie between the two prompts
    source = input_with_current_rates(turn) if of_current_rates else turn.work.input_name
    if store_result(turn.archive, name, result, source):
        turn.say_replaced(name)
    turn.say(_("The result is stored as {name}. 3 prints it.", name=name))
    turn.solved = result
    turn.go_to(SimulerPlace(last_result=name))


def _ask_for_input(turn: Turn) -> None:
    if not has_any(turn.archive, "input"):
        raise Refusal(_("The archive has no input data set. Make one with &EXOGEN."))
    _leave_menu(turn, "input")


def _ask_what_to_print(turn: Turn) -> None:
    if not has_any(turn.archive, "result"):
        raise Refusal(_("The archive has no result. Make one with 1."))
    _leave_menu(turn, "print")


def _leave_menu(turn: Turn, step: str) -> None:
    drop_old_restart_point(turn)
    turn.go(step)


def _back_to_menu(turn: Turn) -> None:
    turn.go_to(SimulerPlace(last_result=turn.place(SimulerPlace).last_result))


def _choose_input(turn: Turn, words: Words) -> None:
    if words.skip(END):
        _back_to_menu(turn)
        return
    name = checked_name(words.take())
    assumptions = load_input(turn.archive, name)
    if assumptions.base_year != turn.databank.base_year:
        raise Refusal(
            _(
                "{name} has the base year {own}, but this databank has {base_year}. "
                "Choose another data set, or ; to go back.",
                name=name,
                own=assumptions.base_year,
                base_year=turn.databank.base_year,
            )
        )
    turn.change_work(input_name=name)
    turn.say(_("The input data set is now {name}. It has not been simulated; 1 does that.", name=name))
    _back_to_menu(turn)


def _print_last_or_ask(turn: Turn, all_about_norway: bool) -> None:
    place = turn.place(SimulerPlace)
    if _is_stored(turn, place.last_result, "result"):
        _begin_printing(turn, place.last_result, all_about_norway)
    else:
        turn.go_to(replace(place, step="stored", wants_all_about_norway=all_about_norway))


def _choose_result(turn: Turn, words: Words) -> None:
    if words.skip(END):
        _back_to_menu(turn)
    else:
        _begin_printing(turn, checked_name(words.take()), turn.place(SimulerPlace).wants_all_about_norway)


def _begin_printing(turn: Turn, name: str, all_about_norway: bool) -> None:
    if all_about_norway:
        turn.show(*_load_printout(turn, name, [NORWAY]).in_reading_order())
        _back_to_menu(turn)
    else:
        report = _load_printout(turn, name, [])
        turn.show(Heading(report.title), *report.warnings)
        turn.go_to(replace(turn.place(SimulerPlace), step="country", result_being_printed=name))


def _print_country(turn: Turn, words: Words) -> None:
    """The notes come once, after the last country."""
    name = turn.place(SimulerPlace).result_being_printed
    if not words.skip(END):
        turn.show(*_load_printout(turn, name, [read_country(words)]).answer)
        return
    if _is_stored(turn, name, "result"):
        turn.show(Heading(_("Notes")), *_load_printout(turn, name, []).notes)
    _back_to_menu(turn)


def _load_printout(turn: Turn, name: str, countries: list[str]) -> Report:
    entry, result = load_result(turn.archive, name)
    return printout(entry, result, countries)


def _finish(turn: Turn) -> None:
    turn.say(_("Delete data sets that you no longer need with DELETE DSET NAME1 NAME2 ...;"))
    turn.finish()


_BACK = (Choice(END, label.BACK),)

_MENU = Menu(
    say.MENU,
    {
        1: (say.SIMULATE, _simulate),
        2: (say.NEW_INPUT, _ask_for_input),
        3: (label.PRINT_OUT, _ask_what_to_print),
        4: (label.DONE, _finish),
    },
)

MACRO = Macro(
    start=_start,
    steps_in_app={"menu": Menu(say.MENU_IN_APP, _MENU.actions | {5: (say.CURRENT_RATES, _simulate_current_rates)})},
    steps={
        "menu": _MENU,
        "output": Ask(say.OUTPUT_NAME, _store_result, "result"),
        "output of current rates": Ask(say.OUTPUT_NAME, partial(_store_result, of_current_rates=True), "result"),
        "input": Ask(say.INPUT_NAME, _choose_input, "input", _BACK),
        "print": Menu(
            say.WHAT_KIND,
            {
                1: (say.ONE_COUNTRY, partial(_print_last_or_ask, all_about_norway=False)),
                2: (say.NORWAY, partial(_print_last_or_ask, all_about_norway=True)),
            },
        ),
        "stored": Ask(say.RESULT_NAME, _choose_result, "result", _BACK),
        "country": Ask(say.COUNTRY, _print_country, "country", _BACK),
    },
)
