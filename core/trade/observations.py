"""Actual trade in volumes and prices, from flows in dollars and a databank's history."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix
from modex.core.numbers import span
from modex.core.reports.parts import Level, Note
from modex.core.text import _
from modex.core.trade.world import BaseYear, Conditions, Floats, codes_where, flow_values, span_of


class Observations(NamedTuple):
    base: BaseYear
    volumes: Floats  # [year, exporter, market], at the base year's prices
    conditions: Conditions  # with the volume of imports
    without_price: list[str]  # the countries whose series is a stand-in, in any of the years
    without_capacity: list[str]

    @property
    def years(self) -> range:
        first = self.base.year + int(self.conditions.time[0])
        return range(first, first + len(self.volumes))

    @property
    def values(self) -> Floats:
        """[year, exporter, market], at each year's prices."""
        return flow_values(self.volumes, self.conditions.prices)

    @property
    def conditions_in_value(self) -> Conditions:
        return self.conditions._replace(imports=self.values.sum(axis=1))

    def during(self, years: range) -> "Observations":
        positions = slice(years.start - self.years.start, years.stop - self.years.start)
        return self._replace(volumes=self.volumes[positions], conditions=self.conditions.at(positions))


def observe(flows: Mapping[int, TradeMatrix], databank: Databank, base_year: int) -> tuple[Observations, list[Note]]:
    """The observations, and a note on each stand-in."""
    file_years = range(min(flows), max(flows) + 1)
    years = _years_with_prices(file_years, databank, base_year)
    for year in years:
        if year not in flows:
            raise InputError(_("The trade file lacks {year}. Its years must follow one another.", year=year))
    base_position = years.index(base_year)

    price_growth = np.diff(_log_levels(databank, "PE", years), axis=0)
    log_prices = _log_dollar_prices(price_growth, databank, years)
    prices = np.exp(log_prices - log_prices[base_position])

    log_gdp = _log_levels(databank, "R", years)
    lacks_gdp = np.isnan(log_gdp).any(axis=0)
    capacity = np.where(lacks_gdp, 1, np.exp(log_gdp - log_gdp[base_position]))

    values = np.array([flows[year].flows for year in years])
    volumes = values / prices[..., None]
    time = np.array(years, float) - base_year
    observations = Observations(
        base=BaseYear(base_year, volumes[base_position]),
        volumes=volumes,
        conditions=Conditions(time, volumes.sum(axis=1), prices, capacity),
        without_price=codes_where(np.isnan(price_growth).any(axis=0)),
        without_capacity=codes_where(lacks_gdp),
    )
    notes = [
        *_notes_on_years(file_years, years),
        _note_on_currency(databank),
        *_notes_on_prices(price_growth, years),
        *_notes_on_capacity(observations),
    ]
    return observations, notes


def _years_with_prices(file_years: range, databank: Databank, base_year: int) -> range:
    """The unbroken run of years around the base year in which some country's price has a known growth."""
    log_prices = _log_levels(databank, "PE", file_years)
    if databank.dollar_rate:
        lacks_rate = [year not in databank.dollar_rate for year in file_years]
        log_prices[lacks_rate] = np.nan
    has_growth = np.isfinite(np.diff(log_prices, axis=0)).any(axis=1)
    linked_to_next = [file_years[position] for position in np.flatnonzero(has_growth)]
    if not linked_to_next:
        raise InputError(
            _(
                "The databank {name} has no export prices PE for two years running among the trade file's, {years}. "
                "Use one that has, such as one from AMECO.",
                name=databank.name,
                years=span_of(file_years),
            )
        )
    first = last = min(linked_to_next, key=lambda year: abs(year - base_year))
    while first - 1 in linked_to_next:
        first -= 1
    while last + 1 in linked_to_next:
        last += 1
    years = range(first, last + 2)
    if base_year not in linked_to_next:
        raise InputError(
            _(
                "The base year must be {choices}, not {year}: there are both flows and prices for {years}, and one "
                "year at least must follow it.",
                choices=span(first, last),
                year=base_year,
                years=span_of(years),
            )
        )
    return years


