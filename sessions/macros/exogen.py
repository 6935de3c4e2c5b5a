"""EXOGEN: growth rates for V, R and PA in each country and for Norway's capacity, stored as an input data set."""

from modex.core.forecast.rates import continued
from modex.core.frozen import FrozenDict
from modex.core.model.countries import COUNTRIES, MENU_ORDER, NORWAY
from modex.core.model.figures import Figures, column_of_rates
from modex.core.model.series import BY_COUNTRY, Series, name_series
from modex.core.names import checked_name
from modex.core.tables.printed import country_tables
from modex.core.text import _, joined
from modex.sessions.archive.datasets import store_input
from modex.sessions.macros.country_menu import CountryMenu
from modex.sessions.macros.outlook import offer_a_start
from modex.sessions.macros.rates import rate_steps, set_rates
from modex.sessions.macros.restart import restart_question
from modex.sessions.steps import Ask, Macro, Menu, to
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import countries as label
from modex.sessions.wording import exogen as say
from modex.sessions.words import Words

_FOLLOWING = {"": "V", "V": "R", "R": "PA", "PA": "KAP"}


def _new_pass(turn: Turn) -> None:
    offer_a_start(turn)
    _next_variable(turn)


def _next_variable(turn: Turn) -> None:
    variable = _FOLLOWING[turn.place.subject]
    turn.say(say.OPENINGS[variable], "heading")
    turn.begin("capacity" if variable == "KAP" else "menu", variable)


def _show(turn: Turn, country: str) -> None:
    series, databank, years = turn.place.series(country), turn.databank, turn.forecast_years
    rates = turn.work.rates.get(series, ())
    column = databank.column(series, databank.years_shown).followed_by(column_of_rates(continued(rates, len(years))))
    shown = range(databank.years_shown.start, years.stop if rates else years.start)
    turn.show(country_tables(Figures(shown, FrozenDict({series: column})), series.country))
    if not rates:
        turn.say(_("{name} has no rates for {variable} yet.", name=COUNTRIES[country].name, variable=series.variable))


def _copy(turn: Turn, source: str, target: str) -> None:
    rates = turn.work.rates.get(Series(turn.place.subject, source))
    if not rates:
        raise Refusal(
            _(
                "{name} has no rates for {variable} yet. Choose a country that has, or ; to go back.",
                name=COUNTRIES[source].name,
                variable=turn.place.subject,
            )
        )
    set_rates(turn, target, rates)


def _keep_the_rest(turn: Turn) -> None:
    variable = turn.place.subject
    if missing := [code for code in MENU_ORDER if Series(variable, code) not in turn.work.rates]:
        raise Refusal(
            _(
                "Rates for {variable} are missing for {names}. Give them with 3, 4 or 5.",
                variable=variable,
                names=joined([COUNTRIES[c].name for c in missing]),
            )
        )
    _next_variable(turn)


def _rates_done(turn: Turn) -> None:
    if turn.place.subject in BY_COUNTRY:
        _COUNTRIES.constructed(turn)
    else:
        turn.begin("capacity", turn.place.subject)


def _capacity_done(turn: Turn) -> None:
    """An edited model's own series follow capacity, at the same menu."""
    series = turn.place.series(NORWAY)
    if series not in turn.work.rates:
        raise Refusal(
            _("Capacity has no rates yet. Give them with 2.")
            if series.variable == "KAP"
            else _("{series} has no rates yet. Give them with 2.", series=series)
        )
    extra = turn.basis.extra_series
    if remaining := extra[extra.index(series) + 1 :] if series in extra else extra:
        turn.say(say.EXTRA_SERIES.format(series=remaining[0]), "heading")
        turn.begin("capacity", str(remaining[0]))
    else:
        turn.begin("name")


def _name(turn: Turn, words: Words) -> None:
    store_assumptions(turn, words.take())
    turn.finish()


def store_assumptions(turn: Turn, word: str) -> None:
    """The archive's rates become the current input data set."""
    name = checked_name(word)
    if missing := turn.assumptions.missing():
        raise Refusal(
            _("Rates are missing for {series}. Give them in a new pass of &EXOGEN.", series=name_series(missing))
        )
    if store_input(turn.archive, name, turn.assumptions, turn.databank, turn.state.horizon):
        turn.say_replaced(name)
    if also := turn.work.krone_and_pins:
        turn.say(
            _(
                "The data set also holds the krone or pinned outcomes for {series}. "
                "DELETE PINS; takes them out of your rates.",
                series=name_series(also),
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


_COUNTRIES = CountryMenu(show=_show, copy=_copy, move_on=_next_variable, change_step="change")

MACRO = Macro(
    start=to("restart"),
    steps={
        "restart": restart_question(_new_pass),
        "menu": Menu(
            say.MENU,
            {
                1: (label.PRINT_OUT, to("print")),
                2: (label.CHANGE_LAST, _COUNTRIES.change_last),
                3: (label.NEXT, _COUNTRIES.next_country),
                4: (label.SOME, _COUNTRIES.group),
                5: (label.REST, _COUNTRIES.rest),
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
        **rate_steps(_rates_done),
        "capacity": Menu(
            say.CAPACITY,
            {
                1: (label.PRINT_OUT, lambda turn: _show(turn, NORWAY)),
                2: (say.READ_NEW, lambda turn: turn.go("rates", targets=(NORWAY,))),
                3: (label.DONE, _capacity_done),
            },
        ),
        "name": Ask(say.NAME, _name, "input"),
    },
)
