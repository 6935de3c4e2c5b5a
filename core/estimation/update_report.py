"""The one screen that an update ends with."""

from dataclasses import replace
from datetime import date

from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance import PastErrors, Publisher, Source
from modex.core.databanks.provenance_notes import UNDATED_AMECO, forecast_as_history, name_source
from modex.core.databanks.report_of_update import OFFICIAL_KEY
from modex.core.databanks.statbank import FORECASTS
from modex.core.estimation.update import Update
from modex.core.forecast.databank_check import check_warnings
from modex.core.forecast.headline import HEADLINES, headline_rows
from modex.core.model.series import Series
from modex.core.numbers import span
from modex.core.reports.parts import Level, Note, Paragraph, Part, Record, Records, Report, Table
from modex.core.text import Bilingual, _, joined

_COLUMNS = ("variable", "country", "year", "growth", "official_growth", "official_status", "rmse", "rmse_naive")


def update_report(update: Update, today: date) -> Report:
    databank = update.databank
    title = _(
        "Norway's exports of {good}, from the base year {year}",
        good=databank.provenance.good.words,
        year=databank.base_year,
    )
    parts: list[Part] = [
        *check_warnings(update.check, today.year),
        _table(update),
        Paragraph(_describe_sources(databank)),
        *(Note(Level.REMARK, remark) for remark in update.remarks),
        Records(_COLUMNS, _records(update)),
    ]
    for source in databank.provenance.sources:
        parts += [Note(Level.WARNING, text) for text in forecast_as_history(source, databank.base_year)]
    if update.forecast is None:
        warning = _("There is no forecast, as the sources have no outlook after {year}.", year=databank.base_year)
        parts.append(Note(Level.WARNING, warning))
    if not any(source.table == FORECASTS.number for source in databank.provenance.sources):
        remark = _("Without table 12880, mainland GDP goes on as AMECO's GDP, and the oil price as Norway's costs.")
        parts.append(Note(Level.REMARK, remark))
    return Report(title, parts)


def _years(update: Update) -> range:
    base_year = update.databank.base_year
    return range(base_year, (update.forecast.horizon if update.forecast else base_year) + 1)


def _growth(update: Update, series: Series) -> dict[int, float | None]:
    return update.forecast.growth(str(series)) if update.forecast else {}


def _errors(databank: Databank, series: Series, ahead: int) -> PastErrors | None:
    record = databank.provenance.track_record
    return record.errors_of(series, ahead) if record else None


def _table(update: Update) -> Table:
    databank = update.databank
    years = _years(update)
    rows = []
    for series in HEADLINES:
        own, *official = headline_rows(series, years, databank, update.forecast)
        errors = _errors(databank, series, ahead=1)
        scores = [errors.rmse, errors.rmse_naive] if errors else [None, None]
        rows.append(replace(own, cells=[*own.cells, *scores]))
        rows += [replace(row, cells=[*row.cells, "", ""]) for row in official]
    headings: list[Bilingual | int] = [*years, _("Error"), _("Naive")]
    key = _describe_track_record(databank)
    if any(row.marked for row in rows):
        key = joined([OFFICIAL_KEY, key], " ")
    return Table(None, _("Growth in per cent"), headings, rows, key, decimals=1, base_year=databank.base_year)


def _describe_track_record(databank: Databank) -> Bilingual:
    record = databank.provenance.track_record
    if record is None:
        return _("The history is too short for a track record.")
    return _(
        "Error is MODEX's RMSE one year ahead in {years}, had the assumptions been known. "
        "Naive is that of the mean of the ten years before.",
        years=span(record.first_year, record.last_year),
    )


def _describe_sources(databank: Databank) -> Bilingual:
    sources = databank.provenance.sources
    text = _("Sources: {sources}.", sources=joined(map(_name, sources), "; "))
    ameco = next(source for source in sources if source.publisher is Publisher.AMECO)
    if ameco.season is None and databank.base_year == ameco.last_outcome:
        return joined([text, UNDATED_AMECO.format(year=databank.base_year + 1)], " ")
    return text


def _name(source: Source) -> Bilingual:
    if source.publisher is Publisher.USER:
        return _("your {file}", file=", ".join(source.files))
    return name_source(source)


def _records(update: Update) -> list[Record]:
    """Each year has the past errors of forecasts that many years ahead."""
    databank = update.databank
    records: list[Record] = []
    for series in HEADLINES:
        growth = _growth(update, series)
        official = databank.provenance.official_growth(series)
        for year in _years(update):
            published: Record = (None, None)
            if official and year in official.by_year:
                published = (official.by_year[year], "forecast" if year > official.last_outcome else "outcome")
            errors = _errors(databank, series, year - databank.base_year)
            scores = (errors.rmse, errors.rmse_naive) if errors else (None, None)
            records.append((*series, year, growth.get(year), *published, *scores))
    return records
