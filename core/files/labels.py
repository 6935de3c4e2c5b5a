"""The words that name a table's columns and rows: headings, years and countries."""

import re
import unicodedata

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.model.countries import find_country, unknown_country
from modex.core.text import Bilingual, _, quoted

_OTHER_SPELLINGS = {
    "variable": ("variabel",),
    "country": ("land",),
    "year": ("år", "aar"),
    "value": ("verdi",),
    "index": ("indeks",),
    "growth": ("vekst",),
    "exporter": ("eksportør", "eksportland"),
    "importer": ("importør", "importland"),
    "trade": ("handel",),
}
_HEADINGS = {spelling: heading for heading, spellings in _OTHER_SPELLINGS.items() for spelling in spellings}

# R puts X before a heading that is a number, Statistics Norway marks provisional years with a star,
# and pandas dates a year by its first or last day.
_YEAR = re.compile(r"[xX]?([12])\s?([0-9]{3})(?:[.,]0+|\s?\*|-01-01|-12-31)?")


def heading(cell: Cell) -> str:
    """The cell as a heading: in lower case, and in English if it is one of the known ones."""
    word = unicodedata.normalize("NFC", cell.text).casefold()
    return _HEADINGS.get(word, word)


def headings(row: Row) -> set[str]:
    return set(map(heading, row.cells.values()))


def find_year(cell: Cell) -> int | None:
    match = _YEAR.fullmatch(cell.text)
    return int(match[1] + match[2]) if match else None


def year_in(cell: Cell) -> int:
    if year := find_year(cell):
        return year
    raise InputError(
        cell.defect
        or (
            _("{text} is not a year. Write it with four digits, as in 1980.", text=quoted(cell.text))
            if cell.text
            else _("The year is missing.")
        )
    )


def country_in(cell: Cell) -> str:
    if code := find_country(cell.text):
        return code
    raise InputError(not_a_country(cell))


def not_a_country(cell: Cell) -> Bilingual:
    return cell.defect or (unknown_country(cell.text) if cell.text else _("The country is missing."))
