"""A databank's outlook as assumptions."""

from collections.abc import Iterable
from itertools import pairwise

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import MOST_YEARS, Rates, continued
from modex.core.forecast.result import Result
from modex.core.frozen import FrozenDict
from modex.core.model.editions import edition_named
from modex.core.model.series import CAPACITY, NORWAYS_COSTS, NORWAYS_GDP, OIL_PRICE, Series, name_series
from modex.core.numbers import same_path
from modex.core.text import Bilingual, _

CAPACITY_FOLLOWS_GDP = _("The outlook has no capacity of its own, so KAP follows Norway's R in it.")


def outlook_assumptions(databank: Databank) -> Assumptions:
    """Growth in the outlook's years, for the series that it covers."""
    rates = {series: _outlook_rates(databank, series) for series in _series_with_outlook(databank)}
    if not rates:
        raise InputError(
            _("The databank {name} has no outlook. Get one that has with: modex update", name=databank.name)
        )
    if NORWAYS_GDP in rates:
        rates.setdefault(CAPACITY, rates[NORWAYS_GDP])
    if OIL_PRICE in edition_named(databank.edition).assumed_series and NORWAYS_COSTS in rates:
        rates[OIL_PRICE] = _then_as_costs(rates.get(OIL_PRICE, ()), rates[NORWAYS_COSTS])
    return Assumptions(databank.base_year, FrozenDict(rates))


def has_outlook(databank: Databank) -> bool:
    return bool(_series_with_outlook(databank))


def series_from_outlook(result: Result) -> list[Series]:
    """Told from the rates themselves, so that it holds however they came there."""
    if not has_outlook(result.databank):
        return []
    years = len(result.forecast_years)
    from_outlook = []
    for series, outlook_rates in outlook_assumptions(result.databank).rates.items():
        rates = result.assumptions.rates.get(series, ())
        if same_path(continued(outlook_rates, years), continued(rates, years)):
            from_outlook.append(series)
    return from_outlook


def longer_outlook(databank: Databank, among: Iterable[Series]) -> Bilingual | None:
    """Says which series go on after the years that most have."""
    usual_end = databank.main_outlook_years[-1]
    longer = [series for series in among if max(databank.outlook.get(series, [usual_end])) > usual_end]
    if not longer:
        return None
    last_year = max(max(databank.outlook[series]) for series in longer)
    return _("The outlook for {series} goes further, to {year}.", series=name_series(longer), year=last_year)


def natural_horizon(assumptions: Assumptions, databank: Databank) -> int:
    """The last year of the outlook, or of the analyst's own figures where those go further."""
    outlook = outlook_assumptions(databank)
    years = [databank.main_outlook_years[-1]]
    for series, rates in assumptions.rates.items():
        if rates != outlook.rates.get(series):
            years.append(databank.base_year + len(rates))
    for by_year in (*assumptions.pins.values(), *assumptions.tariffs.values()):
        years += by_year
    return min(max(years), databank.base_year + MOST_YEARS)


def _then_as_costs(oil_price: Rates, costs: Rates) -> Rates:
    """One year's swing in the price of oil and gas must not go on for ever, as a last rate would."""
    later = costs[len(oil_price) :] or costs[-1:]
    return (*oil_price, *later)[:MOST_YEARS]


def _series_with_outlook(databank: Databank) -> list[Series]:
    assumed = edition_named(databank.edition).assumed_series
    return [series for series in assumed if series in databank.outlook]


def _outlook_rates(databank: Databank, series: Series) -> Rates:
    ahead = databank.outlook[series]
    levels = [databank.history[series][databank.base_year], *(ahead[year] for year in sorted(ahead)[:MOST_YEARS])]
    return tuple((level / before - 1) * 100 for before, level in pairwise(levels))
