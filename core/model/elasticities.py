"""Supply elasticities, which ELAST shows and takes, and the coefficients A1 and A2, which the model holds."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.model.weights import TradeMatrix
from modex.core.text import _


class Supply(NamedTuple):
    own_price: float
    own_cost: float


def supply_elasticities(coefficients: Mapping[str, float], trade: TradeMatrix, country: str) -> Supply | None:
    """None where A2 is zero: supply is then perfectly elastic."""
    sigma = coefficients["SIGMA"]
    a1 = coefficients[f"A1.{country}"]
    a2 = coefficients[f"A2.{country}"]
    if a2 == 0:
        return None
    supply = Supply(sigma * (1 / a2 + trade.price_effects[country][country]), -sigma * a1 / a2)
    return supply if all(map(math.isfinite, supply)) else None


def supply_coefficients(supply: Supply, sigma: float, trade: TradeMatrix, country: str) -> dict[str, float]:
    """The A1 and A2 that give a country these elasticities."""
    slope = supply.own_price - sigma * trade.price_effects[country][country]
    return _divide_by_slope(country, -supply.own_cost, sigma, slope)


def copied_supply(coefficients: Mapping[str, float], trade: TradeMatrix, source: str, target: str) -> dict[str, float]:
    """The A1 and A2 that give the target the source's elasticities. SIGMA cancels, and A2 may be zero."""
    a1 = coefficients[f"A1.{source}"]
    a2 = coefficients[f"A2.{source}"]
    effects = trade.price_effects
    slope = 1 + a2 * (effects[source][source] - effects[target][target])
    return _divide_by_slope(target, a1, a2, slope)


def _divide_by_slope(country: str, a1: float, a2: float, slope: float) -> dict[str, float]:
    if abs(slope) < 1e-9:
        raise InputError(
            _(
                "With this price elasticity supply runs parallel to demand, so A1 and A2 would be infinite. "
                "Choose another."
            )
        )
    if not all(map(math.isfinite, (slope, a1 / slope, a2 / slope))):
        raise InputError(_("The elasticity is too large to calculate with."))
    return {f"A1.{country}": a1 / slope, f"A2.{country}": a2 / slope}
