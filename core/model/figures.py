"""Series as they are shown: an index with the base year at 100, and its growth in per cent."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from modex.core.frozen import FrozenDict
from modex.core.model.series import Series, stored_series

YEARS_OF_HISTORY_SHOWN = 3

Value = float | None  # None is unknown


class Column(NamedTuple):
    indices: tuple[Value, ...]
    growth: tuple[Value, ...]

    @classmethod
    def unknown(cls, years: int) -> "Column":
        return cls((None,) * years, (None,) * years)

    @property
    def is_level(self) -> bool:
        """Of a forecast: a result of an edited model that is not always above zero has its level, and no growth."""
        return self.growth[-1] is None

    def followed_by(self, later: "Column") -> "Column":
        return Column(self.indices + later.indices, self.growth + later.growth)


@dataclass(frozen=True)
class Figures:
    years: range
    columns: FrozenDict[Series, Column]

    def column(self, series: Series, years: range) -> Column:
        """A series in any years, with unknowns where these figures do not reach."""
        if series not in self.columns:
            return Column.unknown(len(years))
        indices = dict(zip(self.years, self.columns[series].indices, strict=False))
        growth = dict(zip(self.years, self.columns[series].growth, strict=False))
        return Column(tuple(map(indices.get, years)), tuple(map(growth.get, years)))

    def to_json(self) -> dict[str, Any]:
        columns = {str(name): {"index": index, "growth": growth} for name, (index, growth) in self.columns.items()}
        return {"first_year": self.years.start, "last_year": self.years.stop - 1, "series": columns}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        columns = FrozenDict(
            (stored_series(name), Column(tuple(column["index"]), tuple(column["growth"])))
            for name, column in stored["series"].items()
        )
        return cls(range(stored["first_year"], stored["last_year"] + 1), columns)


def column_of_levels(levels: Mapping[int, float], years: range, base_year: int) -> Column:
    def ratio(year: int, other: int) -> Value:
        if not (levels.get(year, 0) > 0 and levels.get(other, 0) > 0):
            return None
        percent = levels[year] / levels[other] * 100
        return percent if math.isfinite(percent) else None

    changes = (ratio(year, year - 1) for year in years)
    return Column(
        tuple(ratio(year, base_year) for year in years),
        tuple(None if change is None else change - 100 for change in changes),
    )


def column_of_rates(rates: Iterable[float]) -> Column:
    """The years after the base year."""
    growth = tuple(rates)
    indices = []
    index = 100.0
    for rate in growth:
        index *= 1 + rate / 100
        indices.append(index)
    return Column(tuple(indices), growth)
