"""MODEX's 97 equations, written out in TROLL's notation for a trade matrix. `i` and `j` are countries' numbers."""

from collections.abc import Mapping
from itertools import chain, product
from typing import NamedTuple

from modex.core.model.countries import COUNTRIES, NORWAY
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix

Sections = dict[str, list[str]]  # equations under their headings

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


def write_equations(trade: TradeMatrix, *, export_price: str, norways_export_price: str) -> Sections:
    """With the note's numbering. Each equation is labelled with the variable that it determines.

    The edition gives the right sides of 16-30, with `{i}` for the country, and of 94.
    """
    return {
        "1-15: competitors' prices": [
            _definition(f"WP{i}", _price_index(trade.competitor_weights[code])) for code, i in _NUMBERS.items()
        ],
        "16-45: export prices": [
            *(_definition(f"HPE{i}", export_price.format(i=i)) for i in _NUMBERS.values()),
            *(_behavioural(price) for price in _WORLD_PRICES.values()),
        ],
        "46-60: import prices": [
            _definition(f"PB{j}", _price_index(trade.import_shares[code])) for code, j in _NUMBERS.items()
        ],
        "61-90: import volumes": [
            *(_definition(f"HB{j}", f"D1.{j}*LOG(R{j}) + {_import_price_effect(j)}") for j in _NUMBERS.values()),
            *(_behavioural(f"B{j}") for j in _NUMBERS.values()),
        ],
        "91-97: Norway": _norway(norways_export_price),
    }


def _norway(export_price: str) -> list[str]:
    lags = ("", "(-1)", "(-2)", "(-3)")
    relative_price = " + ".join(f"ALFA{n}*(LOG(PE10{lag}) - WP10{lag})" for n, lag in enumerate(lags))
    return [
        _definition("BEN", _in_lines([f"NEA{j}*LOG(B{j})" for j in _FOREIGN_NUMBERS.values()])),
        _definition("HXEN", f"SIGMA*W10.10*({relative_price})\n    + ETABEN*BEN"),
        _behavioural("XEN"),
        _definition("H10", export_price),
        _behavioural(NORWAYS_PRICE),
        f"  MNB: LOG(MNB) = {_import_price_effect(_NUMBERS[NORWAY])}",
        "  MNE: LOG(MNE) = LOG(XEN) - BEN",
    ]


def _definition(name: str, expression: str) -> str:
    return f"  {name}: {name} == {expression}"


def _behavioural(y: str) -> str:
    """Growth follows the systematic part, plus a share of last year's residual."""
    h = BEHAVIOURAL[y].systematic
    rho = BEHAVIOURAL[y].autocorrelation
    last_residual = f"LOG({y}(-1)) - LOG({y}(-2)) - {h}(-1) + {h}(-2)"
    return f"  {y}: LOG({y}) = LOG({y}(-1)) + {h} - {h}(-1)\n    + {rho}*({last_residual})"


def _import_price_effect(j: int) -> str:
    return f"D2.{j}*(LOG(PA{j}) - PB{j} + 0.5*(LOG(PA{j}(-1)) - PB{j}(-1)))"


def _price_index(weights: Mapping[str, float]) -> str:
    return _in_lines([f"{weight!r}*LOG({_WORLD_PRICES[code]})" for code, weight in weights.items() if weight])


def _in_lines(terms: list[str]) -> str:
    lines = [" + ".join(terms[start : start + 3]) for start in range(0, len(terms), 3)]
    return "\n    + ".join(lines)
