"""Series over a run of periods: a model's data, its solution, or its residuals."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from modex.core.troll.language.operators import Array
from modex.core.troll.runs.periods import Period, periods_between


@dataclass(frozen=True, eq=False)
class Dataset:
    first: Period
    names: tuple[str, ...]
    values: Array  # (periods, names). NaN is unknown

    @classmethod
    def filled(cls, first: Period, last: Period, names: Sequence[str], value: float) -> "Dataset":
        periods = last.serial - first.serial + 1
        return cls(first, tuple(names), np.full((periods, len(names)), value))

    @property
    def last(self) -> Period:
        return self.first.plus(len(self.values) - 1)

    @property
    def periods(self) -> list[Period]:
        return periods_between(self.first, self.last)

    @cached_property
    def columns(self) -> dict[str, int]:
        return {name: column for column, name in enumerate(self.names)}

    @cached_property
    def largest(self) -> Array:
        """Each series' largest figure, without its sign. It is 0 where there is none."""
        largest: Array = np.fmax.reduce(np.abs(self.values), axis=0, initial=0.0)
        return largest

    def row(self, period: Period) -> int:
        return period.serial - self.first.serial

    def window(self, first: Period, last: Period, names: Sequence[str]) -> "Dataset":
        """A copy with just these periods and names, whether or not they are here."""
        window = Dataset.filled(first, last, names, np.nan)
        window._copy_from(self)
        return window

    def overlaid(self, other: "Dataset") -> "Dataset":
        """The periods and names of both, with the other's values where it has any."""
        names = list(dict.fromkeys(self.names + other.names))
        both = self.window(min(self.first, other.first), max(self.last, other.last), names)
        both._copy_from(other)
        return both

    def _copy_from(self, source: "Dataset") -> None:
        """Take the source's known values, in the periods and names that the two share."""
        first = max(self.first, source.first)
        last = min(self.last, source.last)
        if first > last:
            return
        names = [name for name in self.names if name in source.columns]
        new = source.values[source._index(first, last, names)]
        index = self._index(first, last, names)
        self.values[index] = np.where(np.isnan(new), self.values[index], new)

    def _index(self, first: Period, last: Period, names: Sequence[str]) -> tuple[slice, list[int]]:
        rows = slice(self.row(first), self.row(last) + 1)
        columns = [self.columns[name] for name in names]
        return rows, columns
