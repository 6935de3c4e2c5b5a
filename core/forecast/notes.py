"""The notes that go with a result: what to act on, how to read it, and what it rests on.

Each note holds one fact, so that runs which share the fact have equal notes, and a report shows it once.
"""

from collections.abc import Mapping, Sequence

from modex.core.databanks.builtin import BUILTIN
from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance_notes import data_caveats, remark_on_series, weights_note
from modex.core.forecast.coefficient_notes import NORWAYS_EXPORTS, coefficient_notes, has_idle_capacity, list_changes
from modex.core.forecast.outlook import CAPACITY_FOLLOWS_GDP, longer_outlook, series_from_outlook
from modex.core.forecast.result import Result
from modex.core.forecast.tariff_notes import tariff_notes
from modex.core.model.equations import HELPER_PRICE
from modex.core.model.series import CAPACITY, FX, Series, name_series, series_of
from modex.core.model.variables import VARIABLES
from modex.core.model.versions import ModelVersion
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined, verbatim

_WILD_GROWTH = 30  # per cent in a year, up or down


def result_notes(result: Result) -> list[Note]:
    """What a reader should know of a result. Only three warnings stand above the figures, so this run's come first."""
    return [
        _name_databank(result),
        *_good_notes(result),
        *_own_model_notes(result),
        *_krone_notes(result),
        *tariff_notes(result),
        *_add_factor_notes(result),
        *_target_notes(result),
        *_unused_figure_notes(result),
        *_data_notes(result),
        *coefficient_notes(result),
        *_outlook_notes(result),
        _start_note(result),
    ]


def databank_notes(databank: Databank) -> list[Note]:
    """What goes with any figure that is made from the databank. `provenance_notes` has all that is known of it."""
    if databank.name == BUILTIN:  # whose name says it all
        return []
    return [*data_caveats(databank.provenance, databank.base_year), weights_note(databank.provenance.weights)]


def start_remark(result: Result) -> Bilingual:
    if not result.at_rest:
        return _("Every equation carries its residual from the base year.")
    if len(result.at_rest) == len(result.version.edition.behavioural):
        return _("All equations start at rest: none carries a residual from the base year.")
    series = name_equations(result.at_rest)
    return _("At rest, with no residual from the base year: the equations for {series}.", series=series)


def name_model(version: ModelVersion) -> str:
    return f"{version.name} ({version.fingerprint})" if version.is_edited else "MODEX"


def name_equations(labels: Sequence[str]) -> Bilingual:
    """Behavioural equations by their series. The helper price is in no table, so it is explained."""
    determined = [series for series in series_of(*VARIABLES) if series.symbol in labels]
    names = []
    if determined:
        names.append(verbatim(name_series(determined)))
    if HELPER_PRICE in labels:
        names.append(_("{name} (Norway's stand-in in the world price block)", name=HELPER_PRICE))
    return joined(names)


def _name_databank(result: Result) -> Note:
    databank = result.databank
    text = _(
        "Databank {name}, base year {base_year}, horizon {horizon}.",
        name=databank.name if databank.name == BUILTIN else f"{databank.name} ({databank.fingerprint})",
        base_year=databank.base_year,
        horizon=result.horizon,
    )
    return Note(Level.BASIS, text)


def _good_notes(result: Result) -> list[Note]:
    if not result.good:
        return []
    remark = _("XEN and PE.NO are Norway's exports of {good}, not the manufactures of the 1981 note.", good=result.good)
    return [Note(Level.REMARK, remark)]


def _start_note(result: Result) -> Note:
    """A start at rest is worth a remark only where there was history to start from."""
    level = Level.REMARK if result.at_rest and result.databank.history else Level.BASIS
    return Note(level, start_remark(result))


def _own_model_notes(result: Result) -> list[Note]:
    version = result.version
    if not version.is_edited:
        return []
    from modex.core.forecast.definitions import without_history  # it loads NumPy
    from modex.core.forecast.own_model_checks import made_up_lags, rebased_results

    new_symbols = without_history(version.model, version.edition)
    new_series = [version.edition.series_with_symbol(symbol) for symbol in new_symbols if symbol != FX.symbol]
    remarks = remark_on_series(_("Without history, and so 100 up to the base year: {series}."), new_series)
    levels = [series for series, column in result.figures.columns.items() if column.growth[-1] is None]
    remarks += remark_on_series(_("Not always above zero, and so shown as a level without growth: {series}."), levels)
    made_up = made_up_lags(result)
    if made_up:
        remarks.append(
            _(
                "Added or changed equations read made-up history, not that of the tables, for: {names}.",
                names=", ".join(made_up),
            )
        )
    base_values = {series.variable: value for series, value in rebased_results(result).items()}
    if base_values:
        remarks.append(
            _(
                "Shown as an index, not as a value. 100 is the value in {year}: {values}.",
                year=result.databank.base_year,
                values=list_changes(base_values),
            )
        )
    name_note = Note(Level.BASIS, _("Own model: {model}.", model=name_model(version)))
    return [name_note, *(Note(Level.REMARK, remark) for remark in remarks)]


def _find_unused_rates(result: Result) -> list[Series]:
    version = result.version
    if not version.is_edited:  # whose text need not be parsed
        used = {*version.edition.assumed_series, FX}
        return [series for series in result.assumptions.rates if series not in used]
    unused = [series for series in result.assumptions.rates if series not in version.assumed and series != FX]
    if FX in version.solved and FX in result.assumptions.rates:
        unused.append(FX)
    return unused


