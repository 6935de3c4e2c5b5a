"""The lines above a result's tables, which say what it rests on."""

from collections.abc import Mapping, Sequence

from modex.core.databanks.builtin import BUILTIN, WEIGHTS_OF_1981
from modex.core.forecast.outlook import CAPACITY, CAPACITY_FOLLOWS_GDP, has_outlook, outlook_assumptions
from modex.core.forecast.rates import continued
from modex.core.forecast.result import Result
from modex.core.model.equations import BEHAVIOURAL, HELPER_PRICE
from modex.core.model.series import ALL_SERIES, FX, name_series, series_with_symbol
from modex.core.model.tolerance import same_path
from modex.core.model.versions import ModelVersion
from modex.core.numbers import brief
from modex.core.tables.coefficient_origin import fit_to_databank, origin_of_coefficients
from modex.core.text import Text, joined, verbatim

_WILD_GROWTH = 30  # per cent in a year, up or down
_IMPORTED_WEIGHTS = "Weights from "  # opens a databank's note on its trade file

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
_PINNED = Text(
    "{series} er låst. Tillegg i likningens restledd, i poeng: {figures}.",
    "{series} is pinned. Add-factor in its equation's residual, in points: {figures}.",
)
_KEPT = Text(
    "Beholdt tillegg i restleddet til {series}, i poeng: {figures}. Det leses ikke inn igjen fra fil.",
    "Add-factor kept in the residual of {series}, in points: {figures}. It is not read back from a file.",
)
_TARGET = Text(
    "Målet for {series} nås med denne veksten i {instrument}, i prosent: {figures}.",
    "The target for {series} is met by this growth in {instrument}, in per cent: {figures}.",
)
_WAS_SOLVED = Text(
    "Banen for {instrument} ble opprinnelig løst for et mål for {series}, som ikke lenger binder.",
    "The path of {instrument} was first solved to meet a target for {series}, which no longer binds.",
)
_WILD = Text(
    "Advarsel: {instrument} må endres over {most} % på ett år. Velg et sterkere virkemiddel eller et nærmere mål.",
    "Warning: {instrument} must move more than {most} % in a year. Choose a stronger instrument or a nearer target.",
)
_PINS_OUTSIDE = Text(
    "Låste år utenfor prognosen er ikke brukt: {series}.", "Pins outside the forecast's years are not used: {series}."
)
_OWN_MODEL = Text("Egen modell: {model}.", "Own model: {model}.")
_WITHOUT_HISTORY = Text(
    "Uten historie, og derfor 100 til og med basisåret: {series}.",
    "Without history, and so 100 up to the base year: {series}.",
)
_OTHER_WEIGHTS = Text(
    "Advarsel: handelsvektene er de i {model}, og de er ikke som i databanken {name}.",
    "Warning: the trade weights are those of {model}, which differ from those of the databank {name}.",
)
_REBASED = Text(
    "Vist som indeks, ikke som verdi. 100 er verdien i {year}: {values}.",
    "Shown as an index, not as a value. 100 is the value in {year}: {values}.",
)
_MADE_UP = Text(
    "Nye eller endrede likninger leser konstruert historie, ikke tabellenes, for: {names}.",
    "Added or changed equations read made-up history, not that of the tables, for: {names}.",
)
_KRONE_GOES_ON = Text(
    "FX fortsetter å endres {rate} % hvert år etter {year}. Avslutt med 0 for en engangsendring.",
    "FX goes on changing by {rate} % every year after {year}. End its rates with 0 for a one-off change.",
)
_HELPER = Text("{name} (Norges hjelpepris i verdensprisblokken)", "{name} (Norway's stand-in in the world price block)")
_UNUSED = Text("Modellen bruker ikke anslagene for {series}.", "The model does not use the rates given for {series}.")
_AS_LEVELS = Text(
    "Ikke alltid over null, og derfor vist som nivå uten vekst: {series}.",
    "Not always above zero, and so shown as a level without growth: {series}.",
)


def provenance(result: Result) -> list[Text]:
    databank = result.databank
    name = databank.name if databank.name == BUILTIN else f"{databank.name} ({databank.fingerprint})"
    heading = _DATABANK.format(name=name, base_year=databank.base_year, horizon=result.horizon)
    return [heading, coefficient_remark(result), *caveats(result), start_remark(result)]


def caveats(result: Result) -> list[Text]:
    """What a reader must be told of the model, the outlook, the data and the pins, in whatever format the figures go."""
    parts = (fit_to_databank, _own_model, _use_of_outlook, _data, _krone, _pins)
    return [line for part in parts for line in part(result)]


def name_model(version: ModelVersion) -> str:
    return f"{version.name} ({version.fingerprint})" if version.is_edited else "MODEX"


