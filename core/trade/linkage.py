"""Each method's market shares, and the flows that follow. Equations are numbered as in Petersen's survey."""

from collections.abc import Callable

import numpy as np

from modex.core.errors import InputError, SolveError
from modex.core.model.countries import CODES
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _
from modex.core.trade.methods import METHODS, Parameter, Parameters
from modex.core.trade.ras import ras
from modex.core.trade.world import BaseYear, Conditions, Floats, codes_where

ParameterArrays = dict[str, Floats]  # one method's parameters by name, each [country]

# From the base year, the parameters, this year's conditions and last year's shares, to this year's shares.
# Shares are [exporter, market], and add up to 1 in each market.
_ShareRule = Callable[[BaseYear, ParameterArrays, Conditions, Floats], Floats]

_FLOOR = 0.01  # of the exports at constant shares. The linear (3.4) could go below zero
_MOST_ROUNDS = 200
_TOLERANCE = 1e-11


def parameter_arrays(method: str, sigma: float, parameters: Parameters | None = None) -> ParameterArrays:
    """The method's parameters for every country: those that are given, and else the defaults."""
    given = parameters.values if parameters else {}
    arrays = {}
    for name, default in METHODS[method].defaults(sigma).items():
        arrays[name] = np.array([given.get(Parameter(method, name, code), default) for code in CODES])
    return arrays


def link(method: str, base: BaseYear, parameters: ParameterArrays, years: Conditions, in_value: bool = False) -> Floats:
    """The volume of every flow [year, exporter, market], in the years that follow the base year.

    Each market's flows add up to its imports. Those are volumes, unless `in_value` gives a value method their value.
    """
    rule = _SHARE_RULES[method]
    shares_out_value = METHODS[method].in_value
    shares = base.shares
    volumes = []
    for position in range(len(years.time)):
        year = years.at(position)
        try:
            with np.errstate(all="raise", under="ignore"):
                if shares_out_value and not in_value:
                    year = _with_import_values(rule, base, parameters, year)
                shares = rule(base, parameters, year, shares)
                flows = shares * year.imports
                volumes.append(flows / year.buyers_prices if shares_out_value else flows)
        except InputError as error:
            raise _no_solution(method, base, year, error.text) from error
        except FloatingPointError as error:
            cause = _("The flows go beyond the range of numbers. Check the prices and the parameters.")
            raise _no_solution(method, base, year, cause) from error
    return np.array(volumes)


def floor_warnings(method: str, base: BaseYear, values: Floats) -> list[Note]:
    """Names the countries whose exports did not follow their equation. `values` are what the buyers pay."""
    if _SHARE_RULES[method] is not _klein_van_peetersen:
        return []
    floor = _export_floor(base, values.sum(axis=1))
    is_at_floor = values.sum(axis=2) <= floor * (1 + 1e-9)
    countries = codes_where(is_at_floor.any(axis=0))
    if not countries:
        return []
    warning = _(
        "klein-van-peetersen gives next to no exports, or negative ones, for {countries}. "
        "They are then held at about 1 % of the exports at constant value shares.",
        countries=" ".join(countries),
    )
    return [Note(Level.WARNING, warning)]


def _no_solution(method: str, base: BaseYear, year: Conditions, cause: Bilingual) -> SolveError:
    calendar_year = base.year + int(year.time)
    return SolveError(_("{method} has no solution for {year}. {cause}", method=method, year=calendar_year, cause=cause))


def _constant(base: BaseYear, parameters: ParameterArrays, year: Conditions, last_shares: Floats) -> Floats:
    return base.shares


def _taplin(base: BaseYear, parameters: ParameterArrays, year: Conditions, last_shares: Floats) -> Floats:
    """(3.2), with K such that the base year is at rest. The market's mean price cancels when shares are normalised."""
    last_over_base = np.divide(last_shares, base.shares, out=np.ones_like(last_shares), where=base.shares > 0)
    price_effect = parameters["price"] * np.log(year.buyers_prices)
    lag_effect = parameters["lag"] * np.log(last_over_base)
    return _normalise_shares(base, price_effect + lag_effect)


def _moriguchi(base: BaseYear, parameters: ParameterArrays, year: Conditions, last_shares: Floats) -> Floats:
    """(3.3)."""
    terms = moriguchi_terms(base, year)
    price_effect = parameters["price"][:, None] * terms["price"]
    capacity_effect = parameters["capacity"][:, None] * terms["capacity"]
    return _normalise_shares(base, price_effect + capacity_effect)


