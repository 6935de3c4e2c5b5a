"""What has been entered, as the rows of the panel beside the dialogue."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from modex.core.forecast.notes import coefficient_changes
from modex.core.forecast.rates import Rates
from modex.core.model.coefficients import LAG_WEIGHTS
from modex.core.model.countries import CODES, COUNTRIES, MENU_ORDER, NORWAY
from modex.core.model.elasticities import supply_elasticities
from modex.core.model.series import ASSUMED, NORWAY_ONLY, Series, name_series, series_of
from modex.core.tables.printed import UNKNOWN
from modex.core.text import Bilingual, _, joined, verbatim
from modex.screens import wording as say
from modex.sessions.basis import Basis
from modex.sessions.state import State
from modex.sessions.wording.subjects import SUBJECTS

Kind = Literal["typed", "continued", "missing", "plain"]


class Cell(NamedTuple):
    text: str
    kind: Kind


class Line(NamedTuple):
    code: str
    name: Bilingual
    cells: list[Cell]
    entered: bool = False
    current: bool = False


class Sheet(NamedTuple):
    title: Bilingual
    columns: list[Bilingual]
    lines: list[Line]
    notes: list[Bilingual]


def rate_cells(rates: Rates, years: int, decimals: int, continues: bool = True) -> list[Cell]:
    """The arrow and the dots tell the kinds apart where there is no colour."""
    typed = [Cell(f"{rate:z.{decimals}f}", "typed") for rate in rates[:years]]
    rest = Cell(f"→{typed[-1].text}", "continued") if typed and continues else Cell(UNKNOWN, "missing")
    return typed + [rest] * (years - len(typed))


def pin_cells(pinned: Mapping[int, float], years: range) -> list[Cell]:
    return [Cell(f"={pinned[year]:z.2f}", "typed") if year in pinned else Cell("·", "missing") for year in years]


def sheet(state: State, basis: Basis, subject: str) -> Sheet:
    """The rates or coefficients of one subject of EXOGEN or ELAST, and otherwise a summary."""
    if subject in ASSUMED:
        return _rates(state, basis, subject)
    if subject in ("SUPPLY", "IMPORTS"):
        return _elasticities(state, basis, subject)
    return _constants(state, basis) if state.place.macro == "ELAST" else _summary(state, basis)


def _rates(state: State, basis: Basis, variable: str) -> Sheet:
    place, years = state.place, range(basis.databank.base_year + 1, state.horizon + 1)
    under_way = place.targets if place.subject == variable else ()
    countries = (NORWAY,) if variable in NORWAY_ONLY else MENU_ORDER
    half_typed = dict.fromkeys(under_way, place.numbers) if place.numbers else {}
    rates = {country: state.work.rates.get(Series(variable, country), ()) for country in countries} | half_typed
    decimals = _decimals(list(rates.values()))
    lines = [
        Line(
            country,
            COUNTRIES[country].name,
            rate_cells(rates[country], len(years), decimals, continues=country not in half_typed),
            entered=place.subject == variable and country in place.entered,
            current=country in under_way,
        )
        for country in countries
    ]
    return Sheet(
        _("Growth in %: {subject}", subject=SUBJECTS[variable].name),
        _headings(years),
        lines,
        [_("5.0 typed, →5.0 continued, .. missing")],
    )


def _summary(state: State, basis: Basis) -> Sheet:
    years = range(basis.databank.base_year + 1, state.horizon + 1)
    rates = {variable: state.work.rates.get(Series(variable, NORWAY), ()) for variable in ASSUMED}
    lines = [
        Line(variable, say.SHORT_NAMES[variable], rate_cells(own, len(years), _decimals(list(rates.values()))))
        for variable, own in rates.items()
    ]
    counts = [
        verbatim(f"{variable} {sum(series in state.work.rates for series in series_of(variable))}/{len(CODES)}")
        for variable in ASSUMED
        if variable not in NORWAY_ONLY
    ]
    notes = [_("Countries with rates: {counts}", counts=joined(counts)), coefficient_changes(state.work.changes)]
    if held := state.work.krone_and_pins:
        notes.append(_("The krone or pinned outcomes (F3): {series}.", series=name_series(held)))
    return Sheet(_("Your assumptions for Norway, growth in %"), _headings(years), lines, notes)


def _elasticities(state: State, basis: Basis, subject: str) -> Sheet:
    place, changes, coefficients = state.place, state.work.changes, basis.coefficients | state.work.changes
    families = ("A1", "A2") if subject == "SUPPLY" else ("D1", "D2")
    lines = []
    for country in MENU_ORDER:
        names = [f"{family}.{country}" for family in families]
        cells = [_coefficient(coefficients[name], name in changes) for name in names]
        if subject == "SUPPLY":
            supply = supply_elasticities(coefficients, basis.databank.trade, country)
            changed = any(name in changes for name in names)
            cells = [_coefficient(one, changed) for one in supply or (None, None)] + cells
        here = place.subject == subject
        lines.append(
            Line(country, COUNTRIES[country].name, cells, here and country in place.entered, country in place.targets)
        )
    columns = [*say.SUPPLY_COLUMNS, *map(verbatim, families)] if subject == "SUPPLY" else list(say.IMPORT_COLUMNS)
    name = SUBJECTS[subject].name
    return Sheet(
        Bilingual(name.no.capitalize(), name.en.capitalize()), columns, lines, [_("* changed from the databank")]
    )


def _constants(state: State, basis: Basis) -> Sheet:
    changes, subject = state.work.changes, state.place.subject
    lines = [
        Line(
            name,
            verbatim(""),
            [
                _coefficient(changes.get(name, basis.coefficients[name]), name in changes),
                _coefficient(basis.coefficients[name], False),
            ],
            current=bool(subject) and name.startswith(subject),
        )
        for name in dict.fromkeys(("SIGMA", "ETAX", "ETAK", "ETAV", *LAG_WEIGHTS, *changes))
    ]
    return Sheet(_("Coefficients"), list(say.COEFFICIENT_COLUMNS), lines, [_("* changed from the databank")])


def _coefficient(value: float | None, changed: bool) -> Cell:
    figure = "∞" if value is None else f"{value:z.3f}" if abs(value) < 1e5 else f"{value:.2e}"
    return Cell(f"*{figure}", "typed") if changed else Cell(figure, "plain")


def _decimals(all_rates: list[Rates]) -> int:
    return 1 if all(round(rate, 1) == rate for rates in all_rates for rate in rates) else 2


def _headings(years: range) -> list[Bilingual]:
    return [verbatim(str(year)) for year in years]
