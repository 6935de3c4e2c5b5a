"""A block of the grid's cells: filled, raised by so many points, cleared, or set back to the outlook."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from modex.core.forecast.outlook import outlook_assumptions
from modex.core.forecast.rates import UNCHANGED, Rates, checked_rate, continued, with_rates
from modex.core.model.series import FX, Series, name_series
from modex.core.model.tariffs import Steps, Tariff, checked_tariff, figure_in, paid, without_repeats
from modex.core.text import _
from modex.sessions.edits import enter_rates
from modex.sessions.grid import (
    GridPosition,
    GridRow,
    clear_from,
    figure_at,
    fill,
    is_pin,
    pin,
    rates_to_change,
    read_figures,
    set_krone,
)
from modex.sessions.macros.rates import remark_on
from modex.sessions.turn import Refusal, Turn
from modex.sessions.words import END


class CellRange(NamedTuple):
    rows: tuple[GridRow, ...]
    years: range

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.years)


def fill_range(turn: Turn, cells: CellRange, text: str) -> None:
    """One figure goes into every cell. Several, or a `;`, are typed into each row from the range's first year."""
    _check_one_kind(turn, cells)
    figures = read_figures(cells.rows[0], text)
    for row in cells.rows:
        if len(figures) > 1 or END in text:
            fill(turn, GridPosition(row, cells.years.start), figures, to_the_end=END in text)
        else:
            _set_figures(turn, row, dict.fromkeys(cells.years, figures[0]))


def raise_range(turn: Turn, cells: CellRange, points: float) -> None:
    """A missing rate or a free year has nothing to raise, and stays as it is."""
    _check_one_kind(turn, cells)
    before = turn.assumptions
    count = 0
    for row in cells.rows:
        check: Callable[[float], float] = checked_tariff if isinstance(row, Tariff) else checked_rate
        figures = {}
        for year in cells.years:
            cell = GridPosition(row, year)
            old = paid(before.tariffs, row, year) if isinstance(row, Tariff) else figure_at(before, cell)
            if old is not None:
                figures[year] = check(round(old + points, 12))
        if figures:
            _set_figures(turn, row, figures)
        count += len(figures)
    if not count:
        raise Refusal(_("There is no figure to raise here. Type one first."))


def clear_range(turn: Turn, cells: CellRange) -> None:
    """What Delete does in each cell."""
    for row in cells.rows:
        years = cells.years[:1] if isinstance(row, Tariff) else cells.years
        for year in reversed(years):
            clear_from(turn, GridPosition(row, year))


def set_back_range(turn: Turn, cells: CellRange) -> None:
    """The outlook has no pins and no tariffs, and leaves the krone as it is."""
    outlook = outlook_assumptions(turn.databank).rates
    lacking = []
    for row in cells.rows:
        if isinstance(row, Tariff):
            _end_tariff(turn, row, cells.years)
        elif is_pin(turn.basis, row):
            pin(turn, row, dict.fromkeys(cells.years))
        elif row == FX:
            _set_figures(turn, row, dict.fromkeys(cells.years, 0.0))
        elif row in outlook:
            _set_back_rates(turn, row, cells.years, outlook[row])
        else:
            lacking.append(row)
    if lacking:
        turn.say(_("The outlook has no rates for {series}.", series=name_series(lacking)), "warning")


def _check_one_kind(turn: Turn, cells: CellRange) -> None:
    """A range that is a row too long must not move the krone or pin an outcome."""
    kinds = {(row == FX, isinstance(row, Tariff), is_pin(turn.basis, row)) for row in cells.rows}
    if len(kinds) > 1:
        raise Refusal(_("Select only growth rates, the krone, tariffs or pinned outcomes, and not a mix of them."))


def _set_figures(turn: Turn, row: GridRow, figures: Mapping[int, float]) -> None:
    """The other years stay as they are. A figure in the horizon's year goes on after it, but not the krone's."""
    if isinstance(row, Tariff):
        _set_tariff(turn, row, figures)
        return
    remark_on(turn, tuple(figures.values()), min(figures))
    if is_pin(turn.basis, row):
        pin(turn, row, figures)
        return
    old = rates_to_change(turn, row, min(figures))
    changes = {year - turn.forecast_years.start: rate for year, rate in figures.items()}
    rates = with_rates(old, changes) if old else tuple(figures.values())
    year_count = len(turn.forecast_years)
    if turn.state.horizon in figures and len(old) <= year_count:
        rates = rates[:year_count] + (UNCHANGED if row == FX else ())
    if row == FX:
        set_krone(turn, rates)
    else:
        enter_rates(turn, {row: rates})


def _set_tariff(turn: Turn, tariff: Tariff, figures: Mapping[int, float]) -> None:
    steps = {**turn.work.tariffs.get(tariff, {}), **figures}
    year_after = max(figures) + 1
    if year_after in turn.forecast_years:
        steps[year_after] = paid(turn.work.tariffs, tariff, year_after)
    turn.change_work(tariffs=turn.work.tariffs | {tariff: without_repeats(steps)})


def _end_tariff(turn: Turn, tariff: Tariff, years: range) -> None:
    """It is 0 in those years, and its row is emptied if nothing is left of it."""
    steps = turn.work.tariffs.get(tariff, Steps())
    if not any(figure_in(steps, year) for year in turn.forecast_years if year not in years):
        clear_from(turn, GridPosition(tariff, turn.forecast_years.start))
        return
    begun = [year for year in years if figure_in(steps, year) is not None]
    if begun:
        _set_tariff(turn, tariff, dict.fromkeys(begun, 0.0))


def _set_back_rates(turn: Turn, series: Series, years: range, outlook: Rates) -> None:
    """A row without rates gets the outlook's in all years, and so does the time after the horizon with its year."""
    old = turn.work.rates.get(series, outlook)
    start = years.start - turn.forecast_years.start
    stop = start + len(years)
    if turn.state.horizon in years:
        rates = continued(old, start) + (outlook[start:] or outlook[-1:])
    else:
        rates = continued(old, start) + continued(outlook, stop)[start:] + (old[stop:] or old[-1:])
    length = max(len(rates), len(outlook))
    is_the_outlook = continued(rates, length) == continued(outlook, length)
    enter_rates(turn, {series: outlook if is_the_outlook else rates})
