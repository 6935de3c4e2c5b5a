"""Raises the level of assumed series in a reference run, with everything else kept as it was."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from modex.core.analysis.words import check_shiftable
from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import HIGHEST_RATE, UNCHANGED, Rates, rate_at, with_rates
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import check_reproduced, forecast
from modex.core.frozen import FrozenDict
from modex.core.model.figures import Column, Value
from modex.core.model.series import Series
from modex.core.numbers import brief
from modex.core.text import _


def shift(reference: Result, percents: Mapping[Series, float], from_year: int | None = None) -> Result:
    """The reference with those levels so many per cent higher from a year on, by default the first.

    Pins are let go. The add-factors and the instruments' paths that met them stay.
    """
    years = reference.forecast_years
    year = years.start if from_year is None else from_year
    if year not in years:
        raise InputError(
            _(
                "The shift must begin in a forecast year, from {first} to {last}, not {year}.",
                first=years[0],
                last=years[-1],
                year=year,
            )
        )
    check_shiftable(percents, reference)
    rates = reference.assumptions.rates
    rates |= {series: UNCHANGED for series in percents if series not in rates}
    raised = {
        series: _raise_level(series, rates[series], years.index(year), percent) for series, percent in percents.items()
    }

    unshifted = _run_again(reference, rates).figures.columns
    alternative = _run_again(reference, rates | raised)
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


def _run_again(reference: Result, rates: FrozenDict[Series, Rates]) -> Result:
    return forecast(
        reference.version,
        reference.databank,
        reference.coefficients,
        reference.start,
        Assumptions(reference.databank.base_year, rates),
        reference.horizon,
        add_factors=reference.add_factors,
    )


def _without_noise(shifted: Sequence[Value], unshifted: Sequence[Value], stored: Sequence[Value]) -> tuple[Value, ...]:
    """A figure that the shift leaves alone is the reference's own. A rerun may differ from it in the last digit."""
    return tuple(old if new == again else new for new, again, old in zip(shifted, unshifted, stored, strict=True))
