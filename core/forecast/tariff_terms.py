"""From tariffs to the terms that they add to import prices (the note's TAU) and competitors' prices (its LMB)."""

import numpy as np

from modex.core.model.countries import CODES
from modex.core.model.tariffs import Tariff, Tariffs, paid
from modex.core.model.weights import TradeMatrix, Weights
from modex.core.troll.language.operators import Array


def tariff_factors(tariffs: Tariffs, years: range) -> Array:
    """By year, exporter and market: the price with the tariff over the price without."""
    factors = np.ones((len(years), len(CODES), len(CODES)))
    for tariff in sorted(tariffs):  # a market's own comes before the more exact ones
        by_year = [1 + paid(tariffs, tariff, year) / 100 for year in years]
        exporters, market = flows_of(tariff)
        factors[:, exporters, market] = np.array(by_year)[:, None]
    return factors


def flows_of(tariff: Tariff) -> tuple[list[int], int]:
    """Its rows and its column in the trade matrix."""
    return [CODES.index(code) for code in tariff.exporters], CODES.index(tariff.market)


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


def _as_matrix(weights: Weights) -> Array:
    return np.array([list(row.values()) for row in weights.values()])
