"""Estimates MODEX's coefficients from a databank's history, by the method that suits its edition."""

from dataclasses import replace
from typing import TYPE_CHECKING

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.estimation.growth import Growth, year_range
from modex.core.estimation.panel import FEWEST_YEARS
from modex.core.estimation.pooled import PooledEstimation, estimate_pooled
from modex.core.model.editions import REVISED_EDITION
from modex.core.numbers import span
from modex.core.text import _

if TYPE_CHECKING:
    from modex.core.estimation.two_stage import Estimation


def estimate(
    databank: Databank, first: int | None = None, last: int | None = None, restrict: bool = False
) -> "Estimation | PooledEstimation":
    """A set that is fit to forecast with, from growth in the years `first` to `last`.

    By default the equations of 1981 use all years, and the revised ones the latest. Their signs are always restricted.
    """
    growth = Growth.of(databank)
    possible = growth.years
    years = year_range(
        possible[0] if first is None else first, possible[-1] if last is None else last, possible, databank
    )
    if growth.edition is not REVISED_EDITION:
        from modex.core.estimation.two_stage import estimate_each  # statsmodels is slow to import

        return estimate_each(databank, years, restrict)

    estimation = estimate_pooled(growth, years[-1:], None if first is None else len(years))[0]
    if not any(fit.years for fit in estimation.fits):
        raise InputError(
            _(
                "No equation can be estimated from {name} in {years}. {cause}",
                name=databank.name,
                years=span(estimation.years[0], estimation.years[-1]),
                cause=_("Each needs at least {count} years with the growth of all its series.", count=FEWEST_YEARS),
            )
        )
    return estimation


def databank_with_estimates(databank: Databank, estimation: "Estimation | PooledEstimation", name: str) -> Databank:
    provenance = databank.provenance._replace(estimation=estimation.record(databank))
    return replace(databank, name=name, coefficients=estimation.coefficients, provenance=provenance)
