"""Reads the series that a shift or a fan acts on: `V.NO`, `R.all=2`."""

from collections.abc import Iterable, Mapping, Sequence

from modex.core.errors import InputError
from modex.core.forecast.result import Result
from modex.core.model.series import Series, name_series, parse_series
from modex.core.numbers import brief, typed_number
from modex.core.text import _, joined, quoted, verbatim

_ALL = ("all", "alle", "*")


def shiftable(word: str, result: Result) -> tuple[Series, ...]:
    """The assumed series that `V.NO`, `R.all` or `FX.NO` names."""
    variable, __, country = word.strip().rpartition(".")
    if variable and country.casefold() in _ALL:
        one = parse_series(variable, result.figures.columns)
        if family := tuple(series for series in result.version.shiftable if series.variable == one.variable):
            return family
    else:
        one = parse_series(word, result.figures.columns)
    check_shiftable([one], result)
    return (one,)


def check_shiftable(series: Iterable[Series], result: Result) -> None:
    assumed = result.version.shiftable
    for one in series:
        if one not in assumed:
            variables = " ".join(dict.fromkeys(other.variable for other in assumed))
            message = (
                _("{series} is a result, not an assumption. Choose among {variables}.")
                if one in result.version.solved
                else _("The model has no {series}.")
            )
            raise InputError(message.format(series=one, variables=variables))


def figures_by_word(words: Sequence[str], result: Result) -> dict[str, float]:
    """`v.norge=2` and `R.*=1` as `{"V.NO": 2, "R.all": 1}`."""
    figures: dict[str, float] = {}
    for word in words:
        name, equals, number = word.partition("=")
        try:
            if not equals:
                raise InputError(_("Write SERIES=NUMBER, as in V.NO=2."))
            series, figure = shiftable(name, result), typed_number(number)
            name = f"{series[0].variable}.all" if len(series) > 1 else name_series(list(series))
            if figures.setdefault(name, figure) != figure:
                raise InputError(_("{series} already has another figure.", series=name))
        except InputError as error:
            raise InputError(joined([verbatim(quoted(word)), error.text], ": ")) from error
    return figures


def name_figures(figures: Mapping[str, float]) -> str:
    return ", ".join(f"{word}={brief(figure)}" for word, figure in figures.items())


def figures_by_series(figures: Mapping[str, float], result: Result) -> dict[Series, float]:
    """A country's own figure wins over that of `.all`, as in a file."""
    named = sorted(
        ((shiftable(word, result), figure) for word, figure in figures.items()), key=lambda one: -len(one[0])
    )
    return {series: figure for family, figure in named for series in family}
