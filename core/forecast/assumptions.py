"""What the analyst assumes about the years after the base year."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from modex.core.forecast.rates import Rates
from modex.core.frozen import FrozenDict
from modex.core.model.series import ASSUMED_SERIES, Series, stored_series

ByYear = FrozenDict[Series, FrozenDict[int, float]]
NO_YEARS: ByYear = FrozenDict()


@dataclass(frozen=True)
class Assumptions:
    """Growth in per cent of V, R, PA, KAP and perhaps FX, from base year + 1. Each series' last rate continues.

    `pins` is the known or wanted growth of XEN, PE or B, in those years only.
    """

    base_year: int
    rates: FrozenDict[Series, Rates]
    pins: ByYear = NO_YEARS

    def missing(self, needed: Iterable[Series] = ASSUMED_SERIES) -> list[Series]:
        return [series for series in needed if series not in self.rates]

    def pins_in(self, years: range) -> ByYear:
        return FrozenDict(
            (series, kept)
            for series, by_year in self.pins.items()
            if (kept := FrozenDict((year, by_year[year]) for year in years if year in by_year))
        )

    def to_json(self) -> dict[str, Any]:
        stored = {"base_year": self.base_year, "rates": {str(series): rates for series, rates in self.rates.items()}}
        return stored | ({"pins": by_year_to_json(self.pins)} if self.pins else {})

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        rates = FrozenDict((stored_series(name), tuple(rates)) for name, rates in stored["rates"].items())
        return cls(stored["base_year"], rates, by_year_from_json(stored.get("pins", {})))


def by_year_to_json(figures: ByYear) -> dict[str, dict[str, float]]:
    return {str(series): {str(year): one for year, one in own.items()} for series, own in figures.items()}


def by_year_from_json(stored: dict[str, dict[str, float]]) -> ByYear:
    return FrozenDict(
        (stored_series(name), FrozenDict((int(year), float(one)) for year, one in own.items()))
        for name, own in stored.items()
    )
