from dataclasses import replace

import numpy as np
import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix


class MadeUp:
    """Twelve years of dollar prices, GDP and import volumes, all 1 in 1997, and flows that follow (3.7)."""

    years = range(1990, 2002)

    def __init__(self):
        self.random = np.random.default_rng(8)
        walks = np.cumsum(self.random.normal(0.02, 0.05, (4, 12, 15)), axis=1)
        self.prices, self.gdp, self.imports, rates = np.exp(walks - walks[:, 7:8])
        self.kroner = 7 * rates[:, 0]
        self.base = self.random.lognormal(5, 0.7, (15, 15)) * (1 - np.eye(15))
        self.sigma = self.random.uniform(0.5, 2.5, 15)
        self.volumes = self.filling_markets(self.base * self.prices[:, :, None] ** -self.sigma)

    def filling_markets(self, weights):
        return weights / weights.sum(1, keepdims=True) * (self.imports * self.base.sum(0))[:, None, :]

    def flows(self, volumes=None):
        values = (self.volumes if volumes is None else volumes) * self.prices[:, :, None]
        return {
            year: TradeMatrix(tuple(map(tuple, one.tolist()))) for year, one in zip(self.years, values, strict=True)
        }

    def databank(self, without=(), dollars=True):
        """`without` holds series, or pairs of a series and a year."""
        history = {
            Series(variable, code): FrozenDict(
                (year, level)
                for year, level in zip(self.years, levels[:, i].tolist(), strict=True)
                if (f"{variable}.{code}", year) not in without
            )
            for variable, levels in (("PE", 90 * self.prices * self.kroner[:, None]), ("R", 500 * self.gdp))
            for i, code in enumerate(CODES)
            if f"{variable}.{code}" not in without
        }
        rate = FrozenDict(zip(self.years, self.kroner.tolist(), strict=True) if dollars else ())
        return replace(builtin_databank(), name="mine", base_year=2001, history=FrozenDict(history), dollar_rate=rate)


@pytest.fixture
def made_up():
    return MadeUp()
