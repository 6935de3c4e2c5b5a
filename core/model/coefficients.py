"""The coefficients: their names for users (`A1.GE`) and in the equations (`A1.6`), and the rules they obey."""

import math
from collections.abc import Collection, Mapping

from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import country_code
from modex.core.model.editions import FIRST_EDITION, Edition, Sign
from modex.core.numbers import brief, same
from modex.core.text import Bilingual, _, listed, quoted

Coefficients = FrozenDict[str, float]

LAG_WEIGHTS = ("ALFA0", "ALFA1", "ALFA2", "ALFA3")

CAPACITY_IS_IDLE = _("Capacity has no effect, since ETAK is 0. It is estimated only where KAP has a history.")

_SUM_TOLERANCE = 0.0005  # a sum that is closer to 1 would be shown as 1.000


def coefficient_name(spelling: str, extra: Collection[str], edition: Edition) -> str:
    """The name `A1.GE` for `a1.ge`, `A1.Germany` or `A1.6`. `extra` are those that an edited model adds."""
    name = spelling.strip().upper()
    if name in extra:
        return name
    family = edition.family_of(name)
    country = spelling.strip().partition(".")[2]
    if family and family.by_country and country:
        if not country.isdigit():
            return f"{family.symbol}.{country_code(country)}"
        name = family.symbol + family.separator + country
    if name not in edition.coefficient_names:
        single = [family.symbol for family in edition.coefficients if not family.by_country]
        by_country = [family.symbol for family in edition.coefficients if family.by_country]
        raise InputError(
            _(
                "{name} is not a coefficient. They are {single}, and {by_country} with a country, as in A1.GE.",
                name=quoted(spelling),
                single=", ".join([*extra, *single]),
                by_country=", ".join(by_country),
            )
        )
    return edition.coefficient_names[name]


def with_changes(
    coefficients: Coefficients,
    changes: Mapping[str, float],
    extra: Collection[str],
    edition: Edition,
) -> Coefficients:
    """The coefficients with some of them changed, in any spelling, once they have passed the checks."""
    named = {coefficient_name(spelling, extra, edition): float(value) for spelling, value in changes.items()}
    for name, value in named.items():
        if not math.isfinite(value):
            raise InputError(_("{name} must be a finite number.", name=name))
    changed = coefficients | named
    check_sigma(changed["SIGMA"])
    if not any(name.startswith("ALFA") for name in extra):  # a longer lag has a sum of its own
        check_lag_weights(tuple(changed[name] for name in LAG_WEIGHTS))
    return changed


def by_symbol(coefficients: Mapping[str, float], edition: Edition) -> FrozenDict[str, float]:
    """For the engine. An edited equation may use either spelling."""
    symbols = edition.coefficient_symbols
    return FrozenDict({symbols.get(name, name): value for name, value in coefficients.items()}) | coefficients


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


def has_unusual_sign(name: str, value: float, edition: Edition) -> bool:
    """Whether economic theory expects the other sign. Nothing is expected of one that an edited model adds."""
    family = edition.family_of(name)
    expected = family.sign if family else Sign.EITHER
    return value * expected.value < 0


def broken_sums(coefficients: Mapping[str, float], edition: Edition) -> dict[tuple[str, ...], float]:
    """The elasticities that are meant to sum to 1 and do not, each with their sum."""
    broken = {}
    for names in edition.unit_sums:
        total = sum(coefficients[name] for name in names)
        if abs(total - 1) >= _SUM_TOLERANCE:
            broken[names] = total
    return broken


def describe_broken_sums(sums: Mapping[tuple[str, ...], float]) -> Bilingual:
    equations = [f"{' + '.join(names)} = {total:z.3f}" for names, total in sums.items()]
    return _(
        "Not a sum of 1: {sums}. The same rise in all costs and prices then moves volumes too.",
        sums=listed(equations, most=3),
    )


def is_capacity_idle(coefficients: Mapping[str, float], edition: Edition) -> bool:
    """Whether an edition that does without capacity by default has been left so."""
    return edition is not FIRST_EDITION and coefficients["ETAK"] == 0
