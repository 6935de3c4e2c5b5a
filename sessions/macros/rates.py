"""Reading and changing growth rates, for the countries under construction."""

from collections.abc import Callable

from modex.core.forecast.rates import LEVELS_FROM, MOST_YEARS, Rates, checked_rate, raised, raised_in_year
from modex.core.numbers import brief
from modex.core.text import _, quoted
from modex.sessions.replies import Choice, Message
from modex.sessions.steps import Action, Ask, Menu, Step, read_number, to
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import exogen as say
from modex.sessions.words import END, HELP, Words


def rate_steps(done: Action) -> dict[str, Step]:
    """The prompts of FRA NYTT, from `rates`, and of a change, from `change`. Both end with `done`."""

    def rates(turn: Turn, words: Words) -> None:
        if _read_rates(turn, words):
            done(turn)

    def every_year(turn: Turn, words: Words) -> None:
        points = read_number(words)
        _change_targets(turn, lambda rates: raised(rates, points))
        done(turn)

    def year(turn: Turn, words: Words) -> None:
        if words.skip(END):
            done(turn)
        else:
            turn.go("points in year", year=read_year(words, turn.forecast_years))

    return {
        "rates": Ask(say.RATES, rates, "rates"),
        "more rates": Ask(say.MORE_RATES, rates, "rates", (Choice(END, say.CONTINUE_LAST),)),
        "change": Menu(say.HOW, {1: (say.EVERY_YEAR, to("points")), 2: (say.SOME_YEARS, to("year"))}),
        "points": Ask(say.POINTS, every_year),
        "year": Ask(say.YEAR, year, choices=(Choice(END, say.NO_MORE_YEARS),)),
        "points in year": Ask(say.POINTS_IN_YEAR, _points_in_year),
    }


def set_rates(turn: Turn, country: str, rates: Rates) -> None:
    turn.change_work(rates=turn.work.rates | {turn.place.series(country): rates})


def remark_on(turn: Turn, rates: Rates, first_year: int) -> None:
    """Rates that are kept, but may not be what was meant. Each remark is made once for a line or an edit."""
    last = first_year + len(rates) - 1
    remarks = (
        [
            _(
                "The rates run to {last}, past the horizon {horizon}. They are kept, for a later horizon.",
                last=last,
                horizon=turn.state.horizon,
            )
        ]
        if last > turn.state.horizon
        else []
    )
    remarks += (
        [_("Growth of 50 per cent or more is unusual. If it was an index or a year, &UNDO takes it back.")]
        if max(rates, default=0) >= LEVELS_FROM
        else []
    )
    for remark in remarks:
        if Message(remark, "warning") not in turn.output:
            turn.say(remark, "warning")


def _read_rates(turn: Turn, words: Words) -> bool:
    """Take all the rates on the line as one answer, so that a refused rate drops them all. True at `;`."""
    rates, years = turn.place.numbers, turn.forecast_years
    while words and words.peek() not in (END, HELP):
        rates += (checked_rate(read_number(words)),)
        if len(rates) > MOST_YEARS:
            raise Refusal(say.TOO_MANY_RATES.format(most=MOST_YEARS))
    if not words.skip(END):
        so_far = ", ".join(f"{year}: {brief(rate)}" for year, rate in enumerate(rates, start=years.start))
        turn.say(_("So far {rates}. The next year is {year}.", rates=so_far, year=years.start + len(rates)))
        turn.go("more rates", numbers=rates)
        return False
    if not rates:
        raise Refusal(say.NO_RATE)
    remark_on(turn, rates, years.start)
    for country in turn.place.targets:
        set_rates(turn, country, rates)
    return True


def read_year(words: Words, years: range) -> int:
    word = words.take()
    if word not in map(str, years):
        raise Refusal(
            _(
                "{word} is not a forecast year. Type a year from {first} to {last}, or ; to end.",
                word=quoted(word),
                first=years[0],
                last=years[-1],
            )
        )
    return int(word)


def _points_in_year(turn: Turn, words: Words) -> None:
    points, position = read_number(words), turn.place.year - turn.forecast_years.start
    _change_targets(turn, lambda rates: raised_in_year(rates, position, points))
    turn.go("year", year=0)


def _change_targets(turn: Turn, change: Callable[[Rates], Rates]) -> None:
    for country in turn.place.targets:
        set_rates(turn, country, change(turn.work.rates[turn.place.series(country)]))
