"""What the grid's rows and their groups are called, and the search for a row by those words."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from modex.core.model.countries import COUNTRIES, NORWAY, country_name, find_country
from modex.core.model.series import FX, series_name
from modex.core.model.tariffs import Tariff
from modex.core.model.variables import variable_of
from modex.core.text import Bilingual, _, joined, verbatim
from modex.sessions.grid import GridRow, is_pin
from modex.sessions.state import Basis

_NORWAYS_PINS = {"XEN": _("Export volume"), "PE": _("Export price"), "B": _("Import volume")}


class Heading(NamedTuple):
    long: Bilingual
    short: Bilingual  # over the rows' names, once the long one has scrolled away


class RowGroup(NamedTuple):
    heading: Heading
    rows: tuple[GridRow, ...]


TARIFFS = Heading(_("Tariffs (TOLL), in % of the price"), _("Tariffs"))
_KRONE = Heading(_("The krone (FX), change in %. Positive is weaker"), _("The krone"))
_PINS_FOR_NORWAY = Heading(_("Pinned outcomes for Norway, growth in %"), _("Pinned"))


def row_groups(basis: Basis, rows: Sequence[GridRow]) -> list[RowGroup]:
    """The tariffs have their heading also while there are none."""
    groups: list[RowGroup] = []
    for heading, members in groupby(rows, key=lambda row: _heading(basis, row)):
        if groups and groups[-1].heading == _KRONE and heading != TARIFFS:
            groups.append(RowGroup(TARIFFS, ()))
        groups.append(RowGroup(heading, tuple(members)))
    return groups


def row_label(basis: Basis, row: GridRow) -> Bilingual:
    """Short, since the heading says the rest."""
    if isinstance(row, Tariff):
        exporter = country_name(row.exporter) if row.exporter else _("All")
        return verbatim("{code} {exporter} → {market}").format(
            code=row.countries, exporter=exporter, market=country_name(row.market)
        )
    if row == FX:
        return joined([verbatim(FX.variable), _KRONE.short], " ")
    if row.country == NORWAY and is_pin(basis, row):
        return joined([verbatim(f"{row.variable:3}"), _NORWAYS_PINS[row.variable]], " ")
    return joined([verbatim(row.country), country_name(row.country)], " ")


def row_name(row: GridRow) -> Bilingual:
    """In full, for where it stands alone."""
    if isinstance(row, Tariff):
        return Bilingual(row.name.no[0].upper() + row.name.no[1:], row.name.en)
    if row == FX:
        return _KRONE.short
    return series_name(row)


def find_rows(groups: Sequence[RowGroup], query: str) -> list[GridRow]:
    """The rows that have every word of the query, in either language, and the closest matches first."""
    words = _words(query)
    found = []
    for group in groups:
        for row in group.rows:
            codes = _words(str(row))
            names = _words_for(row, group.heading)
            exact = [word for word in words if word in codes or find_country(word) in _countries_of(row)]
            others = [word for word in words if word not in exact]
            if all(_is_in(word, names) for word in others):
                found.append((len(others), row))
    found.sort(key=lambda match: match[0])
    return [row for __, row in found]


def _heading(basis: Basis, row: GridRow) -> Heading:
    if isinstance(row, Tariff):
        return TARIFFS
    if row == FX:
        return _KRONE
    variable = variable_of(row.variable)
    if not is_pin(basis, row):
        long = _("{name} ({symbol}), growth in %", name=variable.name, symbol=variable.symbol)
        return Heading(long, variable.short_name)
    if row.country == NORWAY:
        return _PINS_FOR_NORWAY
    long = _("Pinned outcomes abroad: {name} ({symbol}), growth in %", name=variable.name, symbol=variable.symbol)
    return Heading(long, _("Pinned {symbol}", symbol=variable.symbol))


def _countries_of(row: GridRow) -> tuple[str, ...]:
    if isinstance(row, Tariff):
        return tuple(row.countries.split("."))
    return (row.country,)


def _words_for(row: GridRow, heading: Heading) -> list[str]:
    name = joined([row_name(row), heading.short], " ")
    spellings = [name.no, name.en]
    for code in _countries_of(row):
        spellings += [*COUNTRIES[code].spellings, COUNTRIES[code].nationality.en]
    if row == FX:
        currency = variable_of(FX.variable).name
        spellings += [currency.no, currency.en]
    return _words(" ".join(spellings))


def _is_in(word: str, names: list[str]) -> bool:
    """A word of some length may stand inside a compound, as `kost` does in `enhetskostnader`."""
    return any(word in name if len(word) > 3 else name.startswith(word) for name in names)


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold())
