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
    target_of = _pair_off(moves)
    idle = [series for column, series in enumerate(instruments) if column not in target_of]
    if idle:
        unmet = [series for row, series in enumerate(targets) if row not in target_of.values()]
        raise InputError(
            _(
                "The instrument {instruments} cannot move {pinned} within the year. Choose another.",
                instruments=name_series(idle),
                pinned=name_series(unmet),
            )
        )

    for year in sorted(set().union(*pins.values())):
        columns = [column for column, row in target_of.items() if year in pins[targets[row]]]
        rows = [target_of[column] for column in columns]
        if not _are_independent(effects[np.ix_(rows, columns)]):
            raise InputError(
                _(
                    "The instruments {instruments} cannot move {pinned} independently in {year}. Replace one of them.",
                    instruments=name_series([instruments[column] for column in columns]),
                    pinned=name_series([targets[row] for row in rows]),
                    year=year,
                )
            )
    return FrozenDict((targets[row], instruments[column]) for column, row in target_of.items())


def _pair_off(moves: np.ndarray) -> dict[int, int]:
    """The target's row for each instrument's column, where `moves` says which instrument moves which target."""
    target_of = {column: column for column in range(len(moves)) if moves[column, column]}
    without_instrument = [row for row in range(len(moves)) if row not in target_of]
    for row in without_instrument:
        _give_instrument(row, moves, target_of, tried=set())
    return dict(sorted(target_of.items()))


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
    names = name_series(list(instruments))
    if not targets:
        raise InputError(
            _(
                "The instrument {instruments} has no target. Give XEN, PE or B a row with growth in a forecast year.",
                instruments=names,
            )
        )
    if len(targets) != len(instruments):
        raise InputError(
            _(
                "Each pinned series takes one instrument. Pinned: {pinned}. Instruments: {instruments}.",
                pinned=name_series(targets),
                instruments=names,
            )
        )


def _elasticities(
    system: System, rates: Array, pins: Mapping[Series, Mapping[int, float]], instruments: Sequence[Series]
) -> Array:
    """The effect within the year, by target and instrument, in the first year that has a pin."""
    first_pinned_year = min(min(by_year) for by_year in pins.values())
    years = first_pinned_year - system.start.years[-1]
    tried = np.repeat(rates[:years], 1 + len(instruments), axis=2)
    for scenario, series in enumerate(instruments, start=1):
        column = system.assumed.index(series)
        tried[-1, column, scenario] = (100 + tried[-1, column, scenario]) * 1.01 - 100
    levels = system.solve(tried, np.zeros((years, len(system.adjustable), 1))).levels[-1]
    reached = levels[[system.series.index(series) for series in pins]]
    effects: Array = np.log(np.abs(reached[:, 1:] / reached[:, :1])) / np.log(1.01)
    return effects


def _give_instrument(row: int, moves: np.ndarray, target_of: dict[int, int], tried: set[int]) -> bool:
    """Give a target a free instrument, or one whose own target can take another."""
    for column in map(int, np.flatnonzero(moves[row])):
        if column not in tried:
            tried.add(column)
            if column not in target_of or _give_instrument(target_of[column], moves, target_of, tried):
                target_of[column] = row
                return True
    return False
