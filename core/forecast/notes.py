"""The lines above a result's tables, which say what it rests on."""

from collections.abc import Mapping, Sequence

from modex.core.databanks.builtin import BUILTIN, WEIGHTS_OF_1981
from modex.core.forecast.coefficient_notes import fit_to_databank, origin_of_coefficients
from modex.core.forecast.outlook import CAPACITY, CAPACITY_FOLLOWS_GDP, has_outlook, outlook_assumptions
from modex.core.forecast.rates import continued
from modex.core.forecast.result import Result
from modex.core.model.equations import BEHAVIOURAL, HELPER_PRICE
from modex.core.model.series import ALL_SERIES, FX, name_series, series_with_symbol
from modex.core.model.tolerance import same_path
from modex.core.model.versions import ModelVersion
from modex.core.numbers import brief
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined, verbatim

_WILD_GROWTH = 30  # per cent in a year, up or down
_IMPORTED_WEIGHTS = "Weights from "  # opens a databank's note on its trade file

_UNUSED = _("The model does not use the rates given for {series}.")


def result_notes(result: Result) -> list[Note]:
    """What a reader should know of a result, each with its level."""
    return [Note(Level.BASIS, line) for line in provenance(result)]


def provenance(result: Result) -> list[Bilingual]:
    databank = result.databank
    name = databank.name if databank.name == BUILTIN else f"{databank.name} ({databank.fingerprint})"
    heading = _(
        "Databank {name}, base year {base_year}, horizon {horizon}.",
        name=name,
        base_year=databank.base_year,
        horizon=result.horizon,
    )
    return [heading, coefficient_remark(result), *caveats(result), start_remark(result)]


def caveats(result: Result) -> list[Bilingual]:
    """What a reader must be told of the model, the outlook, the data and the pins."""
    parts = (fit_to_databank, _own_model, _use_of_outlook, _data, _krone, _pins)
    return [line for part in parts for line in part(result)]


def name_model(version: ModelVersion) -> str:
    return f"{version.name} ({version.fingerprint})" if version.is_edited else "MODEX"


def _own_model(result: Result) -> list[Bilingual]:
    if not (version := result.version).is_edited:
        return []
    from modex.core.forecast.definitions import without_history  # it loads NumPy
    from modex.core.forecast.own_model_checks import made_up_lags, rebased_results

    lists = {
        _("Without history, and so 100 up to the base year: {series}."): [
            series_with_symbol(name) for name in without_history(version.model) if name != FX.symbol
        ],
        _UNUSED: [one for one in result.assumptions.rates if one not in version.assumed and one != FX],
        _("Not always above zero, and so shown as a level without growth: {series}."): [
            series for series, column in result.figures.columns.items() if column.growth[-1] is None
        ],
    }
    if FX in version.solved and FX in result.assumptions.rates:
        lists[_UNUSED].append(FX)
    remarks = [message.format(series=name_series(series)) for message, series in lists.items() if series]
    if made_up := made_up_lags(result):
        remarks.append(
            _(
                "Added or changed equations read made-up history, not that of the tables, for: {names}.",
                names=", ".join(made_up),
            )
        )
    if rebased := {series.variable: value for series, value in rebased_results(result).items()}:
        remarks.append(
            _(
                "Shown as an index, not as a value. 100 is the value in {year}: {values}.",
                year=result.databank.base_year,
                values=list_changes(rebased),
            )
        )
    return [_("Own model: {model}.", model=name_model(version)), *remarks]


def _data(result: Result) -> list[Bilingual]:
    """The databank's caveats. That on its weights does not hold for a model that has others."""
    lines = list(result.databank.caveats)
    if not result.version.is_edited:
        return lines
    from modex.core.forecast.own_model_checks import has_other_weights  # it loads NumPy

    if not has_other_weights(result):
        return lines
    kept = [line for line in lines if line != WEIGHTS_OF_1981 and not line.en.startswith(_IMPORTED_WEIGHTS)]
    return [
        *kept,
        _(
            "Warning: the trade weights are those of {model}, which differ from those of the databank {name}.",
            model=result.version.name,
            name=result.databank.name,
        ),
    ]


