"""SIMULER: solves an input data set, stores the result and prints its tables."""

from dataclasses import replace

from modex.core.errors import ModexError, StorageError
from modex.core.forecast.notes import start_remark
from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.names import checked_name
from modex.core.tables.printed import country_tables
from modex.core.text import _
from modex.sessions.archive.catalogue import result_heading
from modex.sessions.archive.datasets import Kind, find_entry, has_any, load_input, load_result, store_result
from modex.sessions.macros.restart import drop_old_restart_point
from modex.sessions.replies import Choice
from modex.sessions.steps import Action, Ask, Macro, Menu, read_country
from modex.sessions.turn import Refusal, Turn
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
    turn.go("menu")


def _solve(turn: Turn) -> Result:
    from modex.core.forecast.simulation import simulate  # NumPy would slow down the first prompt

    if not _is_stored(turn, turn.work.input_name, "input"):
        raise Refusal(_("No input data set is chosen. Make one with &EXOGEN, or choose one with 2."))
    assumptions = load_input(turn.archive, turn.work.input_name)
    horizon, (databank, model) = turn.state.horizon, turn.basis
    return simulate(assumptions, horizon, databank=databank, coefficients=turn.work.changes, model=model)


def _simulate(turn: Turn) -> None:
    result = _solve(turn)
    turn.say(
        _(
            "Solved {name} for {first}-{last}.",
            name=turn.work.input_name,
            first=turn.forecast_years[0],
            last=result.horizon,
        )
    )
    turn.say(start_remark(result))
    if turn.work.rates and load_input(turn.archive, turn.work.input_name) != turn.assumptions:
        turn.say(
            _(
                "Your latest rates are not those of {name}. To solve them, store them first: &EXOGEN N 6 6 6 3 NAME",
                name=turn.work.input_name,
            ),
            "warning",
        )
    _leave_menu(turn, "output")


def _name_output(turn: Turn, words: Words) -> None:
    name = checked_name(words.take())
    try:
        result = _solve(turn)  # again, since a restart may lie between the two prompts
    except StorageError:
        raise
    except ModexError as error:
        raise Refusal(error.text, back_to=replace(turn.place, step="menu")) from error
    if store_result(turn.archive, name, result, turn.work.input_name):
        turn.say_replaced(name)
    turn.say(_("The result is stored as {name}. 3 prints it.", name=name))
    turn.go("menu", made=name)


def _needs(kind: Kind, step: str) -> Action:
    def action(turn: Turn) -> None:
        if not has_any(turn.archive, kind):
            raise Refusal(say.NONE_STORED[kind])
        _leave_menu(turn, step)

    return action


def _leave_menu(turn: Turn, step: str) -> None:
    drop_old_restart_point(turn)
    turn.go(step)


def _back_to_menu(turn: Turn) -> None:
    turn.go("menu", subject="", printing="")


def _choose_input(turn: Turn, words: Words) -> None:
    if not words.skip(END):
        name = checked_name(words.take())
        own, base_year = load_input(turn.archive, name).base_year, turn.databank.base_year
        if own != base_year:
            raise Refusal(
                _(
                    "{name} has the base year {own}, but this databank has {base_year}. "
                    "Choose another data set, or ; to go back.",
                    name=name,
                    own=own,
                    base_year=base_year,
                )
            )
        turn.change_work(input_name=name)
        turn.say(_("The input data set is now {name}. It has not been simulated; 1 does that.", name=name))
    _back_to_menu(turn)


def _print(subject: str) -> Action:
    def action(turn: Turn) -> None:
        turn.go("stored", subject=subject)
        if _is_stored(turn, turn.place.made, "result"):
            _print_result(turn, turn.place.made)

    return action


def _choose_result(turn: Turn, words: Words) -> None:
    if words.skip(END):
        _back_to_menu(turn)
    else:
        _print_result(turn, checked_name(words.take()))


def _print_result(turn: Turn, name: str) -> None:
    entry, result = load_result(turn.archive, name)
    for line in result_heading(entry, result):
        turn.say(line)
    if turn.place.subject == "NORWAY":
        turn.show(country_tables(result.figures, NORWAY))
        _back_to_menu(turn)
    else:
        turn.go("country", printing=name)


def _print_country(turn: Turn, words: Words) -> None:
    if words.skip(END):
        _back_to_menu(turn)
    else:
        country = read_country(words)
        turn.show(country_tables(load_result(turn.archive, turn.place.printing)[1].figures, country))


def _finish(turn: Turn) -> None:
    turn.say(_("Delete data sets that you no longer need with DELETE DSET NAME1 NAME2 ...;"))
    turn.finish()


_BACK = (Choice(END, label.BACK),)

MACRO = Macro(
    start=_start,
    steps={
        "menu": Menu(
            say.MENU,
            {
                1: (say.SIMULATE, _simulate),
                2: (say.NEW_INPUT, _needs("input", "input")),
                3: (label.PRINT_OUT, _needs("result", "print")),
                4: (label.DONE, _finish),
            },
        ),
        "output": Ask(say.OUTPUT_NAME, _name_output, "result"),
        "input": Ask(say.INPUT_NAME, _choose_input, "input", _BACK),
        "print": Menu(say.WHAT_KIND, {1: (say.ONE_COUNTRY, _print("COUNTRY")), 2: (say.NORWAY, _print("NORWAY"))}),
        "stored": Ask(say.RESULT_NAME, _choose_result, "result", _BACK),
        "country": Ask(say.COUNTRY, _print_country, "country", _BACK),
    },
)
