"""The equations of one forecast with their coefficients and start, solved for any number of scenarios at once."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import NO_YEARS, ByYear
from modex.core.forecast.definitions import symbols_by_label
from modex.core.forecast.rates import UNCHANGED, Rates, continued
from modex.core.forecast.result import StartRule
from modex.core.forecast.start import forecast_start
from modex.core.frozen import FrozenDict
from modex.core.model.adjustments import (
    FOREIGN_LABELS,
    TARIFF_LABELS,
    add_factor_symbol,
    add_tariffs,
    adjust_equations,
    swap_unknowns,
    tariff_symbol,
)
from modex.core.model.coefficients import Coefficients, by_symbol
from modex.core.model.series import FX, Series
from modex.core.model.variables import variable_of
from modex.core.model.versions import ModelVersion, in_order_of
from modex.core.text import _, listed
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Symbol
from modex.core.troll.solver.solver import solve


class Solution(NamedTuple):
    levels: Array  # by year from the base year, `System.series` and scenario
    add_factors: Array  # by forecast year, `System.adjustable` and scenario


class System:
    """With `krone`, FX is among the assumed series. The equations of `adjustable` have an add-factor.

    With `tariffs`, those of `TARIFF_LABELS` have a term for them.
    """

    def __init__(
        self,
        version: ModelVersion,
        databank: Databank,
        coefficients: Coefficients,
        start: StartRule,
        krone: bool = False,
        adjustable: tuple[Series, ...] = (),
        tariffs: bool = False,
    ) -> None:
        krone_is_solved = FX in version.solved
        krone_moves = krone or krone_is_solved
        if krone_moves:
            _require_foreign_equations(version)
        _require_adjustable_equations(version, adjustable)
        self.adjustable = adjustable
        self.assumed = version.shiftable if krone else version.assumed
        self.series = in_order_of((*version.edition.series, FX), self.assumed + version.solved)
        self.in_logs = _logs_among(self.series)
        self.start = forecast_start(version, databank, coefficients, start == "rest")

        labels = tuple(series.symbol for series in adjustable)
        self._model = adjust_equations(version.model, version.edition, krone_moves, labels)
        if tariffs:
            _require_price_indices(version)
            self._model = add_tariffs(self._model)
        self._coefficients = by_symbol(coefficients, version.edition)

        # Where each kind of series stands among the columns of the solver's data.
        column = self._model.variables
        self._assumed_columns = np.array([column[series.symbol] for series in self.assumed], dtype=np.intp)
        self._add_factor_columns = [column[add_factor_symbol(series.symbol)] for series in adjustable]
        self._tariff_columns = [column[tariff_symbol(label)] for label in TARIFF_LABELS] if tariffs else []
        self._series_columns = np.array([column[series.symbol] for series in self.series], dtype=np.intp)
        self._constant_columns = [column[FX.symbol]] if FX.symbol in column and not krone_moves else []
        self._trend_column = column[version.trend] if version.trend else None
        self._assumed_logs = _logs_among(self.assumed)

        lags = np.full((len(self.start.years), len(column)), 100.0)  # which is the krone's history
        lags[:, [column[name] for name in version.model.variables]] = self.start.values
        lags[:, self._add_factor_columns + self._tariff_columns] = 0
        self._lags = lags[-1 - self._model.longest_lag :]

    def rates(self, rates: Mapping[Series, Rates], years: range) -> Array:
        """By year, `assumed` and one scenario. The krone is unchanged unless it is given."""
        by_series = [continued(rates.get(series, UNCHANGED), len(years)) for series in self.assumed]
        return np.array(by_series, float).T[:, :, None]

    def add_factors(self, add_factors: ByYear, years: range) -> Array:
        """By year, `adjustable` and one scenario."""
        table = np.zeros((len(years), len(self.adjustable), 1))
        for column, series in enumerate(self.adjustable):
            by_year = add_factors.get(series, FrozenDict())
            table[:, column, 0] = [by_year.get(year, 0.0) for year in years]
        return table

    def solve(
        self,
        rates: Array,
        add_factors: Array,
        pins: ByYear = NO_YEARS,
        instruments: Mapping[Series, Series] | None = None,
        tariff_terms: Array | None = None,
    ) -> Solution:
        """A pin is met by its entry in `instruments`, or else by its equation's add-factor.

        `tariff_terms` are by year, `TARIFF_LABELS` and scenario.
        """
        first = len(self._lags)  # the row of the first forecast year
        years = rates.shape[0]
        scenarios = rates.shape[2]
        data = np.full((first + years, len(self._model.variables), scenarios), np.nan)
        data[:first] = self._lags[:, :, None]
        data[first:, self._constant_columns] = 100
        data[first:, self._add_factor_columns] = add_factors
        if self._tariff_columns:
            data[first:, self._tariff_columns] = 0 if tariff_terms is None else tariff_terms
        self._grow_assumed(data[first - 1 :], rates)
        calendar = range(self.start.years.stop - first, self.start.years.stop + years)
        if self._trend_column is not None:
            data[:, self._trend_column] = np.array(calendar)[:, None]
        if pins:
            self._solve_with_pins(data, rates, calendar, pins, instruments or {})
        else:
            data = solve(self._model, self._coefficients, data, list(map(str, calendar)), first)
        levels = data[first - 1 :, self._series_columns]
        with np.errstate(all="ignore"):
            levels[:, self.in_logs] = np.exp(levels[:, self.in_logs])
        return Solution(levels, data[first:, self._add_factor_columns])

    def _grow_assumed(self, data: Array, rates: Array) -> None:
        """Let the assumed series grow from the first year of the data."""
        before = data[0, self._assumed_columns]
        factors = np.cumprod(1 + rates / 100, axis=0)
        data[1:, self._assumed_columns] = before * factors
        logs = self._assumed_logs
        if logs:
            data[1:, self._assumed_columns[logs]] = before[logs] + np.log(factors[:, logs])

    def _solve_with_pins(
        self, data: Array, rates: Array, calendar: range, pins: ByYear, instruments: Mapping[Series, Series]
    ) -> None:
        """Year by year, since each year has its own unknowns."""
        first = len(self._lags)
        for row, year in enumerate(calendar[first:], start=first):
            pinned = [series for series, by_year in pins.items() if year in by_year]
            freed = set()
            for series in pinned:
                column = self._model.variables[series.symbol]
                data[row, column] = data[row - 1, column] * (1 + pins[series][year] / 100)
                freed.add(instruments[series].symbol if series in instruments else add_factor_symbol(series.symbol))
            model = swap_unknowns(self._model, frozenset(series.symbol for series in pinned), frozenset(freed))
            window = slice(row - first, row + 1)
            data[row] = solve(model, self._coefficients, data[window], list(map(str, calendar[window])), first)[-1]
            if instruments and pinned:
                self._grow_assumed(data[row:], rates[row + 1 - first :])


prepared_system = lru_cache(maxsize=8)(System)


def _logs_among(listed_series: tuple[Series, ...]) -> list[int]:
    return [position for position, series in enumerate(listed_series) if variable_of(series.variable).is_log]


def _require_foreign_equations(version: ModelVersion) -> None:
    gone = [label for label in FOREIGN_LABELS if not version.has_label(label)]
    if gone:
        raise InputError(
            _(
                "FX acts through the other countries' equations, but {model} has no equation labelled {labels}.",
                model=version.name,
                labels=listed(gone),
            )
        )


def _require_price_indices(version: ModelVersion) -> None:
    symbols = symbols_by_label(version.model)
    gone = [label for label in TARIFF_LABELS if Symbol(label) not in symbols.get(label, ())]
    if gone:
        raise InputError(
            _(
                "Tariffs act through the import prices and the competitors' prices, but {model} has no equation "
                "labelled {labels} for them.",
                model=version.name,
                labels=listed(gone),
            )
        )


def _require_adjustable_equations(version: ModelVersion, adjustable: tuple[Series, ...]) -> None:
    symbols = symbols_by_label(version.model)
    for series in adjustable:
        label = series.symbol
        if label not in symbols:
            raise InputError(
                _(
                    "{series} cannot be pinned or given an add-factor: {model} has no equation labelled {label}.",
                    series=series,
                    model=version.name,
                    label=label,
                )
            )
        if Symbol(label) not in symbols[label]:
            raise InputError(
                _(
                    "{series} cannot be pinned or given an add-factor: the equation labelled {label} in {model} lacks "
                    "this year's {label}.",
                    series=series,
                    model=version.name,
                    label=label,
                )
            )
