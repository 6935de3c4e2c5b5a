"""The track record, and what a brief's reader should know of the model and its data."""

from modex.core.brief.facts import PRICE, VOLUME, Facts
from modex.core.brief.figures import has_band
from modex.core.brief.wording import enumerated, goods_of, number, sentences, years_in_words
from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.provenance import Good, Publisher, TrackRecord
from modex.core.forecast.outlook import has_outlook
from modex.core.forecast.result import Result
from modex.core.model.coefficients import broken_sums
from modex.core.reports.parts import Heading, Level, Note, Paragraph, Part
from modex.core.text import Bilingual, _, joined

_YEARS_BEHIND_IF_OLD = 2

_FOR = {VOLUME: _("{points} for the volume"), PRICE: _("{points} for the price")}
_PUBLISHERS = {
    Publisher.STATBANK: _("Statistics Norway's national accounts and forecasts"),
    Publisher.AMECO: _("the European Commission's database AMECO"),
    Publisher.USER: _("the analyst's own figures"),
    Publisher.NOTE_OF_1981: _("Statistics Norway's documentation of the model, from 1981"),
}


def track_record_parts(facts: Facts) -> list[Part]:
    record = facts.run.databank.provenance.track_record
    tested = _describe_record(facts, record) if record else None
    untested = _("The model has not been tested against outcomes on these data, so its errors are not known.")
    return [Heading(_("How far to trust it")), Paragraph(sentences(tested or untested, _describe_band(facts)))]


def basis_notes(facts: Facts) -> list[Note]:
    run = facts.run
    return [
        *_data_warnings(run),
        *_model_warnings(run),
        *_comparison_notes(facts),
        Note(Level.BASIS, _describe_model(run)),
        Note(Level.BASIS, _describe_data(run)),
    ]


def _describe_record(facts: Facts, record: TrackRecord) -> Bilingual | None:
    errors = []
    naive_errors = []
    for series in facts.series:
        if past := record.errors_of(series):
            errors.append(_FOR[series].format(points=number(past.rmse)))
            if past.rmse_naive is not None:
                naive_errors.append(number(past.rmse_naive))
    if not errors:
        return None
    told = [
        _(
            "In a test on {years}, the model's typical error in next year's growth (the root mean square), in "
            "percentage points, was {errors}.",
            years=years_in_words(record.first_year, record.last_year),
            errors=enumerated(errors),
        )
    ]
    if len(naive_errors) == len(errors):
        told.append(
            _("Guessing at the average of the ten years before gave {errors}.", errors=enumerated(naive_errors))
        )
    told.append(_("The test took the assumptions as known, so real forecasts can be expected to miss by more."))
    if facts.run.version.is_edited or facts.run.changed_coefficients:
        told.append(_("It was made without the analyst's changes to the model."))
    return sentences(*told)


def _describe_band(facts: Facts) -> Bilingual | None:
    if not (has_band(facts) and facts.fan and facts.fan.innovations):
        return None
    years = facts.fan.innovations.years
    return _(
        "The range is drawn from what the model could not explain in {years}. It takes the assumptions, the model's "
        "estimates and any figures set by the analyst as certain, so the true uncertainty is greater.",
        years=years_in_words(years[0], years[-1]),
    )


def _data_warnings(run: Result) -> list[Note]:
    base_year = run.databank.base_year
    last_outcomes = [source.last_outcome for source in run.databank.provenance.sources if source.last_outcome]
    notes = []
    latest = max(last_outcomes, default=base_year)
    if latest - base_year >= _YEARS_BEHIND_IF_OLD:
        text = _("The data are old: the forecast starts from {year}, although some outcomes are known up to {latest}.")
        notes.append(Note(Level.WARNING, text.format(year=base_year, latest=latest)))
    earliest = min(last_outcomes, default=base_year)
    if earliest < base_year:
        text = _("Some of the figures that count as outcomes after {year} may be forecasts.", year=earliest)
        notes.append(Note(Level.REMARK, text))
    return notes


