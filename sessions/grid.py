"""The assumptions as a grid of series by years, and what typing into it means."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import MOST_YEARS, UNCHANGED, Rates, checked_rate, continued, rate_at
from modex.core.frozen import FrozenDict
from modex.core.model.countries import MENU_ORDER, NORWAY
from modex.core.model.series import FX, Series
from modex.core.model.tariffs import NO_TARIFFS, Steps, Tariff, Tariffs, checked_tariff, figure_in
from modex.core.model.variables import variable_of
from modex.core.numbers import typed_number
from modex.core.text import _, quoted
from modex.sessions.edits import enter_rates
from modex.sessions.macros.rates import check_rate_count, remark_on
from modex.sessions.state import Basis
from modex.sessions.turn import Refusal, Turn
from modex.sessions.words import END, Words

GridRow = Series | Tariff


class GridPosition(NamedTuple):
    series: GridRow
    year: int


def grid_rows(basis: Basis, tariffs: Tariffs = NO_TARIFFS) -> tuple[GridRow, ...]:
    """The assumed series, the krone, any tariffs, and the results that can be pinned, with Norway's first."""
    assumed = _in_menu_order(basis.edition.assumed)
    pinnable = _in_menu_order(basis.edition.pinnable)
    pinnable.sort(key=lambda series: series.country != NORWAY)
    rows: list[GridRow] = [*assumed, *basis.extra_series, FX, *sorted(tariffs), *pinnable]
    return tuple(dict.fromkeys(rows))


def is_pin(basis: Basis, series: GridRow) -> bool:
    return series.variable in basis.edition.pinnable and series not in basis.extra_series


def figure_at(assumptions: Assumptions, cell: GridPosition) -> float | None:
    """None is a missing rate, a free year or a tariff that has not begun."""
    if isinstance(cell.series, Tariff):
        return figure_in(assumptions.tariffs.get(cell.series, {}), cell.year)
    position = cell.year - assumptions.base_year - 1
    rates = assumptions.rates.get(cell.series, UNCHANGED if cell.series == FX else ())
    if rates and position >= 0:
        return rate_at(rates, position)
    return assumptions.pins.get(cell.series, FrozenDict()).get(cell.year)


def type_into(turn: Turn, cell: GridPosition, text: str) -> None:
    """One rate, or several for the years that follow. With `;`, the last one continues, as in EXOGEN."""
    fill(turn, cell, read_figures(cell.series, text), to_the_end=END in text)


def read_figures(row: GridRow, text: str) -> list[float]:
    words = Words(text)
    typed = [read_figure(row, word) for word in words.up_to_end() if word]
    check_rate_count(len(typed))
    if words:
        raise Refusal(_("{word} stands after the ; that ends the rates.", word=quoted(words.peek())))
    return typed


def fill(turn: Turn, cell: GridPosition, rates: Sequence[float | None], to_the_end: bool = False) -> None:
    """Set a row from the cell on. Blanks after the last rate continue it, but not for a pin or the krone."""
    position = cell.year - turn.forecast_years.start
    check_rate_count(position + len(rates))
    if isinstance(cell.series, Tariff):
        _fill_tariff(turn, cell.series, cell.year, rates, to_the_end)
        return
    given = tuple(rate for rate in rates if rate is not None)
    remark_on(turn, given, cell.year)
    if is_pin(turn.basis, cell.series):
        onward = range(cell.year, turn.forecast_years.stop) if to_the_end else ()
        pin(turn, cell.series, dict.fromkeys(onward, rates[-1]) | dict(enumerate(rates, start=cell.year)))
        return
    if cell.series == FX:
        _move_krone(turn, position, tuple(rate or 0.0 for rate in rates), to_the_end)
        return
    if None in rates[: len(given)]:
        raise Refusal(
            _("The cell for {year} is empty, but later years have rates.", year=cell.year + rates.index(None))
        )
    old = rates_to_change(turn, cell.series, cell.year)
    later = () if to_the_end or len(given) < len(rates) else old[position + len(given) :]
    enter_rates(turn, {cell.series: continued(old, position) + given + later})


