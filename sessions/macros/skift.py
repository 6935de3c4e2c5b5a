"""SKIFT: raises or lowers levels in a stored result, and prints the deviations and their causes."""

from dataclasses import replace

from modex.core.errors import ModexError, StorageError
from modex.core.forecast.rates import checked_rate
from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.model.series import stored_series
from modex.core.names import checked_name
from modex.core.tables.printed import Printout
from modex.core.tables.report import Report
from modex.core.text import _
from modex.sessions.archive.datasets import has_any, load_result, store_result
from modex.sessions.macros.rates import read_year
from modex.sessions.macros.restart import drop_old_restart_point
from modex.sessions.replies import Choice
from modex.sessions.steps import Ask, Macro, Menu, read_country, read_number, to
from modex.sessions.turn import Refusal, Turn
from modex.sessions.wording import countries as label
from modex.sessions.wording import simuler
from modex.sessions.wording import skift as say
from modex.sessions.words import END, Words

# In a place, `printing` is the reference and `made` the shifted result. `entered` and `numbers` pair each series with
# its per cent, and `targets` are the series that wait for theirs. The analysis is imported late, as it needs NumPy.


def _start(turn: Turn) -> None:
    if not has_any(turn.archive, "result"):
        raise Refusal(_("A shift needs a result as its reference. Make one with &SIMULER."))
    turn.go("reference")


def _reference_run(turn: Turn) -> Result:
    return load_result(turn.archive, turn.place.printing)[1]


def _reference(turn: Turn, words: Words) -> None:
    if words.skip(END):
        turn.finish()
        return
    drop_old_restart_point(turn)
    turn.go("series", printing=checked_name(words.take()))
    _reference_run(turn)


def _series(turn: Turn, words: Words) -> None:
    from modex.core.analysis.words import shiftable

    if not words.skip(END):
        turn.go("percent", targets=tuple(map(str, shiftable(words.take(), _reference_run(turn)))))
    elif turn.place.entered:
        turn.go("year")
    else:
        raise Refusal(_("Name at least one series before the ; as in V.NO 10 ;"))


def _percent(turn: Turn, words: Words) -> None:
    place = turn.place
    percents = dict(zip(place.entered, place.numbers, strict=True))
    percents |= dict.fromkeys(place.targets, checked_rate(read_number(words)))
    turn.go("series", entered=tuple(percents), numbers=tuple(percents.values()), targets=())


def _year(turn: Turn, words: Words) -> None:
    years = _reference_run(turn).forecast_years
    turn.go("output", year=years.start if words.skip(END) else read_year(words, years))


def _output(turn: Turn, words: Words) -> None:
    from modex.core.analysis.shifts import shift

    place, name = turn.place, checked_name(words.take())
    if name == place.printing:
        raise Refusal(_("{name} is the reference. Give the shift another name.", name=name))
    percents = dict(zip(map(stored_series, place.entered), place.numbers, strict=True))
    try:
        result = shift(_reference_run(turn), percents, place.year)
    except StorageError:
        raise
    except ModexError as error:
        raise Refusal(error.text, back_to=replace(place, step="series", year=0)) from error
    if store_result(turn.archive, name, result, place.printing):
        turn.say_replaced(name)
    turn.say(_("The shift is stored as {name}. 1 shows the deviations.", name=name))
    turn.go("menu", made=name, entered=(), numbers=(), year=0)


def _runs(turn: Turn) -> tuple[str, Result, str, Result]:
    place = turn.place
    return place.printing, _reference_run(turn), place.made, load_result(turn.archive, place.made)[1]


def _deviations(turn: Turn, country: str = NORWAY) -> None:
    from modex.core.analysis.comparison import comparison_report

    _print(turn, comparison_report(*_runs(turn), [country]))


def _causes(turn: Turn) -> None:
    from modex.core.analysis.explanation import explanation_report

    _print(turn, explanation_report(*_runs(turn), [NORWAY]))


def _country(turn: Turn, words: Words) -> None:
    if words.skip(END):
        turn.go("menu")
    else:
        _deviations(turn, read_country(words))


def _print(turn: Turn, report: Report) -> None:
    for part in report.text:
        if isinstance(part, Printout):
            turn.show(part)
        else:
            turn.say(part)


_BACK = (Choice(END, label.BACK),)

MACRO = Macro(
    start=_start,
    steps={
        "reference": Ask(say.REFERENCE, _reference, "result", _BACK),
        "series": Ask(say.SERIES, _series, choices=tuple(Choice(*one) for one in say.USUAL_SERIES.items())),
        "percent": Ask(say.PERCENT, _percent),
        "year": Ask(say.YEAR, _year, choices=(Choice(END, say.FROM_THE_START),)),
        "output": Ask(
            simuler.OUTPUT_NAME._replace(
                help=_(
                    "The shifted path is stored as an ordinary result, under another name than the reference's. "
                    "Example: COST10"
                )
            ),
            _output,
            "result",
        ),
        "menu": Menu(
            say.MENU,
            {
                1: (say.NORWAY, _deviations),
                2: (say.ONE_COUNTRY, to("country")),
                3: (say.CAUSES, _causes),
                4: (say.ANOTHER, lambda turn: turn.go("series", made="")),
                5: (label.DONE, Turn.finish),
            },
        ),
        "country": Ask(simuler.COUNTRY, _country, "country", _BACK),
    },
)
