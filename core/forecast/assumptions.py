"""What the analyst assumes about the years after the base year."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from modex.core.forecast.rates import Rates
from modex.core.frozen import FrozenDict
from modex.core.model.editions import FIRST_EDITION
from modex.core.model.series import Series, stored_series
from modex.core.model.tariffs import NO_TARIFFS, Tariffs, tariffs_from_json, tariffs_to_json

ByYear = FrozenDict[Series, FrozenDict[int, float]]
NO_YEARS: ByYear = FrozenDict()


@dataclass(frozen=True)
class Assumptions:
    """Growth in per cent of the assumed series and perhaps FX, from base year + 1. Each series' last rate continues.

    `pins` is the known or wanted growth of XEN, PE or B, in those years only. `tariffs` are levels in per cent, each
    from its year until another replaces it.
    """

    base_year: int
    rates: FrozenDict[Series, Rates]
    pins: ByYear = NO_YEARS
    tariffs: Tariffs = NO_TARIFFS

    def missing(self, needed: Iterable[Series] = FIRST_EDITION.assumed_series) -> list[Series]:
        return [series for series in needed if series not in self.rates]

    def pins_in(self, years: range) -> ByYear:
        pins = {}
        for series, by_year in self.pins.items():
            in_years = FrozenDict((year, by_year[year]) for year in years if year in by_year)
            if in_years:
                pins[series] = in_years
        return FrozenDict(pins)

    def to_json(self) -> dict[str, Any]:
        stored = {"base_year": self.base_year, "rates": {str(series): rates for series, rates in self.rates.items()}}
        if self.pins:
            stored["pins"] = by_year_to_json(self.pins)
        if self.tariffs:
            stored["tariffs"] = tariffs_to_json(self.tariffs)
        return stored

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        rates = FrozenDict((stored_series(name), tuple(rates)) for name, rates in stored["rates"].items())
        pins = by_year_from_json(stored.get("pins", {}))
        return cls(stored["base_year"], rates, pins, tariffs_from_json(stored.get("tariffs", {})))


def by_year_to_json(figures: ByYear) -> dict[str, dict[str, float]]:
    stored = {}
    for series, by_year in figures.items():
        stored[str(series)] = {str(year): figure for year, figure in by_year.items()}
    return stored


def by_year_from_json(stored: dict[str, dict[str, float]]) -> ByYear:
    figures = {}
    for name, by_year in stored.items():
        figures[stored_series(name)] = FrozenDict((int(year), float(figure)) for year, figure in by_year.items())
    return FrozenDict(figures)
