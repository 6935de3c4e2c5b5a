"""Actual trade in volumes and prices, from flows in dollars and a databank's history."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from modex.core.databanks.databank import Databank, Levels
from modex.core.errors import InputError
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix
from modex.core.numbers import span
from modex.core.text import Bilingual, _
from modex.core.trade.world import Array, BaseYear, Conditions


class Observations(NamedTuple):
    base: BaseYear
    volumes: Array  # at the base year's prices
    conditions: Conditions  # with the volume of imports
    without_price: tuple[str, ...] = ()
    without_capacity: tuple[str, ...] = ()

    @property
    def years(self) -> range:
        return range(self.base.year + int(self.conditions.time[0]), self.base.year + int(self.conditions.time[-1]) + 1)

    @property
    def values(self) -> Array:
        return self.volumes * self.conditions.prices[..., None]

    @property
    def conditions_in_value(self) -> Conditions:
        return self.conditions._replace(imports=self.values.sum(1))

    def during(self, years: range) -> "Observations":
        part = slice(years.start - self.years.start, years.stop - self.years.start)
        return self._replace(volumes=self.volumes[part], conditions=self.conditions.at(part))


def observe(
    flows: Mapping[int, TradeMatrix], databank: Databank, base_year: int
) -> tuple[Observations, list[Bilingual]]:
    """The observations, and a remark on each stand-in."""
    held = range(min(flows), max(flows) + 1)
    years = _years_with_prices(held, databank, base_year)
    for year in years:
        if year not in flows:
            raise InputError(_("The trade file lacks {year}. Its years must follow one another.", year=year))
    at = years.index(base_year)
    growth = np.diff(_logs(databank, "PE", years), axis=0)
    prices = np.cumsum([np.zeros(len(CODES)), *_with_rivals_growth(growth, databank.trade)], axis=0)
    if databank.dollar_rate:
        prices -= np.log([[databank.dollar_rate[year]] for year in years])
    prices = np.exp(prices - prices[at])
    capacity = _logs(databank, "R", years)
    no_price, no_capacity = np.isnan(growth).any(0), np.isnan(capacity).any(0)
    capacity = np.where(no_capacity, 1, np.exp(capacity - capacity[at]))
    volumes = np.array([flows[year].flows for year in years]) / prices[..., None]
    conditions = Conditions(np.array(years, float) - base_year, volumes.sum(1), prices, capacity)
    lacking = (tuple(CODES[i] for i in np.flatnonzero(mask)) for mask in (no_price, no_capacity))
    observations = Observations(BaseYear(base_year, volumes[at]), volumes, conditions, *lacking)

    remarks = (
        [
            _(
                "The file covers {held}, but only {years} is used: the databank's history has no prices for the rest.",
                held=_span(held),
                years=_span(years),
            )
        ]
        if years != held
        else []
    )
    remarks.append(
        _(
            "The flows are taken to be in US dollars, and prices are converted from kroner at the databank's dollar "
            "rate."
        )
        if databank.dollar_rate
        else _(
            "The databank has no dollar rate, so a constant rate stands in: its prices are used as they are. "
            "That is right only if they are in the currency of the flows, and the ranking depends on it."
        )
    )
    if no_price.any():
        gaps = ([years[t + 1] for t in np.flatnonzero(np.isnan(own))] for own in growth.T)
        names = [
            code if len(gap) == len(growth) else f"{code} ({span(gap[0], gap[-1])})"
            for code, gap in zip(CODES, gaps, strict=True)
            if gap
        ]
        remarks.append(
            _(
                "The competitors' price WP stands in for the export price PE of {countries}. "
                "Their own price elasticities cannot then be estimated, and keep the defaults.",
                countries=", ".join(names),
            )
        )
    remarks.append(_("GDP volume R stands in for moriguchi's export capacity."))
    if no_capacity.any():
        remarks.append(
            _(
                "R is lacking in some of the years for {countries}, which therefore get no capacity term.",
                countries=", ".join(observations.without_capacity),
            )
        )
    return observations, remarks


def _years_with_prices(held: range, databank: Databank, base_year: int) -> range:
    """The unbroken run of years around the base year in which some country's price has a known growth."""
    prices = _logs(databank, "PE", held)
    if databank.dollar_rate:
        prices[[year not in databank.dollar_rate for year in held]] = np.nan
    linked = [year for year, growth in zip(held, np.diff(prices, axis=0), strict=False) if np.isfinite(growth).any()]
    if not linked:
        raise InputError(
            _(
                "The databank {name} has no export prices PE for two years running among the trade file's, {years}. "
                "Use one that has, such as one from AMECO.",
                name=databank.name,
                years=_span(held),
            )
        )
    first = last = min(linked, key=lambda year: abs(year - base_year))
    while first - 1 in linked:
        first -= 1
    while last + 1 in linked:
        last += 1
    if base_year not in linked:
        raise InputError(
            _(
                "The base year must be {choices}, not {year}: there are both flows and prices for {years}, and one "
                "year at least must follow it.",
                choices=span(first, last),
                year=base_year,
                years=span(first, last + 1),
            )
        )
    return range(first, last + 2)


def _logs(databank: Databank, variable: str, years: range) -> Array:
    """NaN is unknown. The outlook is left out, since it is not what happened."""
    series = [databank.history.get(Series(variable, code), Levels()) for code in CODES]
    return np.asarray(np.log([[levels.get(year, np.nan) for levels in series] for year in years]))


def _with_rivals_growth(growth: Array, trade: TradeMatrix) -> Array:
    """Unknown prices grow as their WP (equations 1-15). They are each other's rivals, so they are solved together."""
    weights = np.array([[trade.competitor_weights[i].get(k, 0.0) for k in CODES] for i in CODES])
    filled = growth.copy()
    for year, unknown in zip(filled, np.isnan(growth), strict=True):
        if unknown.any():
            among = np.eye(unknown.sum()) - weights[unknown][:, unknown]
            year[unknown] = np.linalg.lstsq(among, weights[unknown][:, ~unknown] @ year[~unknown], rcond=None)[0]
    return filled


def _span(years: range) -> str:
    return span(years[0], years[-1])
