"""EXOGEN: growth rates for each assumed variable, stored as an input data set.

A variable that all countries have is entered at the country menu, and one that only Norway has at the menu of capacity.
"""

from dataclasses import replace

from modex.core.forecast.rates import continued
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import CAPACITY_IS_IDLE
from modex.core.model.countries import COUNTRIES, MENU_ORDER, NORWAY
from modex.core.model.figures import Figures, column_of_rates
from modex.core.model.printed_tables import index_tables
from modex.core.model.series import CAPACITY, name_series
from modex.core.names import checked_name
from modex.core.text import _, joined
from modex.sessions.archive.datasets import store_input
from modex.sessions.macros.country_menu import CountryMenu
from modex.sessions.macros.rates import rate_steps, set_rates
from modex.sessions.macros.restart import restart_question
from modex.sessions.macros.starting_rates import offer_a_start
from modex.sessions.macros.steps import Ask, Macro, Menu, to
from modex.sessions.places import ExogenPlace
from modex.sessions.state import Basis
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import countries as label
from modex.sessions.wording import exogen as say
from modex.sessions.words import Words


def begin_pass(turn: Turn) -> None:
    _begin_subject(turn, _subjects(turn.basis)[0])


def store_assumptions(turn: Turn, word: str) -> None:
    """The archive's rates become the current input data set."""
    name = checked_name(word)
    missing = turn.assumptions.missing(turn.basis.edition.assumed_series)
    if missing:
        raise Refusal(
            _("Rates are missing for {series}. Give them in a new pass of &EXOGEN.", series=name_series(missing))
        )
    if store_input(turn.archive, name, turn.assumptions, turn.databank, turn.state.horizon):
        turn.say_replaced(name)
    if turn.work.krone_and_pins:
        turn.say(
            _(
                "The data set also holds the krone or pinned outcomes for {series}. "
                "DELETE PINS; takes them out of your rates.",
                series=name_series(turn.work.krone_and_pins),
            ),
            "warning",
        )
    if turn.work.given_tariffs:
        tariffs = ", ".join(map(str, turn.work.given_tariffs))
        turn.say(
            _(
                "The data set also holds the tariffs {tariffs}. DELETE TOLL; takes them out of your rates.",
                tariffs=tariffs,
            ),
            "warning",
        )
    turn.say(
        _(
            "The assumptions are stored as {name}. Solve them with &SIMULER, or change coefficients first with &ELAST.",
            name=name,
        )
    )
    turn.change_work(input_name=name)


def _subjects(basis: Basis) -> list[str]:
    return [*basis.edition.assumed, *map(str, basis.extra_series)]


def _new_pass(turn: Turn) -> None:
    offer_a_start(turn)
    begin_pass(turn)


def _begin_subject(turn: Turn, subject: str) -> None:
    place = ExogenPlace(subject=subject)
    turn.say(say.opening(subject), "heading")
    if subject == CAPACITY.variable and turn.is_capacity_idle:
        turn.say(CAPACITY_IS_IDLE)
    turn.go_to(replace(place, step="menu" if place.is_by_country else "capacity"))


def _next_subject(turn: Turn) -> None:
    subjects = _subjects(turn.basis)
    subject = turn.place(ExogenPlace).subject
    if subject in subjects:
        later = subjects[subjects.index(subject) + 1 :]
    else:  # the pass was begun with another model
        later = subjects[len(turn.basis.edition.assumed) :]
    if later:
        _begin_subject(turn, later[0])
    else:
        turn.go_to(ExogenPlace("name"))


def _show_rates(turn: Turn, country: str = NORWAY) -> None:
    series = turn.place(ExogenPlace).series(country)
    rates = turn.work.rates.get(series, ())
    history_years = turn.databank.years_shown
    history = turn.databank.column(series, history_years)
    column = history.followed_by(column_of_rates(continued(rates, len(turn.forecast_years))))
    years = range(history_years.start, turn.forecast_years.stop) if rates else history_years
    turn.show(index_tables(Figures(years, FrozenDict({series: column})), [series.country], turn.databank.base_year))
    if not rates:
        turn.say(_("{name} has no rates for {variable} yet.", name=COUNTRIES[country].name, variable=series.variable))


def _copy_rates(turn: Turn, source: str, target: str) -> None:
    series = turn.place(ExogenPlace).series(source)
    rates = turn.work.rates.get(series)
    if not rates:
        raise Refusal(
            _(
                "{name} has no rates for {variable} yet. Choose a country that has, or ; to go back.",
                name=COUNTRIES[source].name,
                variable=series.variable,
            )
        )
    set_rates(turn, target, rates)


def _keep_the_rest(turn: Turn) -> None:
    place = turn.place(ExogenPlace)
    missing = [COUNTRIES[country].name for country in MENU_ORDER if place.series(country) not in turn.work.rates]
    if missing:
        raise Refusal(
            _(
                "Rates for {variable} are missing for {names}. Give them with 3, 4 or 5.",
                variable=place.subject,
                names=joined(missing),
            )
        )
    _next_subject(turn)


def _finish_rates(turn: Turn) -> None:
    place = turn.place(ExogenPlace)
    if place.is_by_country:
        _COUNTRIES.finish_construction(turn)
    else:
        turn.go_to(ExogenPlace("capacity", place.subject))


def _ask_norways_rates(turn: Turn) -> None:
    turn.go_to(replace(turn.place(ExogenPlace), step="rates", countries_under_way=(NORWAY,)))


def _keep_norways_rates(turn: Turn) -> None:
    series = turn.place(ExogenPlace).series(NORWAY)
    if series in turn.work.rates:
        _next_subject(turn)
    elif series == CAPACITY:
        raise Refusal(_("Capacity has no rates yet. Give them with 2."))
    else:
        raise Refusal(_("{series} has no rates yet. Give them with 2.", series=series))


def _store_and_finish(turn: Turn, words: Words) -> None:
    store_assumptions(turn, words.take())
    turn.finish()


_COUNTRIES = CountryMenu(show=_show_rates, copy=_copy_rates, move_on=_next_subject, change_step="change")

MACRO = Macro(
    start=lambda turn: turn.go_to(ExogenPlace()),
    steps={
        "restart": restart_question(_new_pass),
        "menu": Menu(
            say.MENU,
            {
                1: (label.PRINT_OUT, to("print")),
                2: (label.CHANGE_LAST, _COUNTRIES.change_last),
                3: (label.NEXT, _COUNTRIES.take_next),
                4: (label.SOME, _COUNTRIES.take_group),
                5: (label.REST, _COUNTRIES.take_rest),
                6: (label.DONE, _keep_the_rest),
            },
        ),
        "construct": Menu(
            say.CONSTRUCT,
            {
                1: (say.COPY, to("copy")),
                2: (say.COPY_AND_CHANGE, to("copy and change")),
                3: (label.FROM_SCRATCH, to("rates")),
            },
        ),
        "copy and change": _COUNTRIES.source_question(then=to("change")),
        **_COUNTRIES.steps(),
        **rate_steps(_finish_rates),
        "capacity": Menu(
            say.CAPACITY,
            {
                1: (label.PRINT_OUT, _show_rates),
                2: (say.READ_NEW, _ask_norways_rates),
                3: (label.DONE, _keep_norways_rates),
            },
        ),
        "name": Ask(say.NAME, _store_and_finish, "input"),
    },
)
