"""The equations of one forecast with their coefficients and start, solved for any number of scenarios at once."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import NO_YEARS, ByYear
from modex.core.forecast.rates import Rates, continued
from modex.core.forecast.result import StartRule
from modex.core.forecast.start import forecast_start
from modex.core.frozen import FrozenDict
from modex.core.model.adjustments import FOREIGN_LABELS, add_factor_symbol, adjusted, swap_unknowns
from modex.core.model.coefficients import Coefficients, by_symbol
from modex.core.model.series import ALL_SERIES, FX, LOGS_IN_EQUATIONS, Series
from modex.core.model.versions import ModelVersion
from modex.core.text import _, listed
from modex.core.troll.language.operators import Array
from modex.core.troll.language.syntax import Symbol
from modex.core.troll.solver.solver import solve


class Solution(NamedTuple):
    levels: Array  # by year from the base year, `System.series` and scenario
    add_factors: Array  # by forecast year, `System.adjustable` and scenario


class System:
    """With `krone`, FX is among the assumed series. The equations of `adjustable` have an add-factor."""

    def __init__(
        self,
        version: ModelVersion,
        databank: Databank,
        coefficients: Coefficients,
        start: StartRule,
        krone: bool = False,
        adjustable: tuple[Series, ...] = (),
    ) -> None:
        krone_is_solved = FX in version.solved
        _require_labels(version, krone or krone_is_solved, adjustable)
        self.adjustable = adjustable
        self.assumed = version.assumed + ((FX,) if krone and not krone_is_solved else ())
        held = dict.fromkeys(self.assumed + version.solved)
        self.series = tuple(dict.fromkeys([*(one for one in (*ALL_SERIES, FX) if one in held), *held]))

        self._model = adjusted(version.model, krone or krone_is_solved, tuple(one.symbol for one in adjustable))
        self._coefficients = by_symbol(coefficients)
        self.start = forecast_start(version, databank, self._coefficients, start == "rest")

        column = self._model.variables
        self._assumed = np.array([column[series.symbol] for series in self.assumed], dtype=np.intp)
        self._added = [column[add_factor_symbol(series.symbol)] for series in adjustable]
        self._shown = np.array([column[series.symbol] for series in self.series], dtype=np.intp)
        self._assumed_logs, self.in_logs = _logs_among(self.assumed), _logs_among(self.series)
        self._unmoved = [column[FX.symbol]] if FX.symbol in column and FX not in held else []
        self._lags = np.full((len(self.start.years), len(column)), 100.0)  # which is the krone's history
        self._lags[:, [column[name] for name in version.model.variables]] = self.start.values
        self._lags[:, self._added] = 0
        self._lags = self._lags[-1 - self._model.longest_lag :]

    def rates(self, rates: Mapping[Series, Rates], years: range) -> Array:
        """By year, `assumed` and one scenario. The krone is unchanged unless it is given."""
        return np.array([continued(rates.get(one, (0.0,)), len(years)) for one in self.assumed], float).T[:, :, None]

    def add_factors(self, add_factors: ByYear, years: range) -> Array:
        """By year, `adjustable` and one scenario."""
        table = [[add_factors.get(series, FrozenDict()).get(year, 0.0) for series in self.adjustable] for year in years]
        return np.array(table)[:, :, None]

    def solve(
        self,
        rates: Array,
        add_factors: Array,
        pins: ByYear = NO_YEARS,
        instruments: Mapping[Series, Series] | None = None,
    ) -> Solution:
        """A pin is met by its entry in `instruments`, or else by its equation's add-factor."""
        first, (years, __, scenarios) = len(self._lags), rates.shape
        data = np.full((first + years, len(self._model.variables), scenarios), np.nan)
        data[:first] = self._lags[:, :, None]
        data[first:, self._unmoved] = 100
        data[first:, self._added] = add_factors
        self._assume(data[first - 1 :], rates)
        calendar = range(self.start.years.stop - first, self.start.years.stop + years)
        if pins:
            self._solve_with_pins(data, rates, calendar, pins, instruments or {})
        else:
            data = solve(self._model, self._coefficients, data, list(map(str, calendar)), first)
        levels = data[first - 1 :, self._shown]
        with np.errstate(all="ignore"):
            levels[:, self.in_logs] = np.exp(levels[:, self.in_logs])
        return Solution(levels, data[first:, self._added])

    def _assume(self, data: Array, rates: Array) -> None:
        """Let the assumed series grow from the first year of the data."""
        before, factors = data[0, self._assumed], np.cumprod(1 + rates / 100, 0)
        data[1:, self._assumed] = before * factors
        if logs := self._assumed_logs:
            data[1:, self._assumed[logs]] = before[logs] + np.log(factors[:, logs])

    def _solve_with_pins(
        self, data: Array, rates: Array, calendar: range, pins: ByYear, instruments: Mapping[Series, Series]
    ) -> None:
        """Year by year, since each year has its own unknowns."""
        first, column = len(self._lags), self._model.variables
        for at, year in enumerate(calendar[first:], start=first):
            pinned = [series for series, by_year in pins.items() if year in by_year]
            for series in pinned:
                own = data[:, column[series.symbol]]
                own[at] = own[at - 1] * (1 + pins[series][year] / 100)
            freed = (instruments[one].symbol if one in instruments else add_factor_symbol(one.symbol) for one in pinned)
            model = swap_unknowns(self._model, frozenset(series.symbol for series in pinned), frozenset(freed))
            window = slice(at - first, at + 1)
            data[at] = solve(model, self._coefficients, data[window], list(map(str, calendar[window])), first)[-1]
            if instruments and pinned:
                self._assume(data[at:], rates[at + 1 - first :])


prepared_system = lru_cache(maxsize=8)(System)


def _logs_among(series: tuple[Series, ...]) -> list[int]:
    return [at for at, one in enumerate(series) if one.variable in LOGS_IN_EQUATIONS]


def _require_labels(version: ModelVersion, krone: bool, adjustable: tuple[Series, ...]) -> None:
    if krone and (gone := [label for label in FOREIGN_LABELS if not version.has_label(label)]):
        raise InputError(
            _(
                "FX acts through the other countries' equations, but {model} has no equation labelled {labels}.",
                model=version.name,
                labels=listed(gone),
            )
        )
    symbols = {one.label: own for one, own in zip(version.model.equations, version.model.symbols, strict=True)}
    for series in adjustable:
        if Symbol(series.symbol) not in symbols.get(series.symbol, ()):
            message = (
                _(
                    "{series} cannot be pinned or given an add-factor: the equation labelled {label} in {model} lacks "
                    "this year's {label}."
                )
                if series.symbol in symbols
                else _("{series} cannot be pinned or given an add-factor: {model} has no equation labelled {label}.")
            )
            raise InputError(message.format(series=series, model=version.name, label=series.symbol))
