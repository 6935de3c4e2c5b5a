"""A databank's provenance in words."""

from collections.abc import Sequence
from itertools import groupby

from modex.core.databanks.provenance import (
    EstimationMethod,
    EstimationRecord,
    Good,
    LackingCode,
    Provenance,
    Publisher,
    Season,
    Source,
    StandIn,
    WeightsOrigin,
)
from modex.core.model.series import FX, Series, name_series
from modex.core.numbers import span
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined, listed, verbatim

UNDATED_AMECO = _(
    "No date tells AMECO's edition, so it is read as an autumn's. For a spring's, add --base-year {year}."
)

_YEARS_BEHIND_IF_OLD = 2  # one is usual, since each publisher adds the year that has passed in a month of its own
RESTS_ON_OTHERS = _(
    "Too few years of data, so the coefficients come from the other countries or from the prior: "
    "the equations for {series}."
)

_AMECO_STAND_INS = {
    "PE": _("the export price of goods and services"),
    "B": _("imports of goods and services"),
    "V": _("the GDP deflator"),
}


def provenance_notes(provenance: Provenance, base_year: int) -> list[Note]:
    """All that is known of where a databank comes from."""
    notes = [Note(Level.BASIS, line) for line in _describe_history(provenance)]
    notes += data_caveats(provenance, base_year)
    notes.append(weights_note(provenance.weights))
    if provenance.estimation:
        notes += estimation_notes(provenance.estimation)
    else:
        notes.append(coefficients_note(None))
    notes += [Note(Level.BASIS, note.text) for note in provenance.free_notes if not note.is_caveat]
    return notes


def data_caveats(provenance: Provenance, base_year: int, this_year: int = 0) -> list[Note]:
    """What must go with any figure that is made from the history."""
    notes = _old_source_notes(provenance, this_year)
    for source in provenance.sources:
        if source.publisher is Publisher.AMECO:
            notes += _ameco_caveats(source, base_year, provenance.good)
    notes += [Note(Level.REMARK, note.text) for note in provenance.free_notes if note.is_caveat]
    return notes


def _old_source_notes(provenance: Provenance, this_year: int) -> list[Note]:
    """On sources that are far behind the others, or behind the calendar where the year is given."""
    outcomes = {source: source.last_outcome for source in provenance.sources if source.last_outcome}
    latest = max([this_year - 1, *outcomes.values()])
    old = [source for source, last_outcome in outcomes.items() if last_outcome <= latest - _YEARS_BEHIND_IF_OLD]
    if not old:
        return []
    years = [_("{year} in {source}", source=_name_publication(source), year=source.last_outcome) for source in old]
    if all(source.download for source in old):
        text = _(
            "Old data: the last outcome is {sources}. Check the server's address, or give modex update newer files."
        )
    else:
        text = _("Old data: the last outcome is {sources}. Run modex update without those files to get the latest.")
    return [Note(Level.WARNING, text.format(sources=joined(years)))]


def name_source(source: Source) -> Bilingual:
    """AMECO or a table of StatBank's, with its date where that is known."""
    name = _name_publication(source)
    if source.published:
        return _("{source} of {date}", source=name, date=source.published)
    if source.download:
        return _("{source}, downloaded {date}", source=name, date=source.download.date)
    return _("{source} to {year}", source=name, year=max(source.last_years, default=".."))


def weights_note(weights: WeightsOrigin) -> Note:
    if weights.publisher is Publisher.NOTE_OF_1981:
        return Note(Level.REMARK, _("The weights are those of the 1981 note."))
    if weights.publisher is Publisher.CEPII:
        text = _("Weights from the trade in manufactures of {year}, in CEPII's Gravity database.", year=weights.year)
        return Note(Level.BASIS, text)
    if weights.year:
        return Note(Level.BASIS, _("Weights from {file}, the trade of {year}.", file=weights.file, year=weights.year))
    return Note(Level.BASIS, _("Weights from {file}.", file=weights.file))


def coefficients_note(estimation: EstimationRecord | None) -> Note:
    if estimation is None:
        return Note(Level.BASIS, _("The databank's coefficients are as published in 1981."))
    years = span(estimation.first_year, estimation.last_year)
    if estimation.method is EstimationMethod.POOLED:
        text = _("The databank's coefficients are estimated on {years}, with the countries pooled and theory's signs.")
        return Note(Level.BASIS, text.format(years=years))
    text = _(
        "The databank's coefficients are estimated on {name}, {years}, by {method}, {signs}.",
        name=estimation.databank,
        years=years,
        method=_("two-stage least squares with AR(1) residuals"),
        signs=_("with signs restricted") if estimation.signs_restricted else _("with signs left free"),
    )
    return Note(Level.BASIS, text)


