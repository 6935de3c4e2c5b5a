"""Reading and changing growth rates, for the countries under way in EXOGEN."""

from collections.abc import Callable
from dataclasses import replace

from modex.core.forecast.rates import LEVELS_FROM, MOST_YEARS, Rates, checked_rate, raised, raised_in_year
from modex.core.numbers import brief
from modex.core.text import Bilingual, _
from modex.sessions.macros.steps import Action, Ask, Menu, Step, read_number, read_year, to
from modex.sessions.places import ExogenPlace
from modex.sessions.replies import Choice, Message
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import exogen as say
from modex.sessions.words import END, HELP, Words


def rate_steps(done: Action) -> dict[str, Step]:
    """The prompts of FRA NYTT, from `rates`, and of a change, from `change`. Both end with `done`."""

    def take_rates(turn: Turn, words: Words) -> None:
        rates = _read_rates(turn.place(ExogenPlace).numbers, words)
        if words.skip(END):
            _give_rates(turn, rates)
            done(turn)
        else:
            _ask_for_more(turn, rates)

    def change_every_year(turn: Turn, words: Words) -> None:
        points = read_number(words)
        _change_rates(turn, lambda rates: raised(rates, points))
        done(turn)

    def choose_year(turn: Turn, words: Words) -> None:
        if words.skip(END):
            done(turn)
        else:
            year = read_year(words, turn.forecast_years)
            turn.go_to(replace(turn.place(ExogenPlace), step="points in year", year=year))

    return {
        "rates": Ask(say.RATES, take_rates, "rates"),
        "more rates": Ask(say.MORE_RATES, take_rates, "rates", (Choice(END, say.CONTINUE_LAST),)),
        "change": Menu(say.HOW, {1: (say.EVERY_YEAR, to("points")), 2: (say.SOME_YEARS, to("year"))}),
        "points": Ask(say.POINTS, change_every_year),
        "year": Ask(say.YEAR, choose_year, choices=(Choice(END, say.NO_MORE_YEARS),)),
        "points in year": Ask(say.POINTS_IN_YEAR, _change_one_year),
    }


def set_rates(turn: Turn, country: str, rates: Rates) -> None:
    series = turn.place(ExogenPlace).series(country)
    turn.change_work(rates=turn.work.rates | {series: rates})


def check_rate_count(count: int) -> None:
    if count == 0:
        raise Refusal(_("Give at least one growth rate before the ; as in 5 4;"))
    if count > MOST_YEARS:
        raise Refusal(_("That is more than {most} rates. A forecast goes at most {most} years ahead.", most=MOST_YEARS))


def remark_on(turn: Turn, rates: Rates, first_year: int) -> None:
    """Rates that are kept, but may not be what was meant."""
    last_year = first_year + len(rates) - 1
    if last_year > turn.state.horizon:
        _warn_once(
            turn,
            _(
                "The rates run to {last}, past the horizon {horizon}. They are kept, for a later horizon.",
                last=last_year,
                horizon=turn.state.horizon,
            ),
        )
    if max(rates, default=0) >= LEVELS_FROM:
        _warn_once(
            turn, _("Growth of 50 per cent or more is unusual. If it was an index or a year, &UNDO takes it back.")
        )


def _warn_once(turn: Turn, warning: Bilingual) -> None:
    """Once for a line or an edit, however many series it fills."""
    if Message(warning, "warning") not in turn.output:
        turn.say(warning, "warning")


def _read_rates(earlier: Rates, words: Words) -> Rates:
    """All the rates on the line are one answer, so that a refused rate drops them all."""
    rates = earlier
    while words and words.peek() not in (END, HELP):
        rates += (checked_rate(read_number(words)),)
        check_rate_count(len(rates))
    return rates


def _ask_for_more(turn: Turn, rates: Rates) -> None:
    first_year = turn.forecast_years.start
    so_far = ", ".join(f"{year}: {brief(rate)}" for year, rate in enumerate(rates, start=first_year))
    turn.say(_("So far {rates}. The next year is {year}.", rates=so_far, year=first_year + len(rates)))
    turn.go_to(replace(turn.place(ExogenPlace), step="more rates", numbers=rates))


def _give_rates(turn: Turn, rates: Rates) -> None:
    check_rate_count(len(rates))
    remark_on(turn, rates, turn.forecast_years.start)
    for country in turn.place(ExogenPlace).countries_under_way:
        set_rates(turn, country, rates)


def _change_one_year(turn: Turn, words: Words) -> None:
    place = turn.place(ExogenPlace)
    points = read_number(words)
    position = place.year - turn.forecast_years.start
    _change_rates(turn, lambda rates: raised_in_year(rates, position, points))
    turn.go_to(replace(place, step="year", year=0))


def _change_rates(turn: Turn, change: Callable[[Rates], Rates]) -> None:
    place = turn.place(ExogenPlace)
    for country in place.countries_under_way:
        set_rates(turn, country, change(turn.work.rates[place.series(country)]))
