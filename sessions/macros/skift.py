"""SKIFT: raises or lowers levels in a stored result, and prints the deviations and their causes."""

from dataclasses import replace

from modex.core.forecast.rates import checked_rate
from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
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
    from modex.core.analysis.words import parse_shiftable

    place = turn.place(SkiftPlace)
    if words.skip(END):
        if not place.percents:
            raise Refusal(_("Name at least one series before the ; as in V.NO 10 ;"))
        turn.go("year")
        return
    selection = parse_shiftable(words.take(), _load_reference(turn))
    turn.go_to(replace(place, step="percent", series_under_way=str(selection)))


def _take_percent(turn: Turn, words: Words) -> None:
    place = turn.place(SkiftPlace)
    percents = place.percents | {place.series_under_way: checked_rate(read_number(words))}
    turn.go_to(replace(place, step="series", percents=percents, series_under_way=""))


def _choose_year(turn: Turn, words: Words) -> None:
    years = _load_reference(turn).forecast_years
    year = years.start if words.skip(END) else read_year(words, years)
    turn.go_to(replace(turn.place(SkiftPlace), step="output", from_year=year))


def _shift_and_store(turn: Turn, words: Words) -> None:
    from modex.core.analysis.shifts import shift
    from modex.core.analysis.words import figures_by_series

    place = turn.place(SkiftPlace)
    name = checked_name(words.take())
    if name == place.reference:
        raise Refusal(_("{name} is the reference. Give the shift another name.", name=name))
    with on_failure_back_to(replace(place, step="series", from_year=0)):
        reference = _load_reference(turn)
        result = shift(reference, figures_by_series(place.percents, reference), place.from_year)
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