def _data_notes(result: Result) -> list[Note]:
    """The databank's note on its weights does not hold for a model that has others."""
    databank = result.databank
    if not result.version.is_edited:
        return databank_notes(databank)
    from modex.core.forecast.own_model_checks import has_other_weights  # it loads NumPy

    if not has_other_weights(result):
        return databank_notes(databank)
    warning = _(
        "The trade weights are those of {model}, which differ from those of the databank {name}.",
        model=result.version.name,
        name=databank.name,
    )
    return [*data_caveats(databank.provenance, databank.base_year), Note(Level.WARNING, warning)]


def _krone_notes(result: Result) -> list[Note]:
    rates = result.assumptions.rates.get(FX, (0.0,))
    last_given = result.databank.base_year + len(rates)
    if not rates[-1] or last_given >= result.horizon or FX in result.version.solved:
        return []
    warning = _(
        "FX goes on changing by {rate} % every year after {year}. End its rates with 0 for a one-off change.",
        rate=f"{rates[-1]:.4g}",
        year=last_given,
    )
    return [Note(Level.WARNING, warning)]


def _add_factor_notes(result: Result) -> list[Note]:
    pins = result.assumptions.pins_in(result.forecast_years)
    notes = []
    for series, add_factors in result.add_factors.items():
        points = _list_by_year({year: 100 * add_factor for year, add_factor in add_factors.items()})
        if series in pins:
            remark = _("{series} is pinned. Add-factor in its equation's residual, in points: {figures}.")
        else:
            remark = _(
                "Add-factor kept in the residual of {series}, in points: {figures}. It is not read back from a file."
            )
        notes.append(Note(Level.REMARK, remark.format(series=series, figures=points)))
    return notes


def _target_notes(result: Result) -> list[Note]:
    pins = result.assumptions.pins_in(result.forecast_years)
    notes = []
    for target, instrument in result.instruments.items():
        if target not in pins:
            remark = _(
                "The path of {instrument} was first solved to meet a target for {series}, which no longer binds.",
                series=target,
                instrument=instrument,
            )
            notes.append(Note(Level.REMARK, remark))
            continue
        growth = result.growth(str(instrument))
        solved = {year: growth[year] or 0.0 for year in pins[target]}
        remark = _(
            "The target for {series} is met by this growth in {instrument}, in per cent: {figures}.",
            series=target,
            instrument=instrument,
            figures=_list_by_year(solved),
        )
        notes.append(Note(Level.REMARK, remark))
        if any(abs(rate) > _WILD_GROWTH for rate in solved.values()):
            warning = _(
                "{instrument} must move more than {most} % in a year. Choose a stronger instrument or a nearer target.",
                instrument=instrument,
                most=_WILD_GROWTH,
            )
            notes.append(Note(Level.WARNING, warning))
    return notes


def _list_by_year(figures: Mapping[int, float]) -> str:
    return ", ".join(f"{year} {figure:+z.2f}" for year, figure in sorted(figures.items()))


def _unused_figure_notes(result: Result) -> list[Note]:
    """For figures that the analyst gave, and may think that the forecast holds to."""
    remarks = remark_on_series(_("The model does not use the rates given for {series}."), _find_unused_rates(result))
    notes = [Note(Level.REMARK, remark) for remark in remarks]
    in_use = result.assumptions.pins_in(result.forecast_years)
    outside = [series for series, pins in result.assumptions.pins.items() if pins != in_use.get(series, {})]
    if outside:
        remark = _("Pins outside the forecast's years are not used: {series}.", series=name_series(outside))
        notes.append(Note(Level.REMARK, remark))
    # AMECO gives neither of these, so an outlook for them is the analyst's own.
    unpinned = [series for series in NORWAYS_EXPORTS if _has_unpinned_outlook(result, series)]
    if unpinned:
        warning = _(
            "Your figures for {series} after {year} are not used. "
            "To pin them, give their growth rows in an assumptions file.",
            series=name_series(unpinned),
            year=result.databank.base_year,
        )
        notes.append(Note(Level.WARNING, warning))
    return notes


def _has_unpinned_outlook(result: Result, series: Series) -> bool:
    pins: Mapping[int, float] = result.assumptions.pins.get(series, {})
    return any(year <= result.horizon and year not in pins for year in result.databank.outlook.get(series, ()))


def _outlook_notes(result: Result) -> list[Note]:
    databank = result.databank
    from_outlook = series_from_outlook(result)
    if has_idle_capacity(result) and CAPACITY in from_outlook:
        from_outlook.remove(CAPACITY)
    if not from_outlook:
        return []
    text = _(
        "From the databank's outlook for {years}: {series}. The last rates continue.",
        years=databank.outlook_span,
        series=_name_with_exceptions(from_outlook),
    )
    notes = [Note(Level.REMARK, text)]
    longer = longer_outlook(databank, from_outlook)
    if longer and result.horizon > databank.main_outlook_years[-1]:
        notes.append(Note(Level.REMARK, longer))
    if CAPACITY in from_outlook and CAPACITY not in databank.outlook:
        notes.append(Note(Level.REMARK, CAPACITY_FOLLOWS_GDP))
    return notes


def _name_with_exceptions(listed: Sequence[Series]) -> Bilingual:
    """`V.all, R.all (except R.SV)`, which is shorter than the 14 other countries."""
    names = []
    for variable in dict.fromkeys(series.variable for series in listed):
        present = [series for series in listed if series.variable == variable]
        absent = [series for series in series_of(variable) if series not in present]
        if 0 < len(absent) < len(present):
            names.append(_("{variable}.all (except {series})", variable=variable, series=name_series(absent)))
        else:
            names.append(verbatim(name_series(present)))
    return joined(names)
