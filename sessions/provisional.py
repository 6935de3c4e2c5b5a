"""A forecast from the rates as they stand, while some may still be missing."""

from typing import NamedTuple

from modex.core.forecast.assumptions import Assumptions, ByYear
from modex.core.forecast.rates import Rates, continued
from modex.core.forecast.result import Result
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.model.series import Series, series_of
from modex.core.model.tariffs import Tariffs
from modex.core.text import Bilingual, _, joined
from modex.sessions.state import Basis, State


class ForecastInputs(NamedTuple):
    """All that a provisional forecast depends on."""

    rates: FrozenDict[Series, Rates]
    pins: ByYear
    tariffs: Tariffs
    changes: Coefficients
    horizon: int


def forecast_inputs(state: State) -> ForecastInputs | None:
    """None while there is nothing to forecast from."""
    work = state.work
    if not (state.horizon and work.has_assumptions):
        return None
    return ForecastInputs(work.rates, work.pins, work.given_tariffs, work.changes, state.horizon)


def provisional_forecast(inputs: ForecastInputs, basis: Basis) -> tuple[Result, list[Bilingual]]:
    """The result, and what was assumed for the missing rates."""
    from modex.core.forecast.simulation import simulate  # NumPy would slow down the first prompt

    databank = basis.databank
    rates, stand_ins = _fill_missing_rates(inputs, basis)
    assumptions = Assumptions(databank.base_year, FrozenDict(rates), inputs.pins, inputs.tariffs)
    result = simulate(assumptions, inputs.horizon, databank=databank, coefficients=inputs.changes, model=basis.model)
    if not stand_ins:
        return result, []
    return result, [_("Where rates are missing, it assumes {stand_ins}.", stand_ins=joined(stand_ins, "; "))]


def _fill_missing_rates(inputs: ForecastInputs, basis: Basis) -> tuple[dict[Series, Rates], list[Bilingual]]:
    """Rates for every series, and what stands in for those that were not given."""
    families = {variable: series_of(variable) for variable in basis.edition.assumed}
    families |= {str(series): (series,) for series in basis.extra_series}
    year_count = inputs.horizon - basis.databank.base_year
    rates = dict(inputs.rates)
    stand_ins = []
    without_rates = []
    for name, family in families.items():
        given = [continued(rates[series], year_count) for series in family if series in rates]
        missing = [series for series in family if series not in rates]
        if not given:
            rates |= dict.fromkeys(missing, (0.0,))
            without_rates.append(name)
        elif missing:
            means = tuple(sum(in_year) / len(given) for in_year in zip(*given, strict=True))
            rates |= dict.fromkeys(missing, means)
            stand_ins.append(
                _("the others' mean for {variable} in {count} of the countries", variable=name, count=len(missing))
            )
    if without_rates:
        stand_ins.append(_("zero growth for {variables}", variables=", ".join(without_rates)))
    return rates, stand_ins