def _log_levels(databank: Databank, variable: str, years: range) -> Floats:
    """[year, country], where NaN is unknown. The outlook is left out, since it is not what happened."""
    levels = np.full((len(years), len(CODES)), np.nan)
    for country, code in enumerate(CODES):
        history = databank.history.get(Series(variable, code))
        if history:
            levels[:, country] = [history.get(year, np.nan) for year in years]
    return np.asarray(np.log(levels))


def _log_dollar_prices(growth: Floats, databank: Databank, years: range) -> Floats:
    """[year, exporter], from the growth of the prices in kroner in each year but the first."""
    growth = _fill_with_rivals_growth(growth, databank.trade)
    log_prices = np.cumsum([np.zeros(len(CODES)), *growth], axis=0)
    if databank.dollar_rate:
        kroner_per_dollar = [databank.dollar_rate[year] for year in years]
        log_prices -= np.log(kroner_per_dollar)[:, None]
    return np.asarray(log_prices)


def _fill_with_rivals_growth(growth: Floats, trade: TradeMatrix) -> Floats:
    """Unknown prices grow as their WP (equations 1-15). They are each other's rivals, so they are solved together."""
    weights = np.zeros((len(CODES), len(CODES)))  # [exporter, rival]
    for exporter, code in enumerate(CODES):
        weights[exporter] = [trade.competitor_weights[code].get(rival, 0.0) for rival in CODES]
    filled = growth.copy()
    for growth_of_year in filled:
        unknown = np.isnan(growth_of_year)
        if not unknown.any():
            continue
        among_unknown = np.eye(unknown.sum()) - weights[unknown][:, unknown]
        from_known = weights[unknown][:, ~unknown] @ growth_of_year[~unknown]
        growth_of_year[unknown] = np.linalg.lstsq(among_unknown, from_known, rcond=None)[0]
    return filled


def _notes_on_years(file_years: range, years: range) -> list[Note]:
    if years == file_years:
        return []
    remark = _(
        "The file covers {held}, but only {years} is used: the databank's history has no prices for the rest.",
        held=span_of(file_years),
        years=span_of(years),
    )
    return [Note(Level.REMARK, remark)]


def _note_on_currency(databank: Databank) -> Note:
    if databank.dollar_rate:
        basis = _(
            "The flows are taken to be in US dollars, and prices are converted from kroner at the databank's dollar "
            "rate."
        )
        return Note(Level.BASIS, basis)
    warning = _(
        "The databank has no dollar rate, so a constant rate stands in: its prices are used as they are. "
        "That is right only if they are in the currency of the flows, and the ranking depends on it."
    )
    return Note(Level.WARNING, warning)


def _notes_on_prices(price_growth: Floats, years: range) -> list[Note]:
    growth_years = years[1:]
    countries = []
    for country, code in enumerate(CODES):
        gaps = np.flatnonzero(np.isnan(price_growth[:, country]))
        if len(gaps) == len(growth_years):
            countries.append(code)
        elif len(gaps):
            countries.append(f"{code} ({span(growth_years[gaps[0]], growth_years[gaps[-1]])})")
    if not countries:
        return []
    remark = _(
        "The competitors' price WP stands in for the export price PE of {countries}. "
        "Their own price elasticities cannot then be estimated, and keep the defaults.",
        countries=", ".join(countries),
    )
    return [Note(Level.REMARK, remark)]


def _notes_on_capacity(observations: Observations) -> list[Note]:
    notes = [Note(Level.BASIS, _("GDP volume R stands in for moriguchi's export capacity."))]
    if observations.without_capacity:
        remark = _(
            "R is lacking in some of the years for {countries}, which therefore get no capacity term.",
            countries=", ".join(observations.without_capacity),
        )
        notes.append(Note(Level.REMARK, remark))
    return notes
