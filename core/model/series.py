"""The model's series: what they are called by users, in tables and in the equations."""

from collections.abc import Iterable
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.model.countries import CODES, COUNTRIES, NORWAY, country_code, country_name
from modex.core.model.variables import VARIABLES, Role, variable_of
from modex.core.text import Bilingual, Label, _, joined, quoted


class _Headings(dict[str, Label]):  # ALIAS
    def __missing__(self, symbol: str) -> Label:
        return variable_of(symbol).heading


_AS_ASKED = sorted(VARIABLES.values(), key=lambda variable: (not variable.by_country, variable.asked))
_BY_INTEREST = sorted(VARIABLES.values(), key=lambda variable: variable.interest)
HEADINGS = _Headings({symbol: variable.heading for symbol, variable in VARIABLES.items()})  # ALIAS
NORWAY_ONLY = tuple(symbol for symbol, variable in VARIABLES.items() if not variable.by_country)  # ALIAS
BY_COUNTRY = tuple(symbol for symbol, variable in VARIABLES.items() if variable.by_country)  # ALIAS
PINNABLE = tuple(variable.symbol for variable in _BY_INTEREST if variable.can_be_pinned)  # ALIAS
ASSUMED = tuple(variable.symbol for variable in _AS_ASKED if variable.role is Role.ASSUMED)  # ALIAS
OBSERVED = tuple(variable.symbol for variable in _AS_ASKED if variable.is_observed)  # ALIAS
LOGS_IN_EQUATIONS = tuple(symbol for symbol, variable in VARIABLES.items() if variable.is_log)  # ALIAS


class Series(NamedTuple):
    """One that an edited model adds goes by its whole symbol, under Norway."""

    variable: str
    country: str

    def __str__(self) -> str:
        return f"{self.variable}.{self.country}"

    @property
    def symbol(self) -> str:
        """Its name in the equations: PE10, XEN."""
        if variable_of(self.variable).by_country:
            return f"{self.variable}{COUNTRIES[self.country].number}"
        return self.variable


def series_of(*variables: str) -> tuple[Series, ...]:
    """Every series of those variables."""
    series = []
    for variable in variables:
        countries = CODES if variable_of(variable).by_country else (NORWAY,)
        series += [Series(variable, country) for country in countries]
    return tuple(series)


FX = Series("FX", NORWAY)
ALL_SERIES = tuple(series for series in series_of(*HEADINGS) if series != FX)  # those that every result has
ASSUMED_SERIES = series_of(*ASSUMED)
OBSERVED_SERIES = series_of(*OBSERVED)
_BY_SYMBOL = {series.symbol: series for series in ALL_SERIES}


def series_with_symbol(symbol: str) -> Series:
    return _BY_SYMBOL.get(symbol) or Series(symbol, NORWAY)


def parse_series(name: str, others: Iterable[Series] = ()) -> Series:
    """The series that `PE.NO`, `pe.Norge` or `PE10` names. A variable alone is Norway's.

    Among `others` are those that an edited model adds.
    """
    added = [series.variable for series in others if series.variable not in HEADINGS]
    if name.strip().upper() in added:
        return Series(name.strip().upper(), NORWAY)
    variable, __, country = name.strip().rpartition(".") if "." in name else (name.strip(), "", "")
    variable = variable.upper()
    if not country and variable in _BY_SYMBOL:
        return _BY_SYMBOL[variable]
    if variable not in (*HEADINGS, *added):
        raise InputError(
            _(
                "{name} is not a series. Write VARIABLE.COUNTRY, with one of {variables}.",
                name=quoted(name),
                variables=" ".join([*HEADINGS, *added]),
            )
        )
    series = Series(variable, country_code(country) if country else NORWAY)
    if series not in series_of(variable):
        raise InputError(
            _("{variable} exists for Norway only, not for {country}.", variable=variable, country=quoted(country))
        )
    return series


def stored_series(name: str) -> Series:
    """The reverse of `str(series)`."""
    variable, __, country = name.rpartition(".")
    return Series(variable, country)


def series_name(series: Series) -> Bilingual:
    """In words, for readers who do not know the codes."""
    variable = variable_of(series.variable)
    if variable.by_country:
        return joined([variable.name, country_name(series.country)])
    return variable.name


def name_series(listed: list[Series]) -> str:
    """A short list for a message, in which `V.all` stands for all 15 countries."""
    by_variable: dict[str, list[str]] = {}
    for series in listed:
        by_variable.setdefault(series.variable, []).append(str(series))
    names = []
    for variable, members in by_variable.items():
        names += [f"{variable}.all"] if len(members) == len(CODES) else members
    return ", ".join(names)
