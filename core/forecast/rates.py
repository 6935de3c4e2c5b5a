"""One series' growth rates in per cent, from base year + 1. The last rate continues for ever."""

from collections.abc import Mapping

from modex.core.errors import InputError
from modex.core.numbers import brief
from modex.core.text import _

Rates = tuple[float, ...]

UNCHANGED: Rates = (0.0,)

MOST_YEARS = 50
HIGHEST_RATE = 1e6  # keeps a level finite over MOST_YEARS
FRACTIONS_BELOW = 0.2  # rates that are all smaller were probably meant as fractions
LEVELS_FROM = 50  # a rate this large was probably meant as an index


def checked_rate(rate: float) -> float:
    if not rate > -100:
        raise InputError(_("Growth must be above -100 per cent, not {rate}.", rate=brief(rate)))
    if rate > HIGHEST_RATE:
        raise InputError(_("Growth can be at most 1,000,000 per cent, not {rate}.", rate=brief(rate)))
    return rate


def forecast_years(base_year: int, horizon: int) -> range:
    return range(base_year + 1, horizon + 1)


def checked_horizon(horizon: object, base_year: int) -> int:
    years = forecast_years(base_year, base_year + MOST_YEARS)
    for year in years:
        if year == horizon:
            return year
    raise InputError(
        _(
            "The horizon must be a year from {first} to {last}, not {horizon}.",
            first=years[0],
            last=years[-1],
            horizon=horizon,
        )
    )


def continued(rates: Rates, years: int) -> Rates:
    """Exactly one rate for each of so many years."""
    return rates[:years] + rates[-1:] * (years - len(rates))


def rate_at(rates: Rates, position: int) -> float:
    """The rate so many years after the first."""
    return rates[min(position, len(rates) - 1)]


def raised(rates: Rates, points: float) -> Rates:
    """Every year's rate, and the one that continues, plus so many points."""
    return tuple(_plus(rate, points) for rate in rates)


def raised_in_year(rates: Rates, position: int, points: float) -> Rates:
    """One year's rate plus so many points. The rate that continues stays as it was."""
    return with_rates(rates, {position: _plus(rate_at(rates, position), points)})


def with_rates(rates: Rates, changes: Mapping[int, float]) -> Rates:
    """Other rates at some positions. The rate that continues stays as it was."""
    years = max(len(rates), max(changes) + 2)  # one beyond the last change, to hold the rate that continues
    spelt_out = continued(rates, min(years, MOST_YEARS))
    return tuple(changes.get(position, rate) for position, rate in enumerate(spelt_out))


def _plus(rate: float, points: float) -> float:
    # Rounded, so that 0.1 + 0.2 is stored as the 0.3 that the analyst meant.
    return checked_rate(round(rate + points, 12))
