"""The coefficients: their names for users (`A1.GE`) and in the equations (`A1.6`), and the rules they obey."""

import math
from collections.abc import Collection, Mapping

from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import COUNTRIES, country_code
from modex.core.model.tolerance import same
from modex.core.numbers import brief
from modex.core.text import _, quoted

Coefficients = FrozenDict[str, float]

LAG_WEIGHTS = ("ALFA0", "ALFA1", "ALFA2", "ALFA3")
_NATIONAL = ("SIGMA", "ETABEN", "RONE", "ETAX", "ETAK", "ETAV", "RONP", *LAG_WEIGHTS)
_BY_COUNTRY = {"A1": "A1.", "A2": "A2.", "RO": "RO", "D1": "D1.", "D2": "D2.", "ROB": "ROB"}

SYMBOLS = {name: name for name in _NATIONAL} | {
    f"{family}.{country.code}": f"{prefix}{country.number}"
    for family, prefix in _BY_COUNTRY.items()
    for country in COUNTRIES.values()
}
NAMES = {symbol: name for name, symbol in SYMBOLS.items()}


def coefficient_name(spelling: str, extra: Collection[str] = ()) -> str:
    """The name `A1.GE` for `a1.ge`, `A1.Germany` or `A1.6`. `extra` are those that an edited model adds."""
    name = spelling.strip().upper()
    if name in extra:
        return name
    family, __, country = name.partition(".")
    if family in _BY_COUNTRY and country.isdigit():
        name = _BY_COUNTRY[family] + country
    elif family in _BY_COUNTRY and country:
        return f"{family}.{country_code(spelling.strip().partition('.')[2])}"
    if name not in NAMES:
        raise InputError(
            f"{quoted(spelling)} is not a coefficient. They are {', '.join([*extra, *_NATIONAL])}, "
            f"and {', '.join(_BY_COUNTRY)} with a country, as in A1.GE."
        )
    return NAMES[name]


def with_changes(coefficients: Coefficients, changes: Mapping[str, float], extra: Collection[str] = ()) -> Coefficients:
    """The coefficients with some of them changed, in any spelling, once they have passed the checks."""
    named = {coefficient_name(spelling, extra): float(value) for spelling, value in changes.items()}
    for name, value in named.items():
        if not math.isfinite(value):
            raise InputError(f"{name} must be a finite number.")
    changed = coefficients | named
    check_sigma(changed["SIGMA"])
    if not any(name.startswith("ALFA") for name in extra):  # a longer lag has a sum of its own
        check_lag_weights(tuple(changed[name] for name in LAG_WEIGHTS))
    return changed


def by_symbol(coefficients: Mapping[str, float]) -> FrozenDict[str, float]:
    """For the engine. An edited equation may use either spelling."""
    return FrozenDict({SYMBOLS.get(name, name): value for name, value in coefficients.items()}) | coefficients


def differences(coefficients: Mapping[str, float], reference: Mapping[str, float]) -> Coefficients:
    """Those that differ from the reference."""
    return FrozenDict(
        {name: value for name, value in coefficients.items() if not same(value, reference.get(name, math.nan))}
    )


def check_sigma(sigma: float) -> None:
    if sigma <= 0:
        raise InputError(_("SIGMA must be above 0, not {value}.", value=brief(sigma)))


def check_lag_weights(weights: tuple[float, ...]) -> None:
    # Rounded, so that thirds typed with six decimals are within the 1e-6 that they appear to be.
    if not round(abs(sum(weights) - 1), 12) <= 1e-6:
        raise InputError(
            _("ALFA0 to ALFA3 sum to {total}, not 1. Give all four, with a sum of 1.", total=brief(sum(weights)))
        )


def has_unusual_sign(name: str, value: float) -> bool:
    """Whether economic theory expects the other sign. The autocorrelations may have either."""
    if name == "ETAK":
        return value > 0
    return value < 0 and not name.startswith("RO")
