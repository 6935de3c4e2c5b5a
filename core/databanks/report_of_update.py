"""The tables that `modex databank show` adds for a databank from `modex update`."""

from collections.abc import Sequence

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance import EstimationMethod, EstimationRecord, OfficialGrowth, TrackRecord
from modex.core.model.countries import CODES
from modex.core.model.editions import edition_named
from modex.core.model.series import series_name
from modex.core.numbers import span
from modex.core.reports.parts import Table, TableCell, TableRow
from modex.core.text import Bilingual, _

OFFICIAL_KEY = _("* is Statistics Norway's forecast.")

_MOST_OFFICIAL_YEARS = 8  # so that the table fits 80 columns


def tables_of_update(databank: Databank, countries: Sequence[str]) -> list[Table]:
    provenance = databank.provenance
    tables = []
    if provenance.official:
        tables.append(_official_table(databank))
    if provenance.track_record:
        tables.append(_track_record_table(provenance.track_record))
    if provenance.estimation and provenance.estimation.method is EstimationMethod.POOLED:
        tables.append(_coefficient_table(databank, provenance.estimation, countries))
    return tables


def official_row(name: Bilingual, growth: OfficialGrowth, years: range) -> TableRow:
    """Statistics Norway's figures, with its forecasts marked."""
    by_year = growth.by_year
    forecasts = [at for at, year in enumerate(years) if year > growth.last_outcome and year in by_year]
    return TableRow(name, [by_year.get(year) for year in years], marked=forecasts)


def _official_table(databank: Databank) -> Table:
    official = databank.provenance.official
    last_year = max(max(growth.by_year) for growth in official)
    years = range(max(databank.years_shown.start, last_year + 1 - _MOST_OFFICIAL_YEARS), last_year + 1)
    rows = [official_row(series_name(growth.series), growth, years) for growth in official]
    caption = _("Statistics Norway's own figures, growth in per cent")
    return Table(caption, None, years, rows, OFFICIAL_KEY, 1, databank.base_year)


def _track_record_table(record: TrackRecord) -> Table:
    rows = []
    for errors in record.errors:
        ratio = errors.rmse / errors.rmse_naive if errors.rmse_naive else None
        cells = [errors.ahead, errors.bias, errors.rmse, errors.rmse_naive, ratio]
        rows.append(TableRow(series_name(errors.series), cells))
    caption = _("Track record, {years}", years=span(record.first_year, record.last_year))
    headings = [_("Years ahead"), _("Bias"), _("Error"), _("Naive"), _("Ratio")]
    key = _(
        "Forecast less outcome, in points of one year's growth, with the assumptions known and the coefficients "
        "estimated on earlier years. Error is the RMSE, and Naive is that of the mean of the ten years before. "
        "A year is scored only where both have a forecast."
    )
    return Table(caption, _("Series"), headings, rows, key)


def _coefficient_table(databank: Databank, estimation: EstimationRecord, countries: Sequence[str]) -> Table:
    published = builtin_databank().coefficients
    families = edition_named(databank.edition).coefficients
    names = [family.symbol for family in families if not family.by_country]
    for country in CODES:
        if country in countries:
            names += [f"{family.symbol}.{country}" for family in families if family.by_country]
    rows = []
    for name in names:
        cells: list[TableCell] = [databank.coefficients.get(name), estimation.std_errors.get(name), published.get(name)]
        rows.append(TableRow(name, cells))
    headings: list[Bilingual] = [_("Value"), _("Standard error"), _("In 1981")]
    return Table(_("Coefficients"), _("Name"), headings, rows, decimals=3)
