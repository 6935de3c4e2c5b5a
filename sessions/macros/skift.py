"""SKIFT: raises or lowers levels in a stored result, and prints the deviations and their causes."""

import re
from dataclasses import replace

from modex.core.forecast.coefficient_notes import has_idle_capacity
from modex.core.forecast.rates import checked_rate
from modex.core.forecast.result import Result
from modex.core.model.coefficients import CAPACITY_IS_IDLE
from modex.core.model.countries import NORWAY
from modex.core.model.series import CAPACITY
from modex.core.model.tariffs import is_tariff_word
from modex.core.names import checked_name
from modex.core.text import _
from modex.sessions.archive.datasets import has_any, load_result, store_result
from modex.sessions.macros.restart import drop_old_restart_point
from modex.sessions.macros.steps import Ask, Macro, Menu, read_country, read_number, read_year, to
from modex.sessions.places import SkiftPlace
from modex.sessions.replies import Choice
from modex.sessions.turn import Refusal, Turn, on_failure_back_to
from modex.sessions.wording import countries as label
from modex.sessions.wording import simuler
from modex.sessions.wording import skift as say
from modex.sessions.words import END, Words

# The analysis is imported late, since it needs NumPy, which would slow down the first prompt.

_SPAN = re.compile(r"(?P<first>[0-9]+)[-–](?P<last>[0-9]+)")


def _start(turn: Turn) -> None:
    if not has_any(turn.archive, "result"):
        raise Refusal(_("A shift needs a result as its reference. Make one with &SIMULER."))
    turn.go_to(SkiftPlace())


def _load_reference(turn: Turn) -> Result:
    return load_result(turn.archive, turn.place(SkiftPlace).reference)[1]


def _choose_reference(turn: Turn, words: Words) -> None:
    if words.skip(END):
        turn.finish()
        return
    entry, __ = load_result(turn.archive, checked_name(words.take()))
    drop_old_restart_point(turn)
    turn.go_to(SkiftPlace("series", reference=entry.name))


def _choose_series(turn: Turn, words: Words) -> None:
    from modex.core.analysis.words import name_in_shift

    place = turn.place(SkiftPlace)
    if words.skip(END):
        if not place.percents:
            raise Refusal(_("Name at least one series before the ; as in V.NO 10 ;"))
        turn.go("year")
        return
    reference = _load_reference(turn)
    name = name_in_shift(words.take(), reference)
    if name == str(CAPACITY) and has_idle_capacity(reference):
        turn.say(CAPACITY_IS_IDLE, "warning")
    turn.go_to(replace(place, step="percent", series_under_way=name))


def _take_percent(turn: Turn, words: Words) -> None:
    place = turn.place(SkiftPlace)
    figure = read_number(words)
    if not is_tariff_word(place.series_under_way):  # points on a tariff are checked once they are added
        checked_rate(figure)
    percents = place.percents | {place.series_under_way: figure}
    turn.go_to(replace(place, step="series", percents=percents, series_under_way=""))


def _choose_year(turn: Turn, words: Words) -> None:
    years = _load_reference(turn).forecast_years
    span = _SPAN.fullmatch(words.peek())
    to_year = 0
    if span:
        words.take()
        from_year = read_year(Words(span["first"]), years)
        to_year = read_year(Words(span["last"]), years)
        if to_year < from_year:
            raise Refusal(_("The shift would end before it begins. Type the first year first."))
    else:
        from_year = years.start if words.skip(END) else read_year(words, years)
    turn.go_to(replace(turn.place(SkiftPlace), step="output", from_year=from_year, to_year=to_year))


def _shift_and_store(turn: Turn, words: Words) -> None:
    from modex.core.analysis.shifts import shift
    from modex.core.analysis.words import figures_by_series, points_by_tariff

    place = turn.place(SkiftPlace)
    name = checked_name(words.take())
    if name == place.reference:
        raise Refusal(_("{name} is the reference. Give the shift another name.", name=name))
    with on_failure_back_to(replace(place, step="series", from_year=0, to_year=0)):
        reference = _load_reference(turn)
        percents = figures_by_series(place.percents, reference)
        tariff_points = points_by_tariff(place.percents, reference)
        result = shift(reference, percents, place.from_year, place.to_year or None, tariff_points)
    if store_result(turn.archive, name, result, place.reference):
        turn.say_replaced(name)
    turn.say(_("The shift is stored as {name}. 1 shows the deviations.", name=name))
    turn.go_to(SkiftPlace("menu", reference=place.reference, last_result=name))


def _load_both(turn: Turn) -> tuple[str, Result, str, Result]:
    """The reference and the shift, each after its name."""
    place = turn.place(SkiftPlace)
    return place.reference, _load_reference(turn), place.last_result, load_result(turn.archive, place.last_result)[1]


def _print_deviations(turn: Turn, country: str = NORWAY) -> None:
    from modex.core.analysis.comparison import comparison_report

    report = comparison_report(*_load_both(turn), [country])
    turn.show(*report.in_reading_order())


def _print_causes(turn: Turn) -> None:
    from modex.core.analysis.explanation import explanation_report

    report = explanation_report(*_load_both(turn), [NORWAY])
    turn.show(*report.in_reading_order())


def _print_country(turn: Turn, words: Words) -> None:
    if words.skip(END):
        turn.go("menu")
    else:
        _print_deviations(turn, read_country(words))


def _begin_another(turn: Turn) -> None:
    turn.go_to(SkiftPlace("series", reference=turn.place(SkiftPlace).reference))


_BACK = (Choice(END, label.BACK),)

MACRO = Macro(
    start=_start,
    steps={
        "reference": Ask(say.REFERENCE, _choose_reference, "result", _BACK),
        "series": Ask(say.SERIES, _choose_series, choices=say.USUAL_SERIES),
        "percent": Ask(say.PERCENT, _take_percent),
        "year": Ask(say.YEAR, _choose_year, choices=(Choice(END, say.FROM_THE_START),)),
        "output": Ask(say.OUTPUT_NAME, _shift_and_store, "result"),
        "menu": Menu(
            say.MENU,
            {
                1: (say.NORWAY, _print_deviations),
                2: (say.ONE_COUNTRY, to("country")),
                3: (say.CAUSES, _print_causes),
                4: (say.ANOTHER, _begin_another),
                5: (label.DONE, Turn.finish),
            },
        ),
        "country": Ask(simuler.COUNTRY, _print_country, "country", _BACK),
    },
)