def _model_warnings(run: Result) -> list[Note]:
    base_year = run.databank.base_year
    estimation = run.databank.provenance.estimation
    warnings = []
    if not estimation and base_year > builtin_databank().base_year:
        warnings.append(_("The model rests on estimates from 1981, which may not suit {year}.", year=base_year))
    wrong_signs = set(estimation.wrong_signs if estimation else ()) - set(run.changed_coefficients)
    has_broken_sums = not run.version.is_edited and broken_sums(run.coefficients, run.version.edition)
    if wrong_signs or has_broken_sums:
        warnings.append(_("Some of the model's responses are at odds with economic theory."))
    if run.version.edition.name != run.databank.edition:
        warnings.append(_("The data were prepared for another version of the model than the one that is used."))
    return [Note(Level.WARNING, warning) for warning in warnings]


def _comparison_notes(facts: Facts) -> list[Note]:
    run = facts.run
    earlier = facts.earlier
    good = run.databank.provenance.good
    notes = []
    if earlier and earlier.databank.provenance.good is not good:
        text = _("The earlier forecast is for {goods}, so the two are not fully comparable.", goods=goods_of(earlier))
        notes.append(Note(Level.WARNING, text))
    if earlier and earlier.databank.base_year < facts.base_year:
        text = _(
            "The earlier forecast had outcomes up to {year}. What the assumptions cannot explain is new data.",
            year=earlier.databank.base_year,
        )
        notes.append(Note(Level.REMARK, text))
    if run.databank.provenance.official and good is not Good.TRADITIONAL:
        notes.append(Note(Level.REMARK, _("Statistics Norway's figures are for traditional goods.")))
    return notes


def _describe_model(run: Result) -> Bilingual:
    estimation = run.databank.provenance.estimation
    told = [
        _(
            "MODEX is a model of trade between Norway and 14 other countries, first built by Statistics Norway. The "
            "forecast is the analyst's, not Statistics Norway's."
        )
    ]
    if estimation:
        years = years_in_words(estimation.first_year, estimation.last_year)
        told.append(_("The model is estimated on {years}.", years=years))
    else:
        told.append(_("The model's estimates are from 1981."))
    if run.version.is_edited:
        told.append(_("The analyst has edited its equations."))
    if run.changed_coefficients:
        told.append(_("The analyst has changed {count} of its estimates.", count=len(run.changed_coefficients)))
    if run.start == "rest" or not run.databank.history:
        told.append(_("Earlier years have no after-effects in this forecast."))
    return sentences(*told)


def _describe_data(run: Result) -> Bilingual:
    databank = run.databank
    provenance = databank.provenance
    publishers = {source.publisher for source in provenance.sources}
    sources = [words for publisher, words in _PUBLISHERS.items() if publisher in publishers]
    told = []
    if provenance.good is Good.TRADITIONAL:
        told.append(_("Traditional goods are all goods but crude oil, natural gas, ships, platforms and aircraft."))
    if sources:
        told.append(_("Sources: {sources}.", sources=joined(sources, "; ")))
    if has_outlook(databank):
        told.append(_("The published outlook is theirs."))
        last_year = databank.main_outlook_years[-1]
        if run.horizon > last_year:
            told.append(_("It mostly ends in {year}, and is extended from its last growth rates.", year=last_year))
    weights = provenance.weights
    if weights.publisher is Publisher.CEPII:
        told.append(_("Trade shares are those of {year}, from the research centre CEPII.", year=weights.year))
    elif weights.publisher is Publisher.NOTE_OF_1981:
        told.append(_("Trade shares are those published in 1981."))
    elif weights.year:
        told.append(_("Trade shares are those of {year}.", year=weights.year))
    return sentences(*told, _("Averages for countries abroad are weighted by Norway's exports to each."))
