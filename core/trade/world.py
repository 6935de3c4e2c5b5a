"""What every method starts from: the base year's flows, and each year's imports and prices.

A matrix has exporters i in its rows and markets j in its columns. Years, where there are several, are the first axis.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

Array = np.ndarray[tuple[int, ...], np.dtype[np.float64]]
Coefficients = dict[str, Array]  # one method's parameters, each by country


class Conditions(NamedTuple):
    """What the country models give, for one year or for several."""

    time: Array  # years since the base year
    imports: Array  # FM, or m where it is a value
    prices: Array  # PX, 1 in the base year
    capacity: Array  # SX, 1 in the base year

    def at(self, years: int | slice) -> "Conditions":
        return Conditions(*(part[years] for part in self))


@dataclass(frozen=True)
class BaseYear:
    """All prices are 1 here, so its shares of volume and of value are the same."""

    year: int
    flows: Array

    @cached_property
    def exports(self) -> Array:
        return np.asarray(self.flows.sum(1))

    @cached_property
    def imports(self) -> Array:
        return np.asarray(self.flows.sum(0))

    @cached_property
    def shares(self) -> Array:
        """a[i,j]: i's share of j's imports."""
        return self.flows / self.imports

    @cached_property
    def export_shares(self) -> Array:
        """l[i,j]: j's share of i's exports."""
        return self.flows / self.exports[:, None]

    def markets(self, imports: Array) -> Array:
        """Each country's exports if it kept its shares, as 1 in the base year."""
        return imports @ self.shares.T / self.exports

    def rivals_by_market(self, prices: Array) -> Array:
        """PCM[i,j] of (3.3): the price of i's rivals in market j. A sole supplier is set against itself."""
        others = 1 - np.eye(len(self.flows))
        own = prices[..., None] * np.ones(len(self.flows))
        held = others @ self.shares
        return np.asarray(np.divide(others @ (self.shares * own), held, out=own, where=held > 0))

    def rivals(self, prices: Array) -> Array:
        """PXC of (3.5): the rivals' price in each market, weighted by where i sells."""
        return np.asarray((self.export_shares * self.rivals_by_market(prices)).sum(-1))

    def rivals_by_value(self, prices: Array) -> Array:
        """PCOM of (3.4), as 1 in the base year. Unlike PXC, it counts a market for less where i holds much of it."""
        weights = self.export_shares @ self.shares.T * (1 - np.eye(len(self.flows)))
        return np.asarray(prices @ weights.T / weights.sum(1))


def import_prices(volumes: Array, prices: Array) -> Array:
    """PM of (2.6): each market's value over its volume."""
    return np.asarray((volumes * prices[..., None]).sum(-2) / volumes.sum(-2))
