"""What every method starts from: the base year's flows, and each year's imports and prices.

A shape is given by its axes, as in [year, exporter, market]. Exporters and markets come in the order of `CODES`.
An axis in brackets, as in [(year), exporter], is there only where several years are taken at once.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from modex.core.model.countries import CODES
from modex.core.numbers import span
from modex.core.text import Bilingual, _

Floats = np.ndarray[tuple[int, ...], np.dtype[np.float64]]


class Conditions(NamedTuple):
    """What the country models give, for one year or for several."""

    time: Floats  # [(year)]: years since the base year
    imports: Floats  # [(year), market]: FM, or m where it is a value
    prices: Floats  # [(year), exporter]: PX, 1 in the base year
    capacity: Floats  # [(year), exporter]: SX, 1 in the base year
    tariffs: Floats | float = 1.0  # [(year), exporter, market]: the price with the tariff over the price without

    @property
    def buyers_prices(self) -> Floats:
        """[(year), exporter, market]: each flow's price with its tariff."""
        return self.prices[..., None] * self.tariffs

    def at(self, years: int | slice) -> "Conditions":
        """By position on the axis of years."""
        tariffs = self.tariffs if isinstance(self.tariffs, float) else self.tariffs[years]
        return Conditions(self.time[years], self.imports[years], self.prices[years], self.capacity[years], tariffs)


@dataclass(frozen=True)
class BaseYear:
    """All prices are 1 here, so its shares of volume and of value are the same."""

    year: int
    flows: Floats  # [exporter, market]

    @cached_property
    def exports(self) -> Floats:
        """[exporter]"""
        return np.asarray(self.flows.sum(axis=1))

    @cached_property
    def imports(self) -> Floats:
        """[market]"""
        return np.asarray(self.flows.sum(axis=0))

    @cached_property
    def shares(self) -> Floats:
        """a [exporter, market]: the exporter's share of the market's imports."""
        return self.flows / self.imports

    @cached_property
    def export_shares(self) -> Floats:
        """l [exporter, market]: the market's share of the exporter's exports."""
        return self.flows / self.exports[:, None]

    @cached_property
    def _is_rival(self) -> Floats:
        """[exporter, exporter]: 1 for two different countries, and 0 for the same."""
        return 1 - np.eye(len(self.flows))

    def market_index(self, imports: Floats) -> Floats:
        """M [(year), exporter]: each country's exports if it kept its shares, as 1 in the base year."""
        return imports @ self.shares.T / self.exports

    def mean_buyers_prices(self, years: Conditions) -> Floats:
        """[(year), exporter]: the exporter's price with the mean of the tariffs that it meets."""
        mean_tariffs = (self.export_shares * (years.tariffs - 1)).sum(axis=-1)
        return np.asarray(years.prices * (1 + mean_tariffs))

    def rival_prices_by_market(self, prices: Floats, tariffs: Floats | float = 1.0) -> Floats:
        """PCM of (3.3) [(year), exporter, market]: the price of the market's other suppliers.

        A sole supplier is set against itself.
        """
        own_prices = prices[..., None] * np.ones(len(self.flows)) * tariffs
        rival_shares = self._is_rival @ self.shares
        weighted_prices = self._is_rival @ (self.shares * own_prices)
        return np.asarray(np.divide(weighted_prices, rival_shares, out=own_prices, where=rival_shares > 0))

    def rival_prices(self, prices: Floats, tariffs: Floats | float = 1.0) -> Floats:
        """PXC of (3.5) [(year), exporter]: the rivals' price in each market, weighted by where the exporter sells."""
        weighted_prices = self.export_shares * self.rival_prices_by_market(prices, tariffs)
        return np.asarray(weighted_prices.sum(axis=-1))

    def rival_prices_by_value(self, prices: Floats, tariffs: Floats | float = 1.0) -> Floats:
        """PCOM of (3.4) [(year), exporter], as 1 in the base year.

        Unlike PXC, it counts a market for less where the exporter holds much of it.
        """
        weights = self.export_shares * (self._is_rival @ self.shares)
        weighted_prices = weights * self.rival_prices_by_market(prices, tariffs)
        return np.asarray(weighted_prices.sum(axis=-1) / weights.sum(axis=-1))


def flow_values(volumes: Floats, prices: Floats) -> Floats:
    """[(year), exporter, market]: each flow at its exporter's price."""
    return volumes * prices[..., None]


def import_prices(volumes: Floats, prices: Floats) -> Floats:
    """PM of (2.6) [(year), market]: each market's value over its volume."""
    return np.asarray(flow_values(volumes, prices).sum(axis=-2) / volumes.sum(axis=-2))


def codes_where(is_chosen: np.ndarray | np.bool_) -> list[str]:
    """The countries whose entry is true."""
    return [CODES[position] for position in np.flatnonzero(is_chosen)]


def printed_unit(largest_flow: float) -> tuple[float, Bilingual]:
    """A power of 1000 that leaves the largest figure three to six digits before the point, and its name."""
    if 100 <= largest_flow < 1e6:
        return 1.0, _("the unit of the matrix")
    power = 3 * (math.floor(math.log10(largest_flow) / 3) - 1)
    scale = 10.0**power
    decimals = max(-power, 0)
    scale_text = f"{scale:.{decimals}f}" if abs(power) <= 6 else f"1e{power}"
    return scale, _("{scale} times the unit of the matrix", scale=scale_text)


def span_of(years: range) -> str:
    return span(years[0], years[-1])