def estimation_notes(estimation: EstimationRecord) -> list[Note]:
    """The method, the sample, the restrictions, and all that a user of the estimates should know."""
    remarks = []
    held_at_zero = [name for name in estimation.held if name != "SIGMA"]
    if held_at_zero:
        remarks.append(_("Wrong sign, held at zero: {names}.", names=", ".join(held_at_zero)))
    if "SIGMA" in estimation.held:
        remarks.append(_("SIGMA did not come out above 0, as the model needs, and is held at its 1981 value."))
    if estimation.at_bound:
        remarks.append(_("At the bound for an autocorrelation: {names}.", names=", ".join(estimation.at_bound)))
    remarks += remark_on_series(
        _("Weak instruments, so estimates and standard errors are unreliable: the equations for {series}."),
        estimation.weak_instruments,
    )
    too_few = _("Too few years of data, so the 1981 values stay: the equations for {series}.")
    if estimation.method is EstimationMethod.POOLED:
        too_few = RESTS_ON_OTHERS
    remarks += remark_on_series(too_few, estimation.too_few_years)
    remarks += remark_on_series(
        _("No year has the data needed, so the 1981 values stay: the equations for {series}."), estimation.without_data
    )
    remarks += remark_on_series(_("The databank has no figures at all for {series}."), estimation.absent_series)
    remarks += remark_on_series(
        _("The data cannot tell the coefficients apart, so the 1981 values stay: the equations for {series}."),
        estimation.unidentified,
    )
    notes = [coefficients_note(estimation), *wrong_sign_notes(estimation.wrong_signs)]
    notes += [Note(Level.REMARK, remark) for remark in remarks]
    if estimation.method is EstimationMethod.TWO_STAGE_AR1:
        notes.append(Note(Level.BASIS, _("The helper price's A1.NO, A2.NO and RO.NO, and ALFA0-3, are as in 1981.")))
    return notes


def wrong_sign_notes(names: Sequence[str]) -> list[Note]:
    """A warning must be short, so a long list is given in full by a remark."""
    if not names:
        return []
    most = 10
    text = _("Wrong sign: {names}. modex estimate --restrict holds them at zero.", names=listed(names, most))
    notes = [Note(Level.WARNING, text)]
    if len(names) > most:
        notes.append(Note(Level.REMARK, _("Also with the wrong sign: {names}.", names=", ".join(names[most:]))))
    return notes


def remark_on_series(message: Bilingual, series: Sequence[Series]) -> list[Bilingual]:
    """The message with its `{series}` filled in, or nothing where there are none."""
    return [message.format(series=name_series(list(series)))] if series else []


def _name_publication(source: Source) -> Bilingual:
    return _("StatBank {number}", number=source.table) if source.table else verbatim("AMECO")


def _describe_history(provenance: Provenance) -> list[Bilingual]:
    sources = provenance.sources
    lines = []
    if sources and all(source.publisher is Publisher.USER for source in sources):
        files = [", ".join(source.files) for source in sources]
        lines.append(_("History from {files}.", files=", ".join(files)))
        if len(sources) == 1:
            return lines
    for source in sources:
        if source.download:
            lines.append(_("Downloaded on {date} from {url}.", date=source.download.date, url=source.download.address))
        lines += _SOURCE_DESCRIBERS[source.publisher](source)
    borrowed = _("Where your own figures end, the outlook grows as in AMECO: {series}.")
    return lines + remark_on_series(borrowed, provenance.borrowed_outlook)


def _describe_printed_history(source: Source) -> list[Bilingual]:
    return [
        _(
            "The history is Norway's figures for 1976-79, as the note prints them. "
            "They are shown, but every equation starts at rest."
        )
    ]


def _describe_users_file(source: Source) -> list[Bilingual]:
    file = ", ".join(source.files)
    lines = []
    if source.series:
        lines.append(_("From {file}: {series}.", file=file, series=name_series(list(source.series))))
    if source.stand_ins:
        uses = "; ".join(map(_name_years, source.stand_ins))
        lines.append(_("Outside the years of {file}, growth is as published: {uses}.", file=file, uses=uses))
    if source.overridden:
        series = name_series(list(source.overridden))
        lines.append(_("Not taken from {file}, since a later file has them: {series}.", file=file, series=series))
    return lines


