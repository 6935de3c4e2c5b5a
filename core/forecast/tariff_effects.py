"""What a run's tariffs do to Norway's exports, with its own elasticities and with those of 1981."""

from typing import NamedTuple

from modex.core.databanks.builtin import builtin_databank
from modex.core.forecast.coefficient_notes import NORWAYS_EXPORTS
from modex.core.forecast.result import Result
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients, differences
from modex.core.model.series import Series
from modex.core.model.tariffs import NO_TARIFFS, Tariff, Tariffs, differing_tariffs

Percents = dict[Series, dict[int, float]]  # of the level of XEN and PE.NO, by forecast year


class TariffEffect(NamedTuple):
    tariffs: tuple[Tariff, ...]
    elasticities: Coefficients  # SIGMA, and the D2 of each market
    percents: Percents
    elasticities_of_1981: Coefficients
    percents_of_1981: Percents | None  # None where the elasticities are those of 1981
    peak_year: int  # the last year in which the effect on the volume is at its largest, to two decimals


def tariff_effect(result: Result, instead_of: Tariffs = NO_TARIFFS, years: range | None = None) -> TariffEffect | None:
    """The run against itself with other tariffs, by default none. None where they are the same.

    As in a shift, pins are let go, and the add-factors that met them stay.
    """
    years = years or result.forecast_years
    tariffs = differing_tariffs(instead_of, result.assumptions.tariffs, years)
    if not tariffs:
        return None
    names = ["SIGMA", *(f"D2.{tariff.market}" for tariff in tariffs)]
    own = FrozenDict((name, result.coefficients[name]) for name in names)
    of_1981 = FrozenDict((name, builtin_databank().coefficients[name]) for name in names)
    percents = _percents(result, instead_of, own, years)
    on_volume = percents.get(NORWAYS_EXPORTS[0], {})
    return TariffEffect(
        tariffs=tariffs,
        elasticities=own,
        percents=percents,
        elasticities_of_1981=of_1981,
        percents_of_1981=_percents(result, instead_of, of_1981, years) if differences(own, of_1981) else None,
        peak_year=max(reversed(years), key=lambda year: round(abs(on_volume.get(year, 0)), 2)),
    )


def _percents(result: Result, instead_of: Tariffs, elasticities: Coefficients, years: range) -> Percents:
    from modex.core.forecast.simulation import forecast_again  # it loads NumPy

    coefficients = result.coefficients | elasticities
    before = forecast_again(result, tariffs=instead_of, coefficients=coefficients)
    after = forecast_again(result, coefficients=coefficients)
    percents = {}
    for series in NORWAYS_EXPORTS:
        if series in result.version.solved:
            old = before.index(str(series))
            new = after.index(str(series))
            percents[series] = {year: ((new[year] or 0.0) / (old[year] or 1.0) - 1) * 100 for year in years}
    return percents
