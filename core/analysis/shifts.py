"""Raises the level of assumed series and tariffs in a reference run, with everything else kept as it was."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from modex.core.analysis.words import check_shiftable
from modex.core.errors import InputError
from modex.core.forecast.rates import HIGHEST_RATE, MOST_YEARS, UNCHANGED, Rates, rate_at, with_rates
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import check_reproduced, forecast_again
from modex.core.frozen import FrozenDict
from modex.core.model.figures import Column, Value
from modex.core.model.series import Series
from modex.core.model.tariffs import Steps, Tariff, with_points
from modex.core.numbers import brief
from modex.core.text import _


def shift(
    reference: Result,
    percents: Mapping[Series, float],
    from_year: int | None = None,
    to_year: int | None = None,
    tariff_points: Mapping[Tariff, float] = FrozenDict(),
) -> Result:
    """The reference with those levels so many per cent higher, and those tariffs so many points higher.

    It lasts from a year, by default the first, to a year, by default for ever. Pins are let go. The add-factors and
    the instruments' paths that met them stay.
    """
    years = reference.forecast_years
    first_year = years.start if from_year is None else from_year
    _check_years(years, first_year, to_year)
    check_shiftable(percents, reference)
    year_of_return = None if to_year is None or to_year + 1 - years.start >= MOST_YEARS else to_year + 1

    rates = reference.assumptions.rates
    rates |= {series: UNCHANGED for series in percents if series not in rates}
    raised = {}
    for series, percent in percents.items():
        raised[series] = _raise_level(series, rates[series], first_year - years.start, percent)
        if year_of_return:
            raised[series] = _bring_level_back(series, raised[series], year_of_return - years.start, percent)
    tariffs = FrozenDict(dict.fromkeys(tariff_points, Steps())) | reference.assumptions.tariffs
    raised_tariffs = with_points(reference.assumptions.tariffs, tariff_points, first_year, year_of_return)

    unshifted = forecast_again(reference, rates, tariffs).figures.columns
    alternative = forecast_again(reference, rates | raised, raised_tariffs)
    check_reproduced(reference, years[-1], {series: column.indices[-1] for series, column in unshifted.items()})
    columns = {}
    for series, shifted in alternative.figures.columns.items():
        stored = reference.figures.columns.get(series, shifted)
        columns[series] = Column(
            _without_noise(shifted.indices, unshifted[series].indices, stored.indices),
            _without_noise(shifted.growth, unshifted[series].growth, stored.growth),
        )
    figures = replace(alternative.figures, columns=FrozenDict(columns))
    return replace(alternative, figures=figures, instruments=reference.instruments)


def _check_years(years: range, first_year: int, last_year: int | None) -> None:
    if first_year not in years:
        raise InputError(
            _(
                "The shift must begin in a forecast year, from {first} to {last}, not {year}.",
                first=years[0],
                last=years[-1],
                year=first_year,
            )
        )
    if last_year is not None and last_year not in range(first_year, years.stop):
        raise InputError(
            _(
                "The last year of the shift must be from {first} to {last}, not {year}.",
                first=first_year,
                last=years[-1],
                year=last_year,
            )
        )


def _raise_level(series: Series, rates: Rates, position: int, percent: float) -> Rates:
    rate = rate_at(rates, position)
    raised = rate + percent + rate * percent / 100
    if not (percent > -100 and raised > -100):
        raise InputError(
            _(
                "The shift in {series} must be above -100 per cent, not {percent}.",
                series=series,
                percent=brief(percent),
            )
        )
    if raised > HIGHEST_RATE:
        raise InputError(
            _("The shift in {series} gives more than 1,000,000 per cent growth. Choose a smaller one.", series=series)
        )
    return with_rates(rates, {position: round(raised, 12)}) if percent else rates


def _bring_level_back(series: Series, rates: Rates, position: int, percent: float) -> Rates:
    """The level loses what it gained: after 10 % up, that is 9.09 % down."""
    return _raise_level(series, rates, position, -percent / (1 + percent / 100))


def _without_noise(shifted: Sequence[Value], unshifted: Sequence[Value], stored: Sequence[Value]) -> tuple[Value, ...]:
    """A figure that the shift leaves alone is the reference's own. A rerun may differ from it in the last digit."""
    return tuple(old if new == again else new for new, again, old in zip(shifted, unshifted, stored, strict=True))