def _own_model(result: Result) -> list[Text]:
    if not (version := result.version).is_edited:
        return []
    from modex.core.forecast.definitions import without_history  # it loads NumPy
    from modex.core.forecast.edits import made_up_lags, rebased_results

    lists = {
        _WITHOUT_HISTORY: [series_with_symbol(name) for name in without_history(version.model) if name != FX.symbol],
        _UNUSED: [one for one in result.assumptions.rates if one not in version.assumed and one != FX],
        _AS_LEVELS: [series for series, column in result.figures.columns.items() if column.growth[-1] is None],
    }
    if FX in version.solved and FX in result.assumptions.rates:
        lists[_UNUSED].append(FX)
    remarks = [message.format(series=name_series(series)) for message, series in lists.items() if series]
    if made_up := made_up_lags(result):
        remarks.append(_MADE_UP.format(names=", ".join(made_up)))
    if rebased := {series.variable: value for series, value in rebased_results(result).items()}:
        remarks.append(_REBASED.format(year=result.databank.base_year, values=list_changes(rebased)))
    return [_OWN_MODEL.format(model=name_model(version)), *remarks]


def _data(result: Result) -> list[Text]:
    """The databank's caveats. That on its weights does not hold for a model that has others."""
    lines = list(result.databank.caveats)
    if not result.version.is_edited:
        return lines
    from modex.core.forecast.edits import has_other_weights  # it loads NumPy

    if not has_other_weights(result):
        return lines
    kept = [line for line in lines if line != WEIGHTS_OF_1981 and not line.en.startswith(_IMPORTED_WEIGHTS)]
    return [*kept, _OTHER_WEIGHTS.format(model=result.version.name, name=result.databank.name)]


def _krone(result: Result) -> list[Text]:
    rates = result.assumptions.rates.get(FX, (0.0,))
    last_given = result.databank.base_year + len(rates)
    if not rates[-1] or last_given >= result.horizon or FX in result.version.solved:
        return []
    return [_KRONE_GOES_ON.format(rate=brief(rates[-1]), year=last_given)]


def _pins(result: Result) -> list[Text]:
    pins, lines = result.assumptions.pins_in(result.forecast_years), []
    for series, added in result.add_factors.items():
        figures = _by_year({year: 100 * figure for year, figure in added.items()})
        lines.append((_PINNED if series in pins else _KEPT).format(series=series, figures=figures))
    for target, instrument in result.instruments.items():
        if target not in pins:
            lines.append(_WAS_SOLVED.format(series=target, instrument=instrument))
            continue
        growth = result.growth(str(instrument))
        solved = {year: growth[year] or 0.0 for year in pins[target]}
        lines.append(_TARGET.format(series=target, instrument=instrument, figures=_by_year(solved)))
        if max(map(abs, solved.values())) > _WILD_GROWTH:
            lines.append(_WILD.format(instrument=instrument, most=_WILD_GROWTH))
    if unused := [series for series, own in result.assumptions.pins.items() if own != pins.get(series, {})]:
        lines.append(_PINS_OUTSIDE.format(series=name_series(unused)))
    return lines


def _by_year(figures: Mapping[int, float]) -> str:
    return ", ".join(f"{year} {figure:+z.2f}" for year, figure in sorted(figures.items()))


def _use_of_outlook(result: Result) -> list[Text]:
    """Told from the rates themselves, so that it holds however they came there."""
    databank, years = result.databank, result.horizon - result.databank.base_year
    outlook = outlook_assumptions(databank).rates if has_outlook(databank) else {}
    rates = result.assumptions.rates
    same = [one for one in outlook if same_path(continued(outlook[one], years), continued(rates.get(one, ()), years))]
    if not same:
        return []
    follows = [CAPACITY_FOLLOWS_GDP] if CAPACITY in same and CAPACITY not in databank.outlook else []
    return [_FROM_OUTLOOK.format(years=databank.outlook_span, series=name_series(same)), *follows]


def coefficient_remark(result: Result) -> Text:
    changes, origin = result.changed_coefficients, origin_of_coefficients(result)
    if origin is None:
        return coefficient_changes(changes)
    return joined([coefficient_changes(changes), origin], " ") if changes else origin


def coefficient_changes(changes: Mapping[str, float]) -> Text:
    return _CHANGED.format(changes=list_changes(changes)) if changes else _UNCHANGED


def list_changes(changes: Mapping[str, float]) -> str:
    return ", ".join(f"{name}={value:z.6g}" for name, value in changes.items())


def start_remark(result: Result) -> Text:
    if not result.at_rest:
        return _NONE_AT_REST
    if len(result.at_rest) == len(BEHAVIOURAL):
        return _ALL_AT_REST
    return _SOME_AT_REST.format(series=name_equations(result.at_rest))


def name_equations(labels: Sequence[str]) -> Text:
    """Behavioural equations by their series. The helper price is in no table, so it is explained."""
    series = [one for one in ALL_SERIES if one.symbol in labels]
    names = [verbatim(name_series(series))] if series else []
    return joined([*names, *([_HELPER.format(name=HELPER_PRICE)] if HELPER_PRICE in labels else [])])
