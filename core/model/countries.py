"""One record for each of the 15 countries, and every way to spell them."""

import re
import unicodedata
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.files.grid import Cell
from modex.core.text import Bilingual, _, quoted, verbatim


class Country(NamedTuple):
    number: int  # in the equations: PE10, A1.6
    code: str  # everywhere else: PE.NO, A1.GE
    iso2: str
    iso3: str
    menu_place: int  # in the order in which NESTE LAND offers them
    name: Bilingual  # as in the prompts and printed tables of 1981
    nationality: Bilingual
    other_names: tuple[str, ...] = ()
    renamed: Bilingual | None = None  # since 1981
    former_areas: tuple[str, ...] = ()  # AMECO's codes for it in earlier years

    @property
    def name_today(self) -> Bilingual:
        return self.renamed or self.name

    @property
    def ameco_areas(self) -> tuple[str, ...]:
        """In the order in which they are tried."""
        return (self.iso3, *self.former_areas)

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.code, self.iso2, self.iso3, self.name.no, self.name.en, *self.other_names)


_RECORDS = (
    Country(1, "CA", "CA", "CAN", 13, Bilingual("Canada", "Canada"), _("Canadian")),
    Country(2, "US", "US", "USA", 14, Bilingual("USA", "United States"), _("US"), ("United States of America",)),
    Country(3, "JA", "JP", "JPN", 15, Bilingual("Japan", "Japan"), _("Japanese")),
    Country(
        4,
        "BL",
        "BE",
        "BEL",
        1,
        Bilingual("Belgia/Lux", "Belgium"),
        _("Belgian"),
        ("Belgia", "Belgium/Lux", "Belgium-Luxembourg"),
    ),
    Country(5, "NL", "NL", "NLD", 2, Bilingual("Nederland", "Netherlands"), _("Dutch"), ("The Netherlands", "Holland")),
    Country(
        6,
        "GE",
        "DE",
        "DEU",
        3,
        Bilingual("Vest-Tyskland", "Germany"),
        _("German"),
        ("Tyskland", "West Germany"),
        renamed=Bilingual("Tyskland", "Germany"),
        former_areas=("D_W",),
    ),
    Country(7, "FR", "FR", "FRA", 4, Bilingual("Frankrike", "France"), _("French")),
    Country(8, "IT", "IT", "ITA", 5, Bilingual("Italia", "Italy"), _("Italian")),
    Country(9, "UK", "GB", "GBR", 6, Bilingual("Storbritannia", "United Kingdom"), _("British"), ("Great Britain",)),
    Country(10, "NO", "NO", "NOR", 8, Bilingual("Norge", "Norway"), _("Norwegian"), ("Noreg",)),
    Country(11, "SV", "SE", "SWE", 9, Bilingual("Sverige", "Sweden"), _("Swedish")),
    Country(12, "DA", "DK", "DNK", 7, Bilingual("Danmark", "Denmark"), _("Danish")),
    Country(13, "SF", "FI", "FIN", 10, Bilingual("Finland", "Finland"), _("Finnish")),
    Country(14, "AU", "AT", "AUT", 11, Bilingual("Østerrike", "Austria"), _("Austrian"), ("Osterrike", "Oesterrike")),
    Country(15, "CH", "CH", "CHE", 12, Bilingual("Sveits", "Switzerland"), _("Swiss")),
)
COUNTRIES = {country.code: country for country in _RECORDS}
CODES = tuple(COUNTRIES)
MENU_ORDER = tuple(sorted(CODES, key=lambda code: COUNTRIES[code].menu_place))
NORWAY = "NO"


def country_name(code: str) -> Bilingual:
    """For today's reader. An unknown code stands for itself."""
    return COUNTRIES[code].name_today if code in COUNTRIES else verbatim(code)


def _key(spelling: str) -> str:
    return " ".join(unicodedata.normalize("NFC", spelling).casefold().replace("-", " ").split())


_SPELLINGS = {_key(spelling): country.code for country in _RECORDS for spelling in country.spellings}
_BY_PUBLISHED_CODE = {country.iso2: country.code for country in _RECORDS} | {"UK": "UK"}  # Eurostat's for GB


def find_country(spelling: str) -> str | None:
    """The note's code for a code, an ISO code, or a Norwegian or English name."""
    return _SPELLINGS.get(_key(spelling))


def find_published_country(spelling: str) -> str | None:
    """As a publisher writes it: `AT`, `AUT: Austria` or `Netherlands, The`. `AU` is then Australia."""
    name = re.split(r"[:(]|, The$", spelling)[0].strip()
    return _BY_PUBLISHED_CODE.get(name.upper()) if len(name) == 2 else find_country(name)


def nearest_country(spelling: str, likeness: float = 0.7) -> Country | None:
    """The country that a misspelt name most likely stands for."""
    from difflib import get_close_matches

    matches = get_close_matches(
        _key(spelling[:40]), [name for name in _SPELLINGS if len(name) > 3], n=1, cutoff=likeness
    )
    return COUNTRIES[_SPELLINGS[matches[0]]] if matches else None


def country_code(spelling: str) -> str:
    """As `find_country`, but an unknown spelling is an error."""
    if code := find_country(spelling):
        return code
    raise InputError(unknown_country(spelling))


def did_you_mean(spelling: str) -> Bilingual | None:
    """The question to ask of a misspelt country, if any country is near."""
    nearest = nearest_country(spelling)
    if nearest is None:
        return None
    return _("Did you mean {name} ({code})?", name=nearest.name_today, code=nearest.code)


def unknown_country(spelling: str) -> Bilingual:
    advice = did_you_mean(spelling) or _("Their codes are {codes}.", codes=" ".join(CODES))
    return _("{text} is not one of the 15 countries. {advice}", text=quoted(spelling), advice=advice)


def country_in(cell: Cell) -> str:
    if code := find_country(cell.text):
        return code
    raise InputError(not_a_country(cell))


def not_a_country(cell: Cell) -> Bilingual:
    if cell.defect:
        return cell.defect
    return unknown_country(cell.text) if cell.text else _("The country is missing.")
