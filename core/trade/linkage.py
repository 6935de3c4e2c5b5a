"""Each method's market shares, and the flows that follow. Equations are numbered as in Petersen's survey."""

from collections.abc import Callable

import numpy as np

from modex.core.errors import InputError, SolveError
from modex.core.model.countries import CODES
from modex.core.text import Bilingual, _
from modex.core.trade.methods import METHODS, Parameter, Parameters
from modex.core.trade.ras import ras
from modex.core.trade.world import Array, BaseYear, Coefficients, Conditions

_FLOOR = 0.01  # of the exports at constant shares. The linear (3.4) could go below zero
_MOST_ROUNDS = 200


def coefficients_of(method: str, sigma: float, parameters: Parameters | None = None) -> Coefficients:
    given = parameters.values if parameters else {}
    return {
        name: np.array([given.get(Parameter(method, name, code), default) for code in CODES])
        for name, default in METHODS[method].defaults(sigma).items()
    }


def link(method: str, base: BaseYear, coefficients: Coefficients, years: Conditions, in_value: bool = False) -> Array:
    """The volume of every flow, in the years that follow the base year.

    Each market's flows add up to its imports. Those are volumes, unless `in_value` gives a value method their value.
    """
    rule, shares, volumes = _RULES[method], base.shares, []
    for year in map(years.at, range(len(years.time))):
        try:
            with np.errstate(all="raise", under="ignore"):
                if METHODS[method].in_value and not in_value:
                    year = _with_import_values(rule, base, coefficients, year)
                shares = rule(base, coefficients, year, shares)
                volumes.append(shares * year.imports / (year.prices[:, None] if METHODS[method].in_value else 1))
        except (InputError, FloatingPointError) as error:
            cause = (
                error.text
                if isinstance(error, InputError)
                else _("The flows go beyond the range of numbers. Check the prices and the parameters.")
            )
            raise SolveError(
                _(
                    "{method} has no solution for {year}. {cause}",
                    method=method,
                    year=base.year + int(year.time),
                    cause=cause,
                )
            ) from error
    return np.array(volumes)


def floor_remarks(method: str, base: BaseYear, values: Array) -> list[Bilingual]:
    """Names the countries whose exports did not follow their equation."""
    floor = _FLOOR * base.markets(values.sum(1)) * base.exports
    held = [CODES[at] for at in np.flatnonzero((values.sum(2) <= floor * (1 + 1e-9)).any(0))]
    return (
        [
            _(
                "klein-van-peetersen gives next to no exports, or negative ones, for {countries}. "
                "They are then held at about 1 % of the exports at constant value shares.",
                countries=" ".join(held),
            )
        ]
        if held and _RULES[method] is _klein_van_peetersen
        else []
    )


# From the base year, the parameters, this year's conditions and last year's shares, to this year's shares.
_Rule = Callable[[BaseYear, Coefficients, Conditions, Array], Array]


def _constant(base: BaseYear, b: Coefficients, year: Conditions, last: Array) -> Array:
    return base.shares


def _taplin(base: BaseYear, b: Coefficients, year: Conditions, last: Array) -> Array:
    """(3.2), with K such that the base year is at rest. The market's mean price cancels when shares are normalised."""
    drift = np.log(np.divide(last, base.shares, out=np.ones_like(last), where=base.shares > 0))
    return _normalised(base, b["price"] * np.log(year.prices)[:, None] + b["lag"] * drift)


def _moriguchi(base: BaseYear, b: Coefficients, year: Conditions, last: Array) -> Array:
    """(3.3)."""
    price, capacity = moriguchi_terms(base, year)
    return _normalised(base, b["price"][:, None] * price + b["capacity"][:, None] * capacity)


def _klein_van_peetersen(base: BaseYear, b: Coefficients, year: Conditions, last: Array) -> Array:
    """(3.4). What the world's exports then lack of its imports is shared out by the equations' standard errors."""
    terms = klein_van_peetersen_terms(base, year)
    exports = base.exports * (1 + sum(b[name] * term for name, term in terms.items()))
    errors = base.exports * (b["std_error"] if b["std_error"].any() else 1)
    exports += (year.imports.sum() - exports.sum()) * errors / errors.sum()
    return _fitted(base, np.maximum(exports, _FLOOR * base.markets(year.imports) * base.exports), year.imports)


def _samuelson_kurihara(base: BaseYear, b: Coefficients, year: Conditions, last: Array) -> Array:
    """(3.5)."""
    terms = samuelson_kurihara_terms(base, year)
    return _fitted(base, base.exports * np.exp(sum(b[name] * term for name, term in terms.items())), year.imports)


def _hickman_lau(base: BaseYear, b: Coefficients, year: Conditions, last: Array) -> Array:
    """(3.7)."""
    return _normalised(base, b["price"] * np.log(year.prices)[:, None])


_RULES: dict[str, _Rule] = {
    "crs": _constant,
    "cvs": _constant,
    "taplin": _taplin,
    "moriguchi": _moriguchi,
    "klein-van-peetersen": _klein_van_peetersen,
    "samuelson-kurihara": _samuelson_kurihara,
    "hickman-lau": _hickman_lau,
}


# The right-hand sides, which the estimators use too. Each is zero in the base year, and that anchors the equations.
def moriguchi_terms(base: BaseYear, years: Conditions) -> tuple[Array, Array]:
    """log(PX/PCM) and log(SX/FM), for each flow."""
    return (
        np.log(years.prices[..., None] / base.rivals_by_market(years.prices)),
        np.log(years.capacity[..., None] / (years.imports / base.imports)[..., None, :]),
    )


def klein_van_peetersen_terms(base: BaseYear, years: Conditions) -> dict[str, Array]:
    return {
        "price": years.prices - 1,
        "market": base.markets(years.imports) - 1,
        "rivals": base.rivals_by_value(years.prices) - 1,
        "trend": years.time[..., None] * np.ones_like(years.prices),
    }


def samuelson_kurihara_terms(base: BaseYear, years: Conditions) -> dict[str, Array]:
    return {"price": np.log(years.prices / base.rivals(years.prices)), "market": np.log(base.markets(years.imports))}


def _normalised(base: BaseYear, log_changes: Array) -> Array:
    """The base year's shares after these changes, scaled to add up to 1 in each market."""
    log_changes = np.where(base.shares > 0, log_changes, -np.inf)
    shares = base.shares * np.exp(log_changes - log_changes.max(0))
    return np.asarray(shares / shares.sum(0))


def _fitted(base: BaseYear, exports: Array, imports: Array) -> Array:
    """The shares that RAS finds for these exports, once they are scaled to the world's imports."""
    return ras(base.flows, exports * (imports.sum() / exports.sum()), imports) / imports


def _with_import_values(rule: _Rule, base: BaseYear, b: Coefficients, year: Conditions) -> Conditions:
    """The value of imports at which a value method gives the year's import volumes."""
    shares, values = base.shares, np.zeros_like(year.imports)
    for __ in range(_MOST_ROUNDS):
        earlier, values = values, year.imports / (shares / year.prices[:, None]).sum(0)
        if abs(earlier / values - 1).max() < 1e-11:
            return year._replace(imports=earlier)
        shares = rule(base, b, year._replace(imports=values), shares)
    raise InputError(_("No value of imports gives their volume. Check the parameters."))
