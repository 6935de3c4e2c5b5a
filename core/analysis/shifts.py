"""Raises the level of assumed series in a reference run, with everything else kept as it was."""

from collections.abc import Mapping
from dataclasses import replace

from modex.core.analysis.reruns import check_reproduced
from modex.core.analysis.words import check_shiftable
from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import HIGHEST_RATE, Rates, continued, with_rates
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import forecast
from modex.core.frozen import FrozenDict
from modex.core.model.figures import Column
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
    rates |= {series: (0.0,) for series in percents if series not in rates}
    shifted = rates | {one: _raised(one, rates[one], year - years.start, percents[one]) for one in percents}

    unshifted, alternative = _rerun(reference, rates), _rerun(reference, shifted)
    again = unshifted.figures.columns
    check_reproduced(reference, years[-1], ((series, column.indices[-1]) for series, column in again.items()))
    columns = FrozenDict(
        (series, _without_noise(column, again[series], reference.figures.columns.get(series, column)))
        for series, column in alternative.figures.columns.items()
    )
    return replace(
        alternative, figures=replace(alternative.figures, columns=columns), instruments=reference.instruments
    )


def _raised(series: Series, rates: Rates, position: int, percent: float) -> Rates:
    rate = continued(rates, position + 1)[position]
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


def _rerun(reference: Result, rates: FrozenDict[Series, Rates]) -> Result:
    assumptions = Assumptions(reference.databank.base_year, rates)
    basis = reference.version, reference.databank, reference.coefficients, reference.start
    return forecast(*basis, assumptions, reference.horizon, add_factors=reference.add_factors)


def _without_noise(shifted: Column, unshifted: Column, stored: Column) -> Column:
    """A figure that the shift leaves alone is the reference's own. A rerun may differ from it in the last digit."""
    return Column(
        *(
            tuple(old if new == again else new for new, again, old in zip(*figures, strict=True))
            for figures in zip(shifted, unshifted, stored, strict=True)
        )
    )
