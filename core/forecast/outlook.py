"""A databank's outlook as assumptions."""

from itertools import pairwise

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import MOST_YEARS, Rates
from modex.core.frozen import FrozenDict
from modex.core.model.countries import NORWAY
from modex.core.model.editions import edition_named
from modex.core.model.series import Series
from modex.core.text import _

CAPACITY = Series("KAP", NORWAY)
NORWAYS_GDP = Series("R", NORWAY)

CAPACITY_FOLLOWS_GDP = _("The outlook has no capacity of its own, so KAP follows Norway's R in it.")


def outlook_assumptions(databank: Databank) -> Assumptions:
    """Growth in the outlook's years, for the series that it covers."""
    rates = {series: _outlook_rates(databank, series) for series in _series_with_outlook(databank)}
    if not rates:
        raise InputError(
            _("The databank {name} has no outlook. One from AMECO has: modex databank download", name=databank.name)
        )
    if NORWAYS_GDP in rates:
        rates.setdefault(CAPACITY, rates[NORWAYS_GDP])
    return Assumptions(databank.base_year, FrozenDict(rates))


def has_outlook(databank: Databank) -> bool:
    return bool(_series_with_outlook(databank))


def _series_with_outlook(databank: Databank) -> list[Series]:
    assumed = edition_named(databank.edition).assumed_series
    return [series for series in assumed if series in databank.outlook]


def _outlook_rates(databank: Databank, series: Series) -> Rates:
    ahead = databank.outlook[series]
    levels = [databank.history[series][databank.base_year], *(ahead[year] for year in sorted(ahead)[:MOST_YEARS])]
    return tuple((level / before - 1) * 100 for before, level in pairwise(levels))
