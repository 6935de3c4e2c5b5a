"""An older run's assumptions, solved again on a newer run's data."""

from modex.core.errors import ModexError, SolveError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import continued
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import forecast
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.model.series import FX, Series
from modex.core.model.tariffs import tariffs_since
from modex.core.text import _


def restated(older: Result, newer: Result) -> Result:
    """In the forecast years that both have, with the newer run's databank and equations.

    It keeps the older run's rates, tariffs, add-factors, start rule and own coefficients. A series that only the newer
    equations take has the newer rates.
    """
    base_year = newer.databank.base_year
    horizon = min(older.horizon, newer.horizon)
    tariffs = tariffs_since(older.assumptions.tariffs, older.forecast_years, base_year)
    assumptions = Assumptions(base_year, _rates(older, newer), tariffs=tariffs)
    add_factors = {}
    for series, by_year in older.add_factors.items():
        if series in newer.version.solved and max(by_year, default=base_year) > base_year:
            add_factors[series] = by_year
    coefficients = _coefficients(older, newer)
    try:
        return forecast(
            newer.version, newer.databank, coefficients, older.start, assumptions, horizon, (), FrozenDict(add_factors)
        )
    except ModexError as error:
        raise SolveError(
            _(
                "The deviation cannot be split, because a mixture of the two runs cannot be solved. {cause}",
                cause=error.text,
            )
        ) from error


def _rates(older: Result, newer: Result) -> FrozenDict[Series, tuple[float, ...]]:
    years_passed = newer.databank.base_year - older.databank.base_year
    rates = {series: newer.assumptions.rates[series] for series in newer.version.assumed}
    for series, old_rates in older.assumptions.rates.items():
        is_used = series in older.version.shiftable
        if is_used and (series in rates or (series == FX and FX in newer.version.shiftable)):
            rates[series] = continued(old_rates, len(older.forecast_years))[years_passed:]
    return FrozenDict(rates)


def _coefficients(older: Result, newer: Result) -> Coefficients:
    """The newer databank's estimates, but for what the analyst had set in the older run."""
    own = older.changed_coefficients
    coefficients = {}
    for name, value in newer.coefficients.items():
        if name in older.coefficients:
            value = own.get(name, newer.databank.coefficients.get(name, older.coefficients[name]))
        coefficients[name] = value
    return FrozenDict(coefficients)
