"""Reads the series that a shift or a fan acts on: `V.NO`, `R.all=2`, and for a shift `TOLL.US=15`."""

from collections.abc import Iterable, Mapping, Sequence

from modex.core.errors import InputError
from modex.core.forecast.result import Result
from modex.core.model import selection
from modex.core.model.countries import NORWAY
from modex.core.model.selection import Selection, parse_assignments, parse_selection
from modex.core.model.series import Series
from modex.core.model.tariffs import Tariff, is_tariff_word, parse_tariff
from modex.core.numbers import brief, span
from modex.core.text import _


def parse_shiftable(word: str, result: Result) -> Selection:
    """What `V.NO`, `R.all` or `FX.NO` names, if the result assumes any of it."""
    if is_tariff_word(word, result.figures.columns):
        raise InputError(_("A tariff has no standard deviation. Try other levels of it with modex shift."))
    chosen = parse_selection(word, result.figures.columns)
    if not set(chosen.series) & set(result.version.shiftable):
        check_shiftable(sorted(chosen.series, key=lambda series: series.country != NORWAY), result)
    return chosen


def shiftable(word: str, result: Result) -> tuple[Series, ...]:
    """The assumed series that the word names. An edited model may solve for some countries of `R.all`."""
    named = parse_shiftable(word, result).series
    return tuple(series for series in named if series in result.version.shiftable)


def check_shiftable(named: Iterable[Series], result: Result) -> None:
    assumed = result.version.shiftable
    for series in named:
        if series in result.version.solved:
            variables = " ".join(dict.fromkeys(other.variable for other in assumed))
            raise InputError(
                _(
                    "{series} is a result, not an assumption. Choose among {variables}.",
                    series=series,
                    variables=variables,
                )
            )
        if series not in assumed:
            raise InputError(_("The model has no {series}.", series=series))


def figures_by_word(words: Sequence[str], result: Result) -> dict[str, float]:
    """`v.norge=2` and `R.*=1` as `{"V.NO": 2, "R.all": 1}`."""
    return parse_assignments(words, lambda word: str(parse_shiftable(word, result)), example="V.NO=2")


def name_in_shift(word: str, result: Result) -> str:
    """`v.norge` as `V.NO`, and `toll.usa` as `TOLL.US`."""
    if is_tariff_word(word, result.figures.columns):
        return str(parse_tariff(word))
    return str(parse_shiftable(word, result))


def shifts_by_word(words: Sequence[str], result: Result) -> dict[str, float]:
    """As `figures_by_word`, with tariffs too."""
    return parse_assignments(words, lambda word: name_in_shift(word, result), example="V.NO=2")


def points_by_tariff(figures: Mapping[str, float], result: Result) -> dict[Tariff, float]:
    points = {}
    for word, figure in figures.items():
        if is_tariff_word(word, result.figures.columns):
            points[parse_tariff(word)] = figure
    return points


def name_shift(figures: Mapping[str, float], first_year: int, last_year: int | None) -> str:
    """`V.NO=2 (1981-)`."""
    years = span(first_year, last_year) if last_year else f"{first_year}-"
    return f"{name_figures(figures)} ({years})"


def name_figures(figures: Mapping[str, float]) -> str:
    return ", ".join(f"{word}={brief(figure)}" for word, figure in figures.items())


def figures_by_series(figures: Mapping[str, float], result: Result) -> dict[Series, float]:
    """The figure of each assumed series that the words name."""
    by_selection = {}
    for word, figure in figures.items():
        if not is_tariff_word(word, result.figures.columns):
            by_selection[parse_shiftable(word, result)] = figure
    by_series = selection.figures_by_series(by_selection)
    return {series: figure for series, figure in by_series.items() if series in result.version.shiftable}
