"""What the analyst assumes about the years after the base year."""

from dataclasses import dataclass
from typing import Any, Self

from modex.core.forecast.rates import Rates
from modex.core.frozen import Frozen
from modex.core.model.series import ASSUMED_SERIES, Series, stored_series


@dataclass(frozen=True)
class Assumptions:
    """Growth in per cent of V, R, PA and KAP, from base year + 1. Each series' last rate continues."""

    base_year: int
    rates: Frozen[Series, Rates]

    def missing(self) -> list[Series]:
        return [series for series in ASSUMED_SERIES if series not in self.rates]

    def to_json(self) -> dict[str, Any]:
        return {"base_year": self.base_year, "rates": {str(series): rates for series, rates in self.rates.items()}}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        rates = Frozen((stored_series(name), tuple(rates)) for name, rates in stored["rates"].items())
        return cls(stored["base_year"], rates)
