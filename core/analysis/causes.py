"""The causes of growth and of revisions, and the groups in which a reader meets them."""

from enum import Enum

from modex.core.model.countries import COUNTRIES, NORWAY
from modex.core.model.series import Series
from modex.core.model.tariffs import Tariff
from modex.core.model.variables import variable_of
from modex.core.text import Bilingual, _, verbatim


class Group(Enum):
    """In the order of a table. From `DRIFT` on, each is also a cause by itself, and its value is its name in CSV."""

    DEMAND_ABROAD = "demand abroad"
    PRICES_ABROAD = "prices abroad"
    NORWAYS_COSTS = "costs in Norway"
    OIL_AND_GAS = "oil and gas"
    KRONE = "krone"
    TARIFFS = "tariffs"
    CAPACITY = "capacity"
    HOME_MARKET = "home market"
    OTHER_ASSUMPTIONS = "other assumptions"
    DRIFT = "drift"
    START = "start"
    ADD_FACTORS = "add-factors"
    COEFFICIENTS = "coefficients"
    EQUATIONS = "equations"
    NEW_DATA = "new data"
    NEW_DATA_AND_EQUATIONS = "new data and equations"

    @property
    def words(self) -> Bilingual:
        """For the inside of a sentence."""
        return _WORDS[self][0]

    @property
    def title(self) -> Bilingual:
        """For a row or a legend."""
        return capitalized(self.words)

    @property
    def meaning(self) -> Bilingual:
        """For a reader who does not know the model."""
        return _WORDS[self][1]


Cause = Series | Tariff | str  # the last is the value of a group

_WORDS = {
    Group.DEMAND_ABROAD: (_("demand abroad"), _("GDP in the other 14 countries")),
    Group.PRICES_ABROAD: (_("prices abroad"), _("the other countries' costs and home prices, in kroner")),
    Group.NORWAYS_COSTS: (_("Norway's costs"), _("what it costs to produce one unit in Norway")),
    Group.OIL_AND_GAS: (_("oil and gas"), _("their price, which stands for energy and raw materials everywhere")),
    Group.KRONE: (_("the krone"), _("changes in its rate beyond those in the prices abroad")),
    Group.TARIFFS: (_("tariffs"), _("changes in them since the base year")),
    Group.CAPACITY: (_("Norway's capacity"), _("how much the export industry can produce")),
    Group.HOME_MARKET: (_("Norway's home market"), _("GDP and the prices of home goods in Norway")),
    Group.OTHER_ASSUMPTIONS: (_("other assumptions"), _("those that only an edited model takes")),
    Group.DRIFT: (_("the price trend"), _("the steady drift that export prices have had beside their costs")),
    Group.START: (_("the start"), _("the after-effects of what happened before the forecast begins")),
    Group.ADD_FACTORS: (_("add-factors"), _("what it takes to reach the figures that were set by hand")),
    Group.COEFFICIENTS: (_("coefficients"), _("how strongly prices and volumes respond")),
    Group.EQUATIONS: (_("equations"), _("changes in the model itself")),
    Group.NEW_DATA: (_("new data"), _("new and revised outcomes, and the model's estimates from them")),
    Group.NEW_DATA_AND_EQUATIONS: (
        _("new data and equations"),
        _("new and revised outcomes, and changes in the model itself"),
    ),
}

_ABROAD = {"R": Group.DEMAND_ABROAD, "V": Group.PRICES_ABROAD, "PA": Group.PRICES_ABROAD}
_IN_NORWAY = {
    "V": Group.NORWAYS_COSTS,
    "PO": Group.OIL_AND_GAS,
    "FX": Group.KRONE,
    "KAP": Group.CAPACITY,
    "R": Group.HOME_MARKET,
    "PA": Group.HOME_MARKET,
}


def group_of(cause: Cause) -> Group:
    if isinstance(cause, str):
        return Group(cause)
    if isinstance(cause, Tariff):
        return Group.TARIFFS
    groups = _IN_NORWAY if cause.country == NORWAY else _ABROAD
    return groups.get(cause.variable, Group.OTHER_ASSUMPTIONS)


def cause_name(cause: Cause) -> Bilingual:
    """For the inside of a sentence: `Swedish GDP`."""
    if isinstance(cause, str):
        return Group(cause).words
    if isinstance(cause, Tariff):
        return cause.name
    words = variable_of(cause.variable).cause
    if words is None:
        return verbatim(str(cause))
    return words.format(country=COUNTRIES[cause.country].nationality)


def capitalized(words: Bilingual) -> Bilingual:
    return Bilingual(words.no[:1].upper() + words.no[1:], words.en[:1].upper() + words.en[1:])
