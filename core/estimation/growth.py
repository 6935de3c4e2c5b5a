"""History as yearly log growth, the form in which the equations are fitted and the forecasts scored.

The model's definitions are linear in logs. Given each series' ratio to the year before in place of its level, they
yield the growth of what they define. So a gap, or a series that ends early, costs only the years that it touches.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.definitions import identities
from modex.core.forecast.history import History, compute
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients, by_symbol
from modex.core.model.editions import Edition
from modex.core.model.equations import HELPER_PRICE, NORWAYS_COMPETITORS_PRICE, NORWAYS_PRICE
from modex.core.model.series import Series, series_of
from modex.core.model.variables import variable_of
from modex.core.model.versions import ModelVersion, standard_version
from modex.core.text import _
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Expression


@dataclass(frozen=True, eq=False)
class Growth:
    version: ModelVersion
    coefficients: Coefficients  # for the definitions that hold one. The published ones, where there are any
    years: range  # from the first year with a level, whose growth is unknown, to the base year
    ratios: History  # each observed series over its level the year before

    @classmethod
    @lru_cache(maxsize=1)  # an update estimates and scores on the same history
    def of(cls, databank: Databank) -> Self:
        years = databank.history_years
        if len(years) < 2:
            raise InputError(
                _(
                    "The databank {name} has no history to work from. Get one with modex databank download "
                    "or modex databank import, and name it with --databank.",
                    name=databank.name,
                )
            )
        version = standard_version(databank.trade, databank.edition)
        ratios = {}
        for series in version.edition.observed_series:
            levels = databank.history.get(series, FrozenDict())
            logs = np.log([levels.get(year, np.nan) for year in years])
            ratios[series.symbol] = np.exp(np.diff(logs, prepend=np.nan))
        return cls(version, databank.coefficients | builtin_databank().coefficients, years, ratios)

    @property
    def edition(self) -> Edition:
        return self.version.edition

    def __getitem__(self, series: Series) -> Array:
        """Log growth by year. NaN is unknown."""
        values = self._derived[series.symbol]
        return values if variable_of(series.variable).is_log else np.log(values)

    def in_years(self, series: Series, years: ArrayLike) -> Array:
        """Log growth in the shape of `years`. Those before the history are unknown, as its first is."""
        return np.take(self[series], np.subtract(years, self.years.start), mode="clip")

    def systematic(self, name: str, coefficients: Mapping[str, float]) -> Array:
        """The growth of a systematic part such as `HPE6`, with these coefficients in place of the published ones."""
        changes = dict(by_symbol(coefficients, self.edition))
        return compute(self._defined[name], self._derived, self._values | changes)

    @cached_property
    def at_cost(self) -> "Growth":
        """The same history, had every export price grown as the country's unit costs."""
        costs = {price.symbol: self.ratios[Series("V", price.country).symbol] for price in series_of("PE")}
        return replace(self, ratios=self.ratios | costs)

    @cached_property
    def _defined(self) -> dict[str, Expression]:
        return dict(identities(self.version.model, self.edition))

    @cached_property
    def _values(self) -> dict[str, float]:
        return {**self.version.model.values, **by_symbol(self.coefficients, self.edition)}

    @cached_property
    def _derived(self) -> History:
        history = dict(self.ratios)
        rivals = np.exp(compute(self._defined[NORWAYS_COMPETITORS_PRICE], history, self._values))
        history[HELPER_PRICE] = np.where(np.isnan(history[NORWAYS_PRICE]), rivals, history[NORWAYS_PRICE])
        for name, expression in self._defined.items():
            if name not in self.edition.systematic_parts:
                history[name] = compute(expression, history, self._values)
        return history


def lag(values: Array, years: int = 1) -> Array:
    """The years are in rows. Those before the first are unknown."""
    return np.concatenate([np.full_like(values[:years], np.nan), values[:-years]])


def year_range(first: int, last: int, possible: range, databank: Databank) -> range:
    """The years of --from and --to."""
    for option, year in (("--from", first), ("--to", last)):
        if year not in possible:
            raise InputError(
                _(
                    "{option} must be a year from {first} to {last}, not {year}. "
                    "Only the history of {name} is used, and it ends with the base year.",
                    option=option,
                    first=possible.start,
                    last=possible.stop - 1,
                    year=year,
                    name=databank.name,
                )
            )
    if first > last:
        raise InputError(_("--from {first} comes after --to {last}.", first=first, last=last))
    return range(first, last + 1)
