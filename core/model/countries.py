"""The 15 countries, and every way to spell them."""

import unicodedata
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.grid import Cell
from modex.core.text import Bilingual, _, quoted


class Country(NamedTuple):
    number: int  # in the equations: PE10, A1.6
    code: str  # everywhere else: PE.NO, A1.GE
    iso2: str
    iso3: str
    name: Bilingual
    other_names: tuple[str, ...] = ()


COUNTRIES = {
    country.code: country
    for country in (
        Country(1, "CA", "CA", "CAN", Bilingual("Canada", "Canada")),
        Country(2, "US", "US", "USA", Bilingual("USA", "United States"), ("United States of America",)),
        Country(3, "JA", "JP", "JPN", Bilingual("Japan", "Japan")),
        Country(
            4, "BL", "BE", "BEL", Bilingual("Belgia/Lux", "Belgium"), ("Belgia", "Belgium/Lux", "Belgium-Luxembourg")
        ),
        Country(5, "NL", "NL", "NLD", Bilingual("Nederland", "Netherlands"), ("The Netherlands", "Holland")),
        Country(6, "GE", "DE", "DEU", Bilingual("Vest-Tyskland", "Germany"), ("Tyskland", "West Germany")),
        Country(7, "FR", "FR", "FRA", Bilingual("Frankrike", "France")),
        Country(8, "IT", "IT", "ITA", Bilingual("Italia", "Italy")),
        Country(9, "UK", "GB", "GBR", Bilingual("Storbritannia", "United Kingdom"), ("Great Britain",)),
        Country(10, "NO", "NO", "NOR", Bilingual("Norge", "Norway"), ("Noreg",)),
        Country(11, "SV", "SE", "SWE", Bilingual("Sverige", "Sweden")),
        Country(12, "DA", "DK", "DNK", Bilingual("Danmark", "Denmark")),
        Country(13, "SF", "FI", "FIN", Bilingual("Finland", "Finland")),
        Country(14, "AU", "AT", "AUT", Bilingual("Østerrike", "Austria"), ("Osterrike", "Oesterrike")),
        Country(15, "CH", "CH", "CHE", Bilingual("Sveits", "Switzerland")),
    )
}
CODES = tuple(COUNTRIES)
NORWAY = "NO"

# The order in which NESTE LAND offers them.
MENU_ORDER = ("BL", "NL", "GE", "FR", "IT", "UK", "DA", "NO", "SV", "SF", "AU", "CH", "CA", "US", "JA")


def _key(spelling: str) -> str:
    return " ".join(unicodedata.normalize("NFC", spelling).casefold().replace("-", " ").split())


_SPELLINGS = {
    _key(spelling): country.code
    for country in COUNTRIES.values()
    for spelling in (country.code, country.iso2, country.iso3, country.name.no, country.name.en, *country.other_names)
}


def find_country(spelling: str) -> str | None:
    """The note's code for a code, an ISO code, or a Norwegian or English name."""
    return _SPELLINGS.get(_key(spelling))


def nearest_country(spelling: str) -> Country | None:
    """The country that a misspelt name most likely stands for."""
    from difflib import get_close_matches

    matches = get_close_matches(_key(spelling[:40]), [name for name in _SPELLINGS if len(name) > 3], n=1, cutoff=0.7)
    return COUNTRIES[_SPELLINGS[matches[0]]] if matches else None


def country_code(spelling: str) -> str:
    """As `find_country`, but an unknown spelling is an error."""
    if code := find_country(spelling):
        return code
    raise InputError(unknown_country(spelling))


def unknown_country(spelling: str) -> Bilingual:
    nearest = nearest_country(spelling)
    advice = (
        _("Did you mean {name} ({code})?", name=nearest.name.no, code=nearest.code)
        if nearest
        else _("Their codes are {codes}.")
    )
    return _(
        "{text} is not one of the 15 countries. {advice}",
        text=quoted(spelling),
        advice=advice.format(codes=" ".join(CODES)),
    )


def country_in(cell: Cell) -> str:
    if code := find_country(cell.text):
        return code
    raise InputError(not_a_country(cell))


def not_a_country(cell: Cell) -> Bilingual:
    return cell.defect or (unknown_country(cell.text) if cell.text else _("The country is missing."))
