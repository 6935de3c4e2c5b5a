"""Forecasts with the revised equations from many past years at once, each with coefficients of its own.

The engine gives the same figures, and a test holds the two together. But it prepares each start from the model's text,
which would be most of the time that `modex update` takes. In log growth the equations are linear.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from modex.core.estimation.growth import Growth
from modex.core.model.coefficients import Coefficients
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.series import Series, series_of
from modex.core.model.weights import TradeMatrix, Weights
from modex.core.troll.language.operators import Array

_NO = CODES.index(NORWAY)
_NORWAY = slice(_NO, _NO + 1)

# One year's log growth by variable, each by start and country. Norway's own variables have one column.
_Year = dict[str, Array]


class _Residuals(NamedTuple):
    """By start and equation."""

    prices: Array
    imports: Array
    volume: Array
    norways_price: Array


def forecast_growth(
    growth: Growth,
    trade: TradeMatrix,
    starts: range,
    coefficients: Sequence[Coefficients],
    assumed: Sequence[Mapping[Series, Array]],
) -> list[dict[Series, Array]]:
    """For each year ahead, the results' log growth by start. `assumed` has the same form.

    The coefficients are estimated ones, so all of the relative price's effect on XEN comes in the same year.
    """
    equations = _Equations(trade, coefficients)
    before = _history(growth, np.array(starts) - 1)
    now = _history(growth, np.array(starts))
    residuals = equations.residuals(now, before)
    forecasts = []
    for assumptions in assumed:
        residuals = equations.carry(residuals)
        now = equations.solve(_by_variable(assumptions, growth.edition.assumed), now, residuals)
        forecasts.append(_by_series(now))
    return forecasts


class _Equations:
    def __init__(self, trade: TradeMatrix, coefficients: Sequence[Coefficients]) -> None:
        self._rivals = _matrix(trade.competitor_weights)
        self._suppliers = _matrix(trade.import_shares)
        self._markets = _matrix(trade.export_shares)[_NORWAY]
        self._own_price_effect = trade.price_effects[NORWAY][NORWAY]
        columns: dict[str, list[list[float]]] = {}
        for name in coefficients[0]:  # the countries come in the order of CODES
            columns.setdefault(name.partition(".")[0], []).append([at_start[name] for at_start in coefficients])
        self._values: dict[str, Array] = {family: np.array(by_country).T for family, by_country in columns.items()}

    def residuals(self, now: _Year, before: _Year) -> _Residuals:
        """One that cannot be computed is zero, as in any forecast."""
        price = now["PE"][:, _NORWAY]
        world_prices = now["PE"].copy()
        world_prices[:, _NORWAY] = np.where(np.isnan(price), now["WP"][:, _NORWAY], price)
        # A price that does not reach the start has no history at all, so the helper followed the rivals before too.
        correction = np.where(np.isnan(price), np.nan_to_num(before["WP"] - before["PE"])[:, _NORWAY], 0.0)
        earlier_import_prices = before["PB"] + correction * self._suppliers[:, _NO]
        volume_effect = _term(self._values["ETAX"], now["XEN"])
        return _Residuals(
            prices=np.nan_to_num(world_prices - self._cost_push(now) - self._values["A2"] * now["WP"]),
            imports=np.nan_to_num(now["B"] - self._imports(now, before["PA"] - earlier_import_prices)),
            volume=np.nan_to_num(now["XEN"] - self._demand(now, price)),
            norways_price=np.nan_to_num(price - self._norways_price(now) - volume_effect),
        )

    def carry(self, residuals: _Residuals) -> _Residuals:
        return _Residuals(
            prices=self._values["RO"] * residuals.prices,
            imports=self._values["ROB"] * residuals.imports,
            volume=self._values["RONE"] * residuals.volume,
            norways_price=self._values["RONP"] * residuals.norways_price,
        )

    def solve(self, assumed: _Year, before: _Year, residuals: _Residuals) -> _Year:
        now = dict(assumed)
        following = np.eye(len(CODES)) - self._values["A2"][..., None] * self._rivals
        prices = np.linalg.solve(following, (self._cost_push(now) + residuals.prices)[..., None])[..., 0]
        now["WP"] = np.matvec(self._rivals, prices)
        now["PB"] = np.matvec(self._suppliers, prices)
        now["B"] = self._imports(now, np.nan_to_num(before["PA"] - before["PB"])) + residuals.imports
        now["BEN"] = np.matvec(self._markets, now["B"])

        # Norway's supply and demand. Its own price then takes the helper's place among the results.
        price_at_no_growth = self._norways_price(now) + residuals.norways_price
        feedback = self._values["SIGMA"] * self._own_price_effect * self._values["ETAX"]
        now["XEN"] = (self._demand(now, price_at_no_growth) + residuals.volume) / (1 - feedback)
        prices[:, _NORWAY] = price_at_no_growth + self._values["ETAX"] * now["XEN"]
        now["PE"] = prices.astype(float)
        now["MNE"] = now["XEN"] - now["BEN"]
        return now

    def _cost_push(self, year: _Year) -> Array:
        """Equations 16-30, without the competitors' price."""
        return self._values["A0"] + self._values["A1"] * year["V"] + self._values["A3"] * year["PO"]

    def _imports(self, year: _Year, earlier_relative_price: Array) -> Array:
        """Equations 61-75."""
        relative_price = year["PA"] - year["PB"] + 0.5 * earlier_relative_price
        return self._values["D1"] * year["R"] + self._values["D2"] * relative_price

    def _demand(self, year: _Year, price: Array) -> Array:
        """Equation 92."""
        relative_price = price - year["WP"][:, _NORWAY]
        return self._values["SIGMA"] * self._own_price_effect * relative_price + self._values["ETABEN"] * year["BEN"]

    def _norways_price(self, year: _Year) -> Array:
        """Equation 94, without the volume."""
        values = self._values
        costs = values["ETAV"] * year["V"][:, _NORWAY] + values["ETAO"] * year["PO"]
        rivals = values["ETAW"] * year["WP"][:, _NORWAY]
        return values["ETA0"] + costs + rivals + _term(values["ETAK"], year["KAP"])


def _term(coefficient: Array, growth: Array) -> Array:
    """A term whose coefficient is zero needs no data."""
    return np.where(coefficient == 0, 0.0, coefficient * growth)


def _matrix(weights: Weights) -> Array:
    rows = []
    for row in CODES:
        rows.append([weights[row].get(column, 0.0) for column in CODES])
    return np.array(rows)


def _history(growth: Growth, years: Array) -> _Year:
    variables = (*growth.edition.observed, "WP", "PB", "BEN")
    return _by_variable({series: growth.in_years(series, years) for series in series_of(*variables)}, variables)


def _by_variable(by_series: Mapping[Series, Array], variables: Sequence[str]) -> _Year:
    year = {}
    for variable in variables:
        year[variable] = np.column_stack([by_series[series] for series in series_of(variable)])
    return year


def _by_series(year: _Year) -> dict[Series, Array]:
    by_series: dict[Series, Array] = {}
    for variable, table in year.items():
        by_series.update(zip(series_of(variable), table.T, strict=True))
    return by_series
