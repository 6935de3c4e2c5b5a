"""The lines above a result's tables, which say what it rests on."""

from collections.abc import Mapping

from modex.core.databanks.builtin import BUILTIN, COEFFICIENTS_OF_1981
from modex.core.forecast.outlook import CAPACITY, CAPACITY_FOLLOWS_GDP, has_outlook, outlook_assumptions
from modex.core.forecast.rates import continued
from modex.core.forecast.result import Result
from modex.core.model.equations import BEHAVIOURAL
from modex.core.model.series import ALL_SERIES, name_series
from modex.core.text import Text

_DATABANK = Text(
    "Databank {name}, basisår {base_year}, horisont {horizon}.",
    "Databank {name}, base year {base_year}, horizon {horizon}.",
)
_FROM_OUTLOOK = Text(
    "Fra databankens utsikter for {years}: {series}. Siste rate fortsetter.",
    "From the databank's outlook for {years}: {series}. The last rates continue.",
)
_UNCHANGED = Text("Koeffisientene er databankens.", "The coefficients are the databank's.")
_CHANGED = Text("Endrede koeffisienter: {changes}.", "Changed coefficients: {changes}.")
_ALL_AT_REST = Text(
    "Alle likninger starter i ro: ingen har med seg et restledd fra basisåret.",
    "All equations start at rest: none carries a residual from the base year.",
)
_SOME_AT_REST = Text(
    "Starter i ro, uten restledd fra basisåret: likningene for {series}.",
    "At rest, with no residual from the base year: the equations for {series}.",
)
_NONE_AT_REST = Text(
    "Alle likninger har med seg restleddet fra basisåret.", "Every equation carries its residual from the base year."
)


def provenance(result: Result) -> list[Text]:
    databank, changes = result.databank, result.changed_coefficients
    name, coefficients = databank.name, coefficient_changes(changes)
    if name != BUILTIN:
        name = f"{name} ({databank.fingerprint})"
        if not changes and COEFFICIENTS_OF_1981 in databank.notes:
            coefficients = COEFFICIENTS_OF_1981
    heading = _DATABANK.format(name=name, base_year=databank.base_year, horizon=result.horizon)
    return [heading, coefficients, *caveats(result), start_remark(result)]


def caveats(result: Result) -> list[Text]:
    """What a reader must be told of the outlook and the data, in whatever format the figures go."""
    return [*_use_of_outlook(result), *result.databank.caveats]


def _use_of_outlook(result: Result) -> list[Text]:
    """Told from the rates themselves, so that it holds however they came there."""
    databank, years = result.databank, result.horizon - result.databank.base_year
    outlook = outlook_assumptions(databank).rates if has_outlook(databank) else {}
    same = [one for one in outlook if continued(outlook[one], years) == continued(result.assumptions.rates[one], years)]
    if not same:
        return []
    follows = [CAPACITY_FOLLOWS_GDP] if CAPACITY in same and CAPACITY not in databank.outlook else []
    return [_FROM_OUTLOOK.format(years=databank.outlook_span, series=name_series(same)), *follows]


def coefficient_changes(changes: Mapping[str, float]) -> Text:
    return _CHANGED.format(changes=list_changes(changes)) if changes else _UNCHANGED


def list_changes(changes: Mapping[str, float]) -> str:
    return ", ".join(f"{name}={value:z.6g}" for name, value in changes.items())


def start_remark(result: Result) -> Text:
    if not result.at_rest:
        return _NONE_AT_REST
    if len(result.at_rest) == len(BEHAVIOURAL):
        return _ALL_AT_REST
    series = [one for one in ALL_SERIES if one.symbol in result.at_rest]
    others = [label for label in result.at_rest if label not in {one.symbol for one in series}]
    return _SOME_AT_REST.format(series=", ".join(filter(None, [name_series(series), *others])))
