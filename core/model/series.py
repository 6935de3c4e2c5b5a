"""The model's series: what they are called by users, in tables and in the equations."""

from collections.abc import Iterable
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.model.countries import CODES, COUNTRIES, NORWAY, country_code
from modex.core.text import Label, _, quoted


class _Headings(dict[str, Label]):
    def __missing__(self, variable: str) -> Label:
        """A series that an edited model adds has only its name."""
        return Label(variable, variable)


HEADINGS = _Headings(
    {
        "PE": Label("EKSPORTPRIS", "Export price"),
        "B": Label("IMPORTVOLUM", "Import volume"),
        "WP": Label("KONKURRANSEPRIS", "Competitors' price"),
        "PB": Label("IMPORTPRIS", "Import price"),
        "BEN": Label("MARKEDET FOR NORSK EKSPORT", "Norway's export market"),
        "XEN": Label("NORSK EKSPORT AV BEARBEIDDE VARER", "Norway's export volume"),
        "MNE": Label("MARKEDSANDEL NORSK EKSPORT", "Export market share"),
        "MNB": Label("MARKEDSANDEL IMPORT TIL NORGE", "Imports' share in Norway"),
        "R": Label("BRUTTO NASJONALPRODUKT", "GDP volume"),
        "V": Label("VARIABLE ENHETSKOSTNADER", "Variable unit costs"),
        "PA": Label("PRISER IMPORTKONK. VARER", "Import-competing prices"),
        "KAP": Label("KAPASITET I EKSPORTINDUSTRI", "Export capacity"),
        "FX": Label("KRONER PER VALUTAENHET", "Kroner per unit of currency"),
    }
)
NORWAY_ONLY = ("BEN", "XEN", "MNE", "MNB", "KAP", "FX")
BY_COUNTRY = tuple(variable for variable in HEADINGS if variable not in NORWAY_ONLY)
PINNABLE = ("XEN", "PE", "B")
ASSUMED = ("V", "R", "PA", "KAP")
OBSERVED = ("PE", "B", "V", "R", "PA", "XEN", "KAP")
LOGS_IN_EQUATIONS = ("WP", "PB", "BEN")


class Series(NamedTuple):
    """One that an edited model adds goes by its whole symbol, under Norway."""

    variable: str
    country: str

    def __str__(self) -> str:
        return f"{self.variable}.{self.country}"

    @property
    def symbol(self) -> str:
        """Its name in the equations: PE10, XEN."""
        return f"{self.variable}{COUNTRIES[self.country].number}" if self.variable in BY_COUNTRY else self.variable


def series_of(*variables: str) -> tuple[Series, ...]:
    """Every series of those variables."""
    return tuple(
        Series(variable, country)
        for variable in variables
        for country in (CODES if variable in BY_COUNTRY else (NORWAY,))
    )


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


def name_series(series: list[Series]) -> str:
    """A short list for a message, in which `V.all` stands for all 15 countries."""
    names = []
    for variable in dict.fromkeys(one.variable for one in series):
        own = [str(one) for one in series if one.variable == variable]
        names += [f"{variable}.all"] if len(own) == len(CODES) else own
    return ", ".join(names)
