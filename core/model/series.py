"""The model's series: what they are called by users, in tables and in the equations."""

from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.model.countries import CODES, COUNTRIES, NORWAY, country_code
from modex.core.text import Label, quoted

HEADINGS = {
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
}
NORWAY_ONLY = ("BEN", "XEN", "MNE", "MNB", "KAP")
ASSUMED = ("V", "R", "PA", "KAP")
OBSERVED = ("PE", "B", "V", "R", "PA", "XEN", "KAP")
LOGS_IN_EQUATIONS = ("WP", "PB", "BEN")


class Series(NamedTuple):
    variable: str
    country: str

    def __str__(self) -> str:
        return f"{self.variable}.{self.country}"

    @property
    def symbol(self) -> str:
        """Its name in the equations: PE10, XEN."""
        return self.variable if self.variable in NORWAY_ONLY else f"{self.variable}{COUNTRIES[self.country].number}"


def series_of(*variables: str) -> tuple[Series, ...]:
    """Every series of those variables."""
    return tuple(
        Series(variable, country)
        for variable in variables
        for country in ((NORWAY,) if variable in NORWAY_ONLY else CODES)
    )


ALL_SERIES = series_of(*HEADINGS)
ASSUMED_SERIES = series_of(*ASSUMED)
OBSERVED_SERIES = series_of(*OBSERVED)
_BY_SYMBOL = {series.symbol: series for series in ALL_SERIES}


def parse_series(name: str) -> Series:
    """The series that `PE.NO`, `pe.Norge` or `PE10` names. A variable alone is Norway's."""
    variable, _, country = name.strip().partition(".")
    variable = variable.upper()
    if not country and variable in _BY_SYMBOL:
        return _BY_SYMBOL[variable]
    if variable not in HEADINGS:
        raise InputError(f"{quoted(name)} is not a series. Write VARIABLE.COUNTRY, with one of {' '.join(HEADINGS)}.")
    series = Series(variable, country_code(country) if country else NORWAY)
    if series not in ALL_SERIES:
        raise InputError(f"{variable} exists for Norway only, not for {quoted(country)}.")
    return series


def stored_series(name: str) -> Series:
    """The reverse of `str(series)`."""
    variable, _, country = name.rpartition(".")
    return Series(variable, country)


def name_series(series: list[Series]) -> str:
    """A short list for a message, in which `V.all` stands for all 15 countries."""
    names = []
    for variable in dict.fromkeys(one.variable for one in series):
        own = [str(one) for one in series if one.variable == variable]
        names += [f"{variable}.all"] if len(own) == len(CODES) else own
    return ", ".join(names)
