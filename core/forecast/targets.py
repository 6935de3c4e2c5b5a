"""Pairs each pinned series with an instrument that can move it."""

from collections.abc import Mapping, Sequence

import numpy as np

from modex.core.errors import InputError
from modex.core.forecast.assumptions import ByYear
from modex.core.forecast.system import System
from modex.core.frozen import FrozenDict
from modex.core.model.series import Series, name_series
from modex.core.text import _
from modex.core.troll.language.operators import Array

_NO_EFFECT = 1e-8  # an elasticity that is only rounding noise
_MOST_CONDITION = 100  # beyond it, the instruments mostly cancel each other


def match_instruments(
    system: System, rates: Array, pins: ByYear, instruments: Sequence[Series]
) -> FrozenDict[Series, Series]:
    """Each pinned series' instrument: in the order given, unless only another order can work."""
    targets = list(pins)
    _check_names(system, targets, instruments)
    effects = _elasticities(system, rates, pins, instruments)
    moves = np.abs(effects) > _NO_EFFECT
    row_of = {column: column for column in range(len(targets)) if moves[column, column]}
    for row in [row for row in range(len(targets)) if row not in row_of]:
        _give_instrument(row, moves, row_of, set())
    if idle := [one for column, one in enumerate(instruments) if column not in row_of]:
        unmet = [one for row, one in enumerate(targets) if row not in row_of.values()]
        raise InputError(
            _(
                "The instrument {instruments} cannot move {pinned} within the year. Choose another.",
                instruments=name_series(idle),
                pinned=name_series(unmet),
            )
        )

    for year in sorted({year for by_year in pins.values() for year in by_year}):
        active = {column: row for column, row in sorted(row_of.items()) if year in pins[targets[row]]}
        if not _are_independent(effects[np.ix_(list(active.values()), list(active))]):
            names = name_series([instruments[column] for column in active])
            pinned = name_series([targets[row] for row in active.values()])
            raise InputError(
                _(
                    "The instruments {instruments} cannot move {pinned} independently in {year}. Replace one of them.",
                    instruments=names,
                    pinned=pinned,
                    year=year,
                )
            )
    return FrozenDict((targets[row], instruments[column]) for column, row in sorted(row_of.items()))


def _are_independent(effects: Array) -> bool:
    """By the condition number at the best scaling of rows and columns, so that a weak instrument does not count."""
    try:
        magnified = np.abs(np.linalg.inv(effects)) @ np.abs(effects)
        return bool(np.abs(np.linalg.eigvals(magnified)).max() <= _MOST_CONDITION)
    except np.linalg.LinAlgError:
        return False


def _check_names(system: System, targets: list[Series], instruments: Sequence[Series]) -> None:
    for series in instruments:
        if series not in system.assumed:
            raise InputError(
                _(
                    "{series} cannot be an instrument: that must be an assumed series, such as V.NO, or FX.",
                    series=series,
                )
            )
        if instruments.count(series) > 1:
            raise InputError(_("The instrument {series} is given twice.", series=series))
    if len(targets) != len(instruments):
        message = (
            _("Each pinned series takes one instrument. Pinned: {pinned}. Instruments: {instruments}.")
            if targets
            else _(
                "The instrument {instruments} has no target. Give XEN, PE or B a row with growth in a forecast year."
            )
        )
        raise InputError(message.format(pinned=name_series(targets), instruments=name_series(list(instruments))))


def _elasticities(
    system: System, rates: Array, pins: Mapping[Series, Mapping[int, float]], instruments: Sequence[Series]
) -> Array:
    """The effect within the year, by target and instrument, in the first year that has a pin."""
    years = min(map(min, pins.values())) - system.start.years[-1]
    tried = np.repeat(rates[:years], 1 + len(instruments), axis=2)
    for scenario, series in enumerate(instruments, start=1):
        column = system.assumed.index(series)
        tried[-1, column, scenario] = (100 + tried[-1, column, scenario]) * 1.01 - 100
    levels = system.solve(tried, np.zeros((years, len(system.adjustable), 1))).levels[-1]
    reached = levels[[system.series.index(series) for series in pins]]
    effects: Array = np.log(np.abs(reached[:, 1:] / reached[:, :1])) / np.log(1.01)
    return effects


def _give_instrument(row: int, moves: np.ndarray, row_of: dict[int, int], tried: set[int]) -> bool:
    """Give a target a free instrument, or one whose own target can take another."""
    for column in map(int, np.flatnonzero(moves[row])):
        if column not in tried:
            tried.add(column)
            if column not in row_of or _give_instrument(row_of[column], moves, row_of, tried):
                row_of[column] = row
                return True
    return False
