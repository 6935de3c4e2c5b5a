"""The few figures that a forecast is made for, beside Statistics Norway's own."""

from modex.core.databanks.databank import Databank
from modex.core.databanks.report_of_update import OFFICIAL_KEY, official_row
from modex.core.forecast.result import Result
from modex.core.model.series import EXPORT_PRICE, EXPORT_VOLUME, MARKET, Series
from modex.core.model.variables import variable_name
from modex.core.reports.parts import Table, TableRow
from modex.core.text import _

HEADLINES = {EXPORT_VOLUME: _("Export volume"), EXPORT_PRICE: variable_name("PE"), MARKET: _("Export market")}

_MOST_YEARS = 6  # after the base year, so that the table fits 80 columns


def headline_table(result: Result) -> Table:
    databank = result.databank
    years = range(databank.base_year, min(result.horizon, databank.base_year + _MOST_YEARS) + 1)
    rows = []
    for series in HEADLINES:
        if series in result.figures.columns:
            rows += headline_rows(series, years, databank, result)
    key = OFFICIAL_KEY if any(row.marked for row in rows) else None
    return Table(_("Growth in per cent"), None, years, rows, key, decimals=1, base_year=databank.base_year)


def headline_rows(series: Series, years: range, databank: Databank, forecast: Result | None) -> list[TableRow]:
    """MODEX's row, and then Statistics Norway's where the databank has it."""
    column = forecast.figures.column(series, years) if forecast else databank.column(series, years)
    rows = [TableRow(HEADLINES[series], column.growth, series.variable, is_main=True)]
    official = databank.provenance.official_growth(series)
    if official:
        rows.append(official_row(_("Statistics Norway"), official, years))
    return rows
