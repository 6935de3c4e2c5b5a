"""A forecast from the rates as they stand, while some may still be missing."""

from typing import NamedTuple

from modex.core.forecast.assumptions import Assumptions, ByYear
from modex.core.forecast.rates import Rates, continued
from modex.core.forecast.result import Result
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.model.series import ASSUMED, Series, series_of
from modex.core.text import Bilingual, _, joined
from modex.sessions.basis import Basis
from modex.sessions.state import State


class ForecastInputs(NamedTuple):
    """All that a provisional forecast depends on."""

    rates: FrozenDict[Series, Rates]
    pins: ByYear
    changes: Coefficients
    horizon: int


def forecast_inputs(state: State) -> ForecastInputs | None:
    """None while there is nothing to forecast from."""
    work = state.work
    return (
        ForecastInputs(work.rates, work.pins, work.changes, state.horizon)
        if state.horizon and (work.rates or work.pins)
        else None
    )


def provisional_forecast(draft: ForecastInputs, basis: Basis) -> tuple[Result, list[Bilingual]]:
    """The result, and what was assumed for the missing rates."""
    from modex.core.forecast.simulation import simulate  # NumPy would slow down the first prompt

    databank = basis.databank
    rates, years = dict(draft.rates), draft.horizon - databank.base_year
    stand_ins, untouched = [], []
    for variable in ASSUMED:
        given = [continued(rates[series], years) for series in series_of(variable) if series in rates]
        missing = [series for series in series_of(variable) if series not in rates]
        rates |= dict.fromkeys(missing, tuple(sum(year) / len(year) for year in zip(*given, strict=True)) or (0.0,))
        if not given:
            untouched.append(variable)
        elif missing:
            stand_ins.append(
                _("the others' mean for {variable} in {count} of the countries", variable=variable, count=len(missing))
            )
    for series in basis.extra_series:
        if series not in rates:
            rates[series] = (0.0,)
            untouched.append(str(series))
    if untouched:
        stand_ins.append(_("zero growth for {variables}", variables=", ".join(untouched)))
    assumptions = Assumptions(databank.base_year, FrozenDict(rates), draft.pins)
    result = simulate(assumptions, draft.horizon, databank=databank, coefficients=draft.changes, model=basis.model)
    return result, [
        _("Where rates are missing, it assumes {stand_ins}.", stand_ins=joined(stand_ins, "; "))
    ] if stand_ins else []