def rates_to_change(turn: Turn, series: Series, from_year: int) -> Rates:
    """The row's rates. One that has none must be filled from its first year."""
    rates = turn.work.rates.get(series, UNCHANGED if series == FX else ())
    if from_year > turn.forecast_years.start and not rates:
        raise Refusal(_("{series} has no rates yet. Begin with {year}.", series=series, year=turn.forecast_years.start))
    return rates


def clear_from(turn: Turn, cell: GridPosition) -> None:
    """Let the rate of the year before continue, free a pinned year, or leave the krone as it is in that year.

    A tariff keeps its row also with no figure left, so that the next figure does not land in another.
    """
    if isinstance(cell.series, Tariff):
        _clear_tariff_from(turn, cell.series, cell.year)
        return
    position = cell.year - turn.forecast_years.start
    rates = turn.work.rates.get(cell.series, ())
    if is_pin(turn.basis, cell.series):
        pin(turn, cell.series, {cell.year: None})
    elif cell.series == FX:
        _move_krone(turn, position, UNCHANGED, to_the_end=False)
    elif rates and not position:
        raise Refusal(_("{year} must have a rate, since no earlier one can continue. Type a new one.", year=cell.year))
    elif position < len(rates):
        enter_rates(turn, {cell.series: rates[:position]})


def read_figure(row: GridRow, word: str) -> float:
    number = typed_number(word)
    return checked_tariff(number) if isinstance(row, Tariff) else checked_rate(number)


def set_krone(turn: Turn, rates: Rates) -> None:
    """One that never moves is no assumption."""
    while rates[-2:] == (0, 0):
        rates = rates[:-1]
    if any(rates):
        enter_rates(turn, {FX: rates[:MOST_YEARS]})
    else:
        turn.change_work(rates=turn.work.rates.without(FX))


def _move_krone(turn: Turn, position: int, steps: Rates, to_the_end: bool) -> None:
    """Unlike other rates, the last step does not continue by itself: 10 is a krone that is weaker once."""
    old = turn.work.rates.get(FX, UNCHANGED)
    later = () if to_the_end else old[position + len(steps) :] or UNCHANGED
    set_krone(turn, continued(old, position) + steps + later)


def _fill_tariff(
    turn: Turn, tariff: Tariff, first_year: int, figures: Sequence[float | None], to_the_end: bool
) -> None:
    """A blank lets the figure before it hold."""
    last_year = first_year + len(figures) - 1
    steps = {}
    for year, percent in turn.work.tariffs.get(tariff, Steps()).items():
        if year < first_year or (year > last_year and not to_the_end):
            steps[year] = percent
    for year, figure in enumerate(figures, start=first_year):
        if figure is not None:
            steps[year] = figure
    turn.change_work(tariffs=turn.work.tariffs | {tariff: Steps(sorted(steps.items()))})


def _clear_tariff_from(turn: Turn, tariff: Tariff, first_year: int) -> None:
    steps = turn.work.tariffs.get(tariff, Steps())
    earlier = Steps((year, percent) for year, percent in steps.items() if year < first_year)
    turn.change_work(tariffs=turn.work.tariffs | {tariff: earlier})


def pin(turn: Turn, series: Series, changes: Mapping[int, float | None]) -> None:
    by_year = {**turn.work.pins.get(series, {}), **changes}
    pins = FrozenDict((year, rate) for year, rate in sorted(by_year.items()) if rate is not None)
    if pins:
        turn.change_work(pins=turn.work.pins | {series: pins})
    else:
        turn.change_work(pins=turn.work.pins.without(series))


def _in_menu_order(variables: Sequence[str]) -> list[Series]:
    rows = []
    for variable in variables:
        countries = MENU_ORDER if variable_of(variable).by_country else (NORWAY,)
        rows += [Series(variable, country) for country in countries]
    return rows