def _describe_ameco(source: Source) -> list[Bilingual]:
    lines = [
        _(
            "History and outlook from the European Commission's AMECO, with columns to {year}: {files}.",
            year=max(source.last_years, default=".."),
            files=", ".join(source.files),
        )
    ]
    if source.season:
        edition = _("the spring edition") if source.season is Season.SPRING else _("the autumn edition")
        lines.append(
            _("AMECO's files are dated {date}, so they are {edition}.", date=source.published, edition=edition)
        )
    if FX.variable in source.codes:
        codes = [f"{variable} {code}" for variable, code in source.codes.items() if variable != FX.variable]
        lines.append(
            _(
                "AMECO series: {recipes}. Prices are converted to kroner with {exchange}.",
                recipes=", ".join(codes),
                exchange=source.codes[FX.variable],
            )
        )
    for variable, stand_ins in groupby(source.stand_ins, lambda stand_in: stand_in.series.variable):
        lines.append(
            _(
                "Growth from stand-ins for {variable}: {uses}.",
                variable=_("the exchange rates") if variable == FX.variable else variable,
                uses="; ".join(map(_name_stand_in, stand_ins)),
            )
        )
    return lines


def _describe_statbank(source: Source) -> list[Bilingual]:
    origin = name_source(source)
    if source.files:
        origin = _("{source}, read from {files}", source=origin, files=", ".join(source.files))
    if not source.series:
        return [_("Statistics Norway's own forecasts are from {source}. Licence: CC BY 4.0.", source=origin)]
    lines = [
        _(
            "From Statistics Norway's national accounts in {source}: {series}. Licence: CC BY 4.0.",
            source=origin,
            series=name_series(list(source.series)),
        )
    ]
    if source.stand_ins:
        uses = [f"{_name_years(stand_in)} {stand_in.row}" for stand_in in source.stand_ins]
        lines.append(_("Growth after the national accounts: {uses}.", uses="; ".join(uses)))
    return lines


_SOURCE_DESCRIBERS = {
    Publisher.STATBANK: _describe_statbank,
    Publisher.NOTE_OF_1981: _describe_printed_history,
    Publisher.USER: _describe_users_file,
    Publisher.AMECO: _describe_ameco,
}


def _name_stand_in(stand_in: StandIn) -> str:
    return f"{stand_in.series.country} {span(stand_in.first_year, stand_in.last_year)} {stand_in.row}"


def _name_years(stand_in: StandIn) -> str:
    return f"{stand_in.series} {span(stand_in.first_year, stand_in.last_year)}"


def _ameco_caveats(source: Source, base_year: int, good: Good) -> list[Note]:
    warnings = [_describe_lacking_code(lacking) for lacking in source.lacking_codes]
    if len(source.last_years) > 1:
        warnings.append(
            _(
                "The AMECO files end in different years ({years}), so they are probably of different editions.",
                years=", ".join(map(str, source.last_years)),
            )
        )
    if good is Good.MANUFACTURES:
        coverage = _(
            "AMECO's series are for all goods or the whole economy, not manufactures. "
            "Prices are in kroner, currency moves included."
        )
    else:
        coverage = _(
            "In the sources, costs and home prices are GDP deflators. Prices are in kroner, currency moves included."
        )
    remarks = [coverage]
    remarks += remark_on_series(
        _(
            "Norway's exports in AMECO include oil and gas, so it does not supply {series}. "
            "Norway's two equations start at rest until you lay your own XEN, PE and KAP on top, as a later file "
            "in the same import."
        ),
        source.unsuitable,
    )
    remarks += forecast_as_history(source, base_year)
    return [Note(Level.WARNING, text) for text in warnings] + [Note(Level.REMARK, text) for text in remarks]


def forecast_as_history(source: Source, base_year: int) -> list[Bilingual]:
    """Nothing unless the base year is past AMECO's last outcome."""
    if source.publisher is not Publisher.AMECO or source.last_outcome is None or base_year <= source.last_outcome:
        return []
    if source.season:
        remark = _("The base year {year} is a forecast in AMECO, so the history includes forecasts.")
    else:
        remark = _("The base year {year} is among AMECO's last three columns, so the history may include forecasts.")
    return [remark.format(year=base_year)]


def _describe_lacking_code(lacking: LackingCode) -> Bilingual:
    return _(
        "The AMECO files lack {code}, so {variable} is {stand_in} throughout. Import again with the whole of {file}.",
        code=lacking.code,
        variable=lacking.variable,
        stand_in=_AMECO_STAND_INS.get(lacking.variable, _("a stand-in")),
        file=lacking.file,
    )
