"""A shift's alternative against its reference, as figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from modex.core.reports.parts import Note, Record
from modex.core.troll.runs.dataset import Dataset
from modex.core.troll.runs.presentation import figure_rows, in_years, period_cell
from modex.core.troll.runs.request import Annual
from modex.core.troll.runs.shifting import Shift

COLUMNS = ("variable", "period", "reference", "alternative", "difference", "percent")

_NOISE = 1e-12  # as a share of the series' largest figure. Two solutions of the same equations may differ by this much


@dataclass(frozen=True)
class Deviations:
    """The two data sets have the same periods and names."""

    reference: Dataset
    alternative: Dataset

    @cached_property
    def difference(self) -> Dataset:
        difference = self.alternative.values - self.reference.values
        difference[np.abs(difference) <= _NOISE * np.abs(self.reference.values)] = 0
        return replace(self.reference, values=difference)

    @cached_property
    def percent(self) -> Dataset:
        """Unknown where the reference is zero."""
        reference = self.reference.values
        size = np.fmax(self.reference.largest, np.abs(self.alternative.values))
        divisor = np.where(np.abs(reference) > _NOISE * size, reference, np.nan)
        return replace(self.reference, values=100 * self.difference.values / divisor + 0.0)

    def of(self, names: Sequence[str]) -> "Deviations":
        first = self.reference.first
        last = self.reference.last
        return Deviations(self.reference.window(first, last, names), self.alternative.window(first, last, names))

    def moving(self) -> list[str]:
        """The series that move, and first those that move most against their own size."""
        size = np.fmax(self.reference.largest, self.alternative.largest)
        movement = self.difference.largest
        share = np.divide(movement, size, out=np.zeros_like(size), where=movement > _NOISE)
        order = np.lexsort((-movement, -share.round(9)))  # around a reference of zero, all have a share of 1
        return [self.reference.names[column] for column in order.tolist() if share[column]]

    def records(self) -> list[Record]:
        periods = [period_cell(period) for period in self.reference.periods]
        tables = (self.reference, self.alternative, self.difference, self.percent)
        by_name = [zip(*figure_rows(table), strict=True) for table in tables]
        records: list[Record] = []
        for name, *series in zip(self.reference.names, *by_name, strict=True):
            records += [(name, *figures) for figures in zip(periods, *series, strict=True)]
        return records


def deviations_of(shift: Shift, annual: Annual | None) -> tuple[Deviations, list[Note]]:
    """For the periods solved. A year that starts before them takes its first quarters from the data, if it can."""
    names = shift.reference.names
    first = shift.reference.first if annual else shift.first
    reference, notes = in_years(shift.reference.window(first, shift.reference.last, names), annual)
    alternative, __ = in_years(shift.alternative.window(first, shift.reference.last, names), annual)
    return Deviations(reference, alternative), notes