def _klein_van_peetersen(base: BaseYear, parameters: ParameterArrays, year: Conditions, last_shares: Floats) -> Floats:
    """(3.4). What the world's exports then lack of its imports is shared out by the equations' standard errors."""
    growth = _sum_of_terms(parameters, klein_van_peetersen_terms(base, year))
    exports = base.exports * (1 + growth)
    errors = base.exports
    if parameters["std_error"].any():
        errors = errors * parameters["std_error"]
    shortfall = year.imports.sum() - exports.sum()
    exports += shortfall * errors / errors.sum()
    exports = np.maximum(exports, _export_floor(base, year.imports))
    return _shares_by_ras(base, parameters, year, exports)


def _samuelson_kurihara(base: BaseYear, parameters: ParameterArrays, year: Conditions, last_shares: Floats) -> Floats:
    """(3.5)."""
    log_growth = _sum_of_terms(parameters, samuelson_kurihara_terms(base, year))
    return _shares_by_ras(base, parameters, year, base.exports * np.exp(log_growth))


def _hickman_lau(base: BaseYear, parameters: ParameterArrays, year: Conditions, last_shares: Floats) -> Floats:
    """(3.7)."""
    return _normalise_shares(base, parameters["price"] * np.log(year.buyers_prices))


_SHARE_RULES: dict[str, _ShareRule] = {
    "crs": _constant,
    "cvs": _constant,
    "taplin": _taplin,
    "moriguchi": _moriguchi,
    "klein-van-peetersen": _klein_van_peetersen,
    "samuelson-kurihara": _samuelson_kurihara,
    "hickman-lau": _hickman_lau,
}


# The right-hand sides, which the estimators use too. Each term has the name of its parameter.
# All are zero in the base year, and that anchors the equations.
def moriguchi_terms(base: BaseYear, years: Conditions) -> dict[str, Floats]:
    """log(PX/PCM) and log(SX/FM), each [(year), exporter, market]."""
    import_index = years.imports / base.imports
    return {
        "price": np.log(years.buyers_prices / base.rival_prices_by_market(years.prices, years.tariffs)),
        "capacity": np.log(years.capacity[..., None] / import_index[..., None, :]),
    }


def klein_van_peetersen_terms(base: BaseYear, years: Conditions) -> dict[str, Floats]:
    """PX - 1, M - 1, PCOM - 1 and the years since the base year, each [(year), exporter]."""
    return {
        "price": base.mean_buyers_prices(years) - 1,
        "market": base.market_index(years.imports) - 1,
        "rivals": base.rival_prices_by_value(years.prices, years.tariffs) - 1,
        "trend": years.time[..., None] * np.ones_like(years.prices),
    }


def samuelson_kurihara_terms(base: BaseYear, years: Conditions) -> dict[str, Floats]:
    """log(PX/PXC) and log(M), each [(year), exporter]."""
    return {
        "price": np.log(base.mean_buyers_prices(years) / base.rival_prices(years.prices, years.tariffs)),
        "market": np.log(base.market_index(years.imports)),
    }


def _sum_of_terms(parameters: ParameterArrays, terms: dict[str, Floats]) -> Floats:
    return np.asarray(sum(parameters[name] * term for name, term in terms.items()))


def _export_floor(base: BaseYear, imports: Floats) -> Floats:
    """[(year), exporter]: the least that (3.4) may give."""
    return _FLOOR * base.market_index(imports) * base.exports


def _normalise_shares(base: BaseYear, log_changes: Floats) -> Floats:
    """The base year's shares after these changes [exporter, market], scaled to add up to 1 in each market."""
    log_changes = np.where(base.shares > 0, log_changes, -np.inf)
    log_changes = log_changes - log_changes.max(axis=0)  # or exp could overflow
    shares = base.shares * np.exp(log_changes)
    return np.asarray(shares / shares.sum(axis=0))


def _shares_by_ras(base: BaseYear, parameters: ParameterArrays, year: Conditions, exports: Floats) -> Floats:
    """The shares that RAS finds for these exports, once they are scaled to the world's imports.

    It starts from the base year's flows, each moved by its tariff, so that a loss falls where the tariff is.
    """
    scaled_exports = exports * (year.imports.sum() / exports.sum())
    first_flows = base.flows * year.tariffs ** parameters["price"][:, None]
    return ras(first_flows, scaled_exports, year.imports) / year.imports


def _with_import_values(rule: _ShareRule, base: BaseYear, parameters: ParameterArrays, year: Conditions) -> Conditions:
    """The year with the value of imports at which a value method gives its import volumes."""
    shares = base.shares
    earlier_values = np.zeros_like(year.imports)
    for __ in range(_MOST_ROUNDS):
        volume_per_value = (shares / year.buyers_prices).sum(axis=0)
        values = year.imports / volume_per_value
        if abs(earlier_values / values - 1).max() < _TOLERANCE:
            return year._replace(imports=earlier_values)
        shares = rule(base, parameters, year._replace(imports=values), shares)
        earlier_values = values
    raise InputError(_("No value of imports gives their volume. Check the parameters."))
