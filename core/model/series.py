"""The model's series: what they are called by users, in tables and in the equations."""

from collections.abc import Iterable
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.model.countries import CODES, COUNTRIES, NORWAY, country_code, country_name
from modex.core.model.variables import VARIABLES, variable_of
from modex.core.text import Bilingual, _, joined, quoted


class Series(NamedTuple):
    """One that an edited model adds goes by its whole symbol, under Norway."""

    variable: str
    country: str

    def __str__(self) -> str:
        return f"{self.variable}.{self.country}"

    @property
    def symbol(self) -> str:
        """Its name in the equations: PE10, XEN."""
        if self.variable in VARIABLES and VARIABLES[self.variable].by_country:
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
EXPORT_VOLUME = Series("XEN", NORWAY)
EXPORT_PRICE = Series("PE", NORWAY)
MARKET = Series("BEN", NORWAY)
CAPACITY = Series("KAP", NORWAY)
OIL_PRICE = Series("PO", NORWAY)
NORWAYS_GDP = Series("R", NORWAY)
NORWAYS_COSTS = Series("V", NORWAY)


def parse_series(name: str, in_model: Iterable[Series] = ()) -> Series:
    """The series that `PE.NO`, `pe.Norge` or `PE10` names. A variable alone is Norway's.

    The series `in_model` may include some that an edited model adds.
    """
    added = [series.variable for series in in_model if series.variable not in VARIABLES]
    word = name.strip()
    if word.upper() in added:
        return Series(word.upper(), NORWAY)

    variable = word.upper()
    country = ""
    if "." in word:
        variable, country = word.rsplit(".", maxsplit=1)
        variable = variable.upper()
    if variable in VARIABLES or variable in added:
        return _series_in_country(variable, country)
    for series in series_of(*VARIABLES):
        if series.symbol == variable and not country:
            return series
    raise InputError(
        _(
            "{name} is not a series. Write VARIABLE.COUNTRY, with one of {variables}.",
            name=quoted(name),
            variables=" ".join([*VARIABLES, *added]),
        )
    )


def _series_in_country(variable: str, country: str) -> Series:
    code = country_code(country) if country else NORWAY
    if code != NORWAY and not variable_of(variable).by_country:
        raise InputError(
            _("{variable} exists for Norway only, not for {country}.", variable=variable, country=quoted(country))
        )
    return Series(variable, code)


def stored_series(name: str) -> Series:
    """The reverse of `str(series)`."""
    variable, _dot, country = name.rpartition(".")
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