def _krone(result: Result) -> list[Bilingual]:
    rates = result.assumptions.rates.get(FX, (0.0,))
    last_given = result.databank.base_year + len(rates)
    if not rates[-1] or last_given >= result.horizon or FX in result.version.solved:
        return []
    return [
        _(
            "FX goes on changing by {rate} % every year after {year}. End its rates with 0 for a one-off change.",
            rate=brief(rates[-1]),
            year=last_given,
        )
    ]


def _pins(result: Result) -> list[Bilingual]:
    pins, lines = result.assumptions.pins_in(result.forecast_years), []
    for series, added in result.add_factors.items():
        figures = _by_year({year: 100 * figure for year, figure in added.items()})
        lines.append(
            (
                _("{series} is pinned. Add-factor in its equation's residual, in points: {figures}.")
                if series in pins
                else _(
                    "Add-factor kept in the residual of {series}, in points: {figures}. "
                    "It is not read back from a file."
                )
            ).format(series=series, figures=figures)
        )
    for target, instrument in result.instruments.items():
        if target not in pins:
            lines.append(
                _(
                    "The path of {instrument} was first solved to meet a target for {series}, which no longer binds.",
                    series=target,
                    instrument=instrument,
                )
            )
            continue
        growth = result.growth(str(instrument))
        solved = {year: growth[year] or 0.0 for year in pins[target]}
        lines.append(
            _(
                "The target for {series} is met by this growth in {instrument}, in per cent: {figures}.",
                series=target,
                instrument=instrument,
                figures=_by_year(solved),
            )
        )
        if max(map(abs, solved.values())) > _WILD_GROWTH:
            lines.append(
                _(
                    "Warning: {instrument} must move more than {most} % in a year. "
                    "Choose a stronger instrument or a nearer target.",
                    instrument=instrument,
                    most=_WILD_GROWTH,
                )
            )
    if unused := [series for series, own in result.assumptions.pins.items() if own != pins.get(series, {})]:
        lines.append(_("Pins outside the forecast's years are not used: {series}.", series=name_series(unused)))
    return lines


def _by_year(figures: Mapping[int, float]) -> str:
    return ", ".join(f"{year} {figure:+z.2f}" for year, figure in sorted(figures.items()))


def _use_of_outlook(result: Result) -> list[Bilingual]:
    """Told from the rates themselves, so that it holds however they came there."""
    databank, years = result.databank, result.horizon - result.databank.base_year
    outlook = outlook_assumptions(databank).rates if has_outlook(databank) else {}
    rates = result.assumptions.rates
    same = [one for one in outlook if same_path(continued(outlook[one], years), continued(rates.get(one, ()), years))]
    if not same:
        return []
    follows = [CAPACITY_FOLLOWS_GDP] if CAPACITY in same and CAPACITY not in databank.outlook else []
    return [
        _(
            "From the databank's outlook for {years}: {series}. The last rates continue.",
            years=databank.outlook_span,
            series=name_series(same),
        ),
        *follows,
    ]


def coefficient_remark(result: Result) -> Bilingual:
    changes, origin = result.changed_coefficients, origin_of_coefficients(result)
    if origin is None:
        return coefficient_changes(changes)
    return joined([coefficient_changes(changes), origin], " ") if changes else origin


def coefficient_changes(changes: Mapping[str, float]) -> Bilingual:
    return (
        _("Changed coefficients: {changes}.", changes=list_changes(changes))
        if changes
        else _("The coefficients are the databank's.")
    )


def list_changes(changes: Mapping[str, float]) -> str:
    return ", ".join(f"{name}={value:z.6g}" for name, value in changes.items())


def start_remark(result: Result) -> Bilingual:
    if not result.at_rest:
        return _("Every equation carries its residual from the base year.")
    if len(result.at_rest) == len(BEHAVIOURAL):
        return _("All equations start at rest: none carries a residual from the base year.")
    return _(
        "At rest, with no residual from the base year: the equations for {series}.",
        series=name_equations(result.at_rest),
    )


def name_equations(labels: Sequence[str]) -> Bilingual:
    """Behavioural equations by their series. The helper price is in no table, so it is explained."""
    series = [one for one in ALL_SERIES if one.symbol in labels]
    names = [verbatim(name_series(series))] if series else []
    return joined(
        [
            *names,
            *(
                [_("{name} (Norway's stand-in in the world price block)", name=HELPER_PRICE)]
                if HELPER_PRICE in labels
                else []
            ),
        ]
    )
