"""MODEX's 97 equations, written out in TROLL's notation for a trade matrix."""

from collections.abc import Iterable, Mapping
from textwrap import fill

from modex.core.model.coefficients import SYMBOLS
from modex.core.model.countries import COUNTRIES, NORWAY
from modex.core.model.series import ASSUMED_SERIES, series_of
from modex.core.model.weights import TradeMatrix

HELPER_PRICE = "PE10H"  # stands for Norway in the world price block, which keeps the model recursive

_NUMBERS = {code: country.number for code, country in COUNTRIES.items()}
_WORLD_PRICES = {code: HELPER_PRICE if code == NORWAY else f"PE{number}" for code, number in _NUMBERS.items()}

# The behavioural equations: the variable that each determines -> its systematic part, and its autocorrelation.
BEHAVIOURAL = {
    **{_WORLD_PRICES[code]: (f"HPE{i}", f"RO{i}") for code, i in _NUMBERS.items()},
    **{f"B{j}": (f"HB{j}", f"ROB{j}") for j in _NUMBERS.values()},
    "XEN": ("HXEN", "RONE"),
    "PE10": ("H10", "RONP"),
}

SYSTEMATIC_PARTS = frozenset(systematic for systematic, _ in BEHAVIOURAL.values())
TRADE_PARAMETERS = frozenset(["W10.10", *(f"NEA{j}" for code, j in _NUMBERS.items() if code != NORWAY)])

# The relative prices that enter with a lag: a defined log price -> the observed price that is set against it.
LAGGED_RELATIVE_PRICES = {**{f"PB{j}": f"PA{j}" for j in _NUMBERS.values()}, "WP10": "PE10"}


def modex_text(trade: TradeMatrix, coefficients: Mapping[str, float] | None = None) -> str:
    """The model, with the note's numbering. Each equation is labelled with the variable that it determines."""
    market_weights = {f"NEA{j}": trade.export_shares[NORWAY][code] for code, j in _NUMBERS.items() if code != NORWAY}
    parameters = market_weights | {"W10.10": trade.price_effects[NORWAY][NORWAY]}
    sections = {
        "1-15: competitors' prices": [
            _definition(f"WP{i}", _price_index(trade.competitor_weights[code])) for code, i in _NUMBERS.items()
        ],
        "16-45: export prices": [
            *(_definition(f"HPE{i}", f"A1.{i}*LOG(V{i}) + A2.{i}*WP{i}") for i in _NUMBERS.values()),
            *map(_behavioural, _WORLD_PRICES.values()),
        ],
        "46-60: import prices": [
            _definition(f"PB{j}", _price_index(trade.import_shares[code])) for code, j in _NUMBERS.items()
        ],
        "61-90: import volumes": [
            *(_definition(f"HB{j}", f"D1.{j}*LOG(R{j}) + {_import_price_effect(j)}") for j in _NUMBERS.values()),
            *(_behavioural(f"B{j}") for j in _NUMBERS.values()),
        ],
        "91-97: Norway": _norway(market_weights),
    }
    statements = [
        _statement("addsym endogenous", " ".join([*BEHAVIOURAL, *(one.symbol for one in series_of("MNB", "MNE"))])),
        _statement("addsym exogenous", " ".join(series.symbol for series in ASSUMED_SERIES)),
        _statement("addsym coefficient", " ".join(SYMBOLS.values())),
        _statement("addsym parameter", " ".join(parameters)),
        *(_coefficient_values(coefficients) if coefficients else []),
        _values(parameters),
    ]
    for title, equations in sections.items():
        statements.append(f"// {title}\naddeq bottom\n" + ",\n".join(equations) + ";")
    return "\n\n".join(statements) + "\n"


def _coefficient_values(coefficients: Mapping[str, float]) -> list[str]:
    """Norway's own first, then one statement for each of A1, A2, RO, D1, D2 and ROB."""
    families: dict[str, dict[str, float]] = {}
    for name, symbol in SYMBOLS.items():
        families.setdefault(name.rpartition(".")[0], {})[symbol] = coefficients[name]
    return [_values(family) for family in families.values()]


def _values(values: Mapping[str, float]) -> str:
    return _statement("value", ", ".join(f"{name}={value!r}" for name, value in values.items()))


def _norway(market_weights: Iterable[str]) -> list[str]:
    lags = ("", "(-1)", "(-2)", "(-3)")
    relative_price = " + ".join(f"ALFA{n}*(LOG(PE10{lag}) - WP10{lag})" for n, lag in enumerate(lags))
    return [
        _definition("BEN", _in_lines([f"{name}*LOG(B{name.removeprefix('NEA')})" for name in market_weights])),
        _definition("HXEN", f"SIGMA*W10.10*({relative_price})\n    + ETABEN*BEN"),
        _behavioural("XEN"),
        _definition("H10", "ETAX*LOG(XEN) + ETAK*LOG(KAP) + ETAV*LOG(V10)"),
        _behavioural("PE10"),
        f"  MNB: LOG(MNB) = {_import_price_effect(_NUMBERS[NORWAY])}",
        "  MNE: LOG(MNE) = LOG(XEN) - BEN",
    ]


def _definition(name: str, expression: str) -> str:
    return f"  {name}: {name} == {expression}"


def _behavioural(y: str) -> str:
    """Growth follows the systematic part, plus a share of last year's residual."""
    h, rho = BEHAVIOURAL[y]
    return (
        f"  {y}: LOG({y}) = LOG({y}(-1)) + {h} - {h}(-1)\n    + {rho}*(LOG({y}(-1)) - LOG({y}(-2)) - {h}(-1) + {h}(-2))"
    )


def _import_price_effect(j: int) -> str:
    return f"D2.{j}*(LOG(PA{j}) - PB{j} + 0.5*(LOG(PA{j}(-1)) - PB{j}(-1)))"


def _price_index(weights: Mapping[str, float]) -> str:
    return _in_lines([f"{weight!r}*LOG({_WORLD_PRICES[code]})" for code, weight in weights.items() if weight])


def _in_lines(terms: list[str]) -> str:
    return "\n    + ".join(" + ".join(terms[start : start + 3]) for start in range(0, len(terms), 3))


def _statement(opening: str, items: str) -> str:
    return fill(f"{opening} {items};", width=110, subsequent_indent="  ", break_on_hyphens=False)
