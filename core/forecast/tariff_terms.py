"""From tariffs to the terms that they add to import prices (the note's TAU) and competitors' prices (its LMB)."""

import numpy as np

from modex.core.model.countries import CODES
from modex.core.model.tariffs import Tariff, Tariffs, accounts_for, paid
from modex.core.model.weights import TradeMatrix, Weights
from modex.core.troll.language.operators import Array


def tariff_factors(tariffs: Tariffs, years: range) -> Array:
    """By year, exporter and market: the price with the tariff over the price without."""
    factors = np.ones((len(years), len(CODES), len(CODES)))
    for tariff in sorted(tariffs):  # a market's own comes before the more exact ones
        by_year = [1 + paid(tariffs, tariff, year) / 100 for year in years]
        factors[:, _rows_of(tariff), CODES.index(tariff.market)] = np.array(by_year)[:, None]
    return factors


def flows_accounted_for(old: Tariffs, new: Tariffs, tariff: Tariff, years: range) -> np.ndarray:
    """By year, exporter and market: whether a difference between the two on that flow goes by this tariff's name."""
    flows = np.zeros((len(years), len(CODES), len(CODES)), dtype=bool)
    for position, year in enumerate(years):
        for exporter in tariff.exporters:
            exact = Tariff(tariff.market, exporter)
            named = exact if accounts_for(old, new, exact, year) else Tariff(tariff.market)
            flows[position, CODES.index(exporter), CODES.index(tariff.market)] = named == tariff
    return flows


def tariff_terms(factors: Array, trade: TradeMatrix) -> Array:
    """From factors by year and flow, to terms by year, `TARIFF_LABELS` and one scenario."""
    in_logs = np.log(factors)
    import_shares = _as_matrix(trade.import_shares).T
    export_shares = _as_matrix(trade.export_shares)
    own_price_effects = np.diag(_as_matrix(trade.price_effects))

    on_import_prices = (import_shares * in_logs).sum(axis=1)
    advantages = on_import_prices[:, None, :] - in_logs
    on_competitors_prices = (export_shares * advantages).sum(axis=2) / -own_price_effects
    return np.hstack([on_import_prices, on_competitors_prices])[:, :, None]


def terms_of_run(tariffs: Tariffs, trade: TradeMatrix, years: range) -> Array | None:
    """None for a run without tariffs, whose equations have no such terms."""
    return tariff_terms(tariff_factors(tariffs, years), trade) if tariffs else None


def _rows_of(tariff: Tariff) -> list[int]:
    return [CODES.index(code) for code in tariff.exporters]


def _as_matrix(weights: Weights) -> Array:
    return np.array([list(row.values()) for row in weights.values()])
