"""Fills in exogenous series where the data lack them: `--zero` and `--extend`."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from modex.core.reports.parts import Level, Note
from modex.core.text import _, listed
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.periods import Period
from modex.core.troll.runs.request import Extension
from modex.core.troll.runs.selection import find_names


class Filled(NamedTuple):
    data: Dataset
    notes: list[Note]


def filled_in(
    model: Model, data: Dataset, first: Period, last: Period, zero: Sequence[str], extend: Extension | None
) -> Filled:
    """For a run from the first period to the last, as far as its lags and leads reach. The zeros come first."""
    end = last.plus(model.longest_lead)
    notes: list[Note] = []
    if zero:
        data, notes = _with_zeros(model, data, zero, first.plus(-model.longest_lag), end)
    if extend:
        data, extension_notes = _extended(model, data, extend, end)
        notes += extension_notes
    return Filled(data, notes)


def _with_zeros(model: Model, data: Dataset, patterns: Sequence[str], first: Period, last: Period) -> Filled:
    """The exogenous series that match are 0 wherever they have no figure, in the data's periods and in these."""
    names = find_names(patterns, _exogenous(model), _("--zero: The model has no exogenous series {name}."))
    series = data.window(min(first, data.first), max(last, data.last), names)
    is_missing = np.isnan(series.values)
    series.values[is_missing] = 0
    filled = [names[column] for column in np.flatnonzero(is_missing.any(axis=0)).tolist()]
    if not filled:
        return Filled(data, [])
    note = Note(Level.REMARK, _("Set to 0 where they have no data: {names}.", names=listed(filled)))
    return Filled(data.overlaid(series), [note])


def _extended(model: Model, data: Dataset, rule: Extension, last: Period) -> Filled:
    """Each exogenous series goes on from its last figure to the last period. Earlier gaps stay."""
    names = [name for name in _exogenous(model) if name in data.columns]
    series = data.window(data.first, max(last, data.last), names)
    end = series.row(last) + 1
    flat = []
    growing = []
    for name, values in zip(names, series.values.T, strict=True):
        known_rows = np.flatnonzero(~np.isnan(values))
        if not known_rows.size or known_rows[-1] + 1 >= end:
            continue
        start = int(known_rows[-1]) + 1
        if rule == "growth" and _continue_growth(values[:end], start, data.first.per_year):
            growing.append(name)
        else:
            values[start:end] = values[start - 1]
            flat.append(name)

    notes = []
    if growing:
        text = _("Continued past their data at their last yearly growth: {names}.", names=listed(growing))
        notes.append(Note(Level.REMARK, text))
    if flat and rule == "growth":
        text = _("Continued flat, since their last year gives no growth rate: {names}.", names=listed(flat))
        notes.append(Note(Level.WARNING, text))
    elif flat:
        notes.append(Note(Level.REMARK, _("Continued flat past their data: {names}.", names=listed(flat))))
    return Filled(data.overlaid(series) if notes else data, notes)


def _continue_growth(values: Array, start: int, per_year: int) -> bool:
    """Each period grows from the same one a year before, which keeps the seasons. Tells whether it could be done."""
    if start <= per_year or np.isnan(values[start - 1 - per_year : start]).any():
        return False
    latest = float(values[start - 1])
    year_before = float(values[start - 1 - per_year])
    if latest != year_before and latest * year_before <= 0:
        return False
    factor = latest / year_before if year_before else 1.0
    for row in range(start, len(values)):
        values[row] = float(values[row - per_year]) * factor
    return bool(np.isfinite(values[-1]))


def _exogenous(model: Model) -> list[str]:
    return [name for name in model.variables if name not in model.endogenous]
