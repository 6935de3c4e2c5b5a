"""Reads the words that choose series and give them figures: `V.NO`, `R.all`, `R.*=2`.

The command line, the dialogues, files and pastes all read them here, so that they take the same words.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar

from modex.core.errors import InputError
from modex.core.model.countries import CODES, country_code
from modex.core.model.series import Series, parse_series, series_of
from modex.core.model.variables import variable_of
from modex.core.numbers import typed_number
from modex.core.text import _, joined, quoted, verbatim

ALL = "all"

Name = TypeVar("Name")
Figure = TypeVar("Figure")


class Selection(NamedTuple):
    """One series, or one variable in all countries."""

    variable: str
    country: str  # a code, or ALL

    def __str__(self) -> str:
        return f"{self.variable}.{self.country}"

    @property
    def is_all(self) -> bool:
        return self.country == ALL

    @property
    def series(self) -> tuple[Series, ...]:
        if self.is_all:
            return series_of(self.variable)
        return (Series(self.variable, self.country),)


def means_all(word: str) -> bool:
    return word.strip().casefold() in (ALL, "alle", "*")


def parse_countries(words: Iterable[str]) -> tuple[str, ...]:
    """The codes of those countries, each once and in the order given."""
    codes: list[str] = []
    for word in words:
        codes += CODES if means_all(word) else [country_code(word)]
    return tuple(dict.fromkeys(codes))


def parse_selection(word: str, in_model: Iterable[Series] = ()) -> Selection:
    """As `parse_series`, but the country may be `all`. Of a variable that only Norway has, that is Norway."""
    name, _dot, country = word.strip().rpartition(".")
    if not (name and means_all(country)):
        return Selection(*parse_series(word, in_model))
    series = parse_series(name, in_model)
    if variable_of(series.variable).by_country:
        return Selection(series.variable, ALL)
    return Selection(*series)


def figures_by_series(figures: Mapping[Selection, Figure]) -> dict[Series, Figure]:
    """A country's own figure wins over that of `all`, whichever comes first. A figure may be a whole row of them."""
    by_series = {}
    for selection in sorted(figures, key=lambda selection: not selection.is_all):
        for series in selection.series:
            by_series[series] = figures[selection]
    return by_series


def parse_assignments(words: Iterable[str], parse_name: Callable[[str], Name], example: str) -> dict[Name, float]:
    """Words of the form `NAME=NUMBER`, such as the `example`. A name may come twice, but not with two numbers."""
    figures: dict[Name, float] = {}
    for word in words:
        spelling, equals, number = word.partition("=")
        try:
            if not equals:
                raise InputError(_("Write NAME=VALUE, as in {example}.", example=example))
            name = parse_name(spelling)
            figure = typed_number(number)
            if figures.setdefault(name, figure) != figure:
                raise InputError(_("{series} already has another figure.", series=name))
        except InputError as error:
            raise InputError(joined([verbatim(quoted(word)), error.text], ": ")) from error
    return figures
