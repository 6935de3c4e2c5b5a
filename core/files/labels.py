"""The words that name a table's columns and rows: headings and years."""

import re
import unicodedata

from modex.core.errors import InputError
from modex.core.files.grid import Cell, Row
from modex.core.text import _, quoted

_NORWEGIAN_HEADINGS = {
    "variabel": "variable",
    "serie": "series",
    "land": "country",
    "periode": "period",
    "år": "year",
    "aar": "year",
    "verdi": "value",
    "indeks": "index",
    "vekst": "growth",
    "eksportør": "exporter",
    "eksportland": "exporter",
    "importør": "importer",
    "importland": "importer",
    "handel": "trade",
}

# R puts X before a heading that is a number, Statistics Norway marks provisional years with a star,
# and pandas dates a year by its first or last day.
_YEAR = re.compile(r"[xX]?([12])\s?([0-9]{3})(?:[.,]0+|\s?\*|-01-01|-12-31)?")


def heading(cell: Cell) -> str:
    """The cell as a heading: in lower case, and in English if it is one of the known ones."""
    word = unicodedata.normalize("NFC", cell.text).casefold()
    return _NORWEGIAN_HEADINGS.get(word, word)


def headings(row: Row) -> set[str]:
    return set(map(heading, row.cells.values()))


def find_year(cell: Cell) -> int | None:
    match = _YEAR.fullmatch(cell.text)
    return int(match[1] + match[2]) if match else None


def year_in(cell: Cell) -> int:
    year = find_year(cell)
    if year:
        return year
    if cell.defect:
        raise InputError(cell.defect)
    if not cell.text:
        raise InputError(_("The year is missing."))
    raise InputError(_("{text} is not a year. Write it with four digits, as in 1980.", text=quoted(cell.text)))
