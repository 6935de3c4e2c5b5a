"""What the program must know of the equations in `data/`: their symbols, and the weights that a trade matrix gives."""

from itertools import chain, product
from typing import NamedTuple

from modex.core.model.countries import COUNTRIES, NORWAY
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix

NORWAYS_PRICE = Series("PE", NORWAY).symbol
NORWAYS_COMPETITORS_PRICE = Series("WP", NORWAY).symbol
HELPER_PRICE = f"{NORWAYS_PRICE}H"  # stands for Norway in the world price block, which keeps the model recursive

_NUMBERS = {code: country.number for code, country in COUNTRIES.items()}
_FOREIGN_NUMBERS = {code: number for code, number in _NUMBERS.items() if code != NORWAY}
_WORLD_PRICES = {code: f"PE{i}" for code, i in _NUMBERS.items()} | {NORWAY: HELPER_PRICE}


class Behaviour(NamedTuple):
    """The symbols in a behavioural equation, beside the variable that it determines."""

    systematic: str
    autocorrelation: str


BEHAVIOURAL = {
    **{_WORLD_PRICES[code]: Behaviour(f"HPE{i}", f"RO{i}") for code, i in _NUMBERS.items()},
    **{f"B{j}": Behaviour(f"HB{j}", f"ROB{j}") for j in _NUMBERS.values()},
    "XEN": Behaviour("HXEN", "RONE"),
    NORWAYS_PRICE: Behaviour("H10", "RONP"),
}
LAGGED_RELATIVE_PRICES = {f"PB{j}": f"PA{j}" for j in _NUMBERS.values()} | {NORWAYS_COMPETITORS_PRICE: NORWAYS_PRICE}
_FLOWS = [f"FLOW.{i}.{j}" for i, j in product(_NUMBERS.values(), repeat=2)]  # by the rows of the trade matrix
TRADE_PARAMETERS = frozenset(["W10.10", *_FLOWS, *(f"NEA{j}" for j in _FOREIGN_NUMBERS.values())])


def trade_parameters(trade: TradeMatrix) -> dict[str, float]:
    """The weights that have names in the equations: Norway's markets, and the effect of its own price."""
    market_weights = {f"NEA{j}": trade.export_shares[NORWAY][code] for code, j in _FOREIGN_NUMBERS.items()}
    return market_weights | {"W10.10": trade.price_effects[NORWAY][NORWAY]}


def flow_parameters(trade: TradeMatrix) -> dict[str, float]:
    """The whole matrix by name, for equations that an analyst adds."""
    return dict(zip(_FLOWS, chain.from_iterable(trade.flows), strict=True))


def price_weights(trade: TradeMatrix) -> dict[str, float]:
    """The weights in equations 1-15 and 46-60. No country is its own rival."""
    weights = {}
    for (code, i), (other, k) in product(_NUMBERS.items(), repeat=2):
        weights[f"RIVALS.{i}.{k}"] = trade.competitor_weights[code].get(other, 0.0)
        weights[f"SUPPLIERS.{i}.{k}"] = trade.import_shares[code][other]
    return weights
