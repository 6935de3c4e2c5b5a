"""A fan as a report."""

from modex.core.analysis.fans import PERCENTILES, Fan
from modex.core.analysis.layout import by_interest, title_of, year_table
from modex.core.analysis.words import name_figures
from modex.core.model.series import Series, name_series
from modex.core.tables.charts import Band, Curve, YearChart
from modex.core.tables.figures import Figure
from modex.core.tables.listing import Row
from modex.core.tables.page import BLANK, fitted
from modex.core.tables.printed import Printout
from modex.core.tables.provenance import name_equations, provenance
from modex.core.tables.report import Report
from modex.core.text import Text

COLUMNS = ("variable", "country", "year", *(f"p{percentile}" for percentile in PERCENTILES))

_FEW_DRAWS = 100  # below it, fewer than five draws lie beyond each outer percentile

_TITLE = Text("Vifte rundt {name}", "Fan around {name}")
_DRAWS = Text(
    "Persentiler for vekst i prosent, fra {draws} med frø {seed}.",
    "Percentiles of growth in per cent, from {draws} with seed {seed}.",
)
_ONE_DRAW, _SEVERAL_DRAWS = Text("1 trekk", "1 draw"), Text("{count} trekk", "{count} draws")
_TOO_FEW = Text(
    "Advarsel: med under {few} trekk er persentilene mest tilfeldige. Bruk 1000 eller flere.",
    "Warning: with fewer than {few} draws the percentiles are mostly chance. Use 1000 or more.",
)
_SHOCKS = Text(
    "Normalfordelte sjokk hvert år, med standardavvik i poeng: {shocks}.",
    "Normal shocks each year, with standard deviations in points: {shocks}.",
)
_RESIDUALS = Text(
    "Restledd trekkes som hele år av databankens innovasjoner i {first}-{last}.",
    "Residuals are drawn as whole years of the databank's innovations in {first}-{last}.",
)
_SHORTER = Text(
    "Med kortere historie, som trekker blant egne år når året mangler: {series}.",
    "With a shorter history, and drawing among their own years where a year is lacking: {series}.",
)
_TOO_NARROW = Text(
    "Likningene for {series} har ingen innovasjoner, så viften er for smal for dem og alt som avhenger av dem.",
    "The equations for {series} have no innovations, so the fan is too narrow for them and all that depends on them.",
)
_SURE = Text("Koeffisientene regnes som sikre.", "The coefficients are taken as certain.")
_ALL_SURE = Text(
    "Koeffisientene og restleddene regnes som sikre.", "The coefficients and the residuals are taken as certain."
)
_PINS_HOLD = Text("Låste år holder i hvert trekk: {series}.", "Pinned years hold in every draw: {series}.")
_GROWTH = Text("vekst i %", "growth in %")
_HISTORY = Text("historie", "history")
_MEDIAN = Text("medianen", "median")
_SHARE = Text("{share} % av trekkene", "{share} % of the draws")


def fan_report(name: str, fan: Fan) -> Report:
    """The text and the charts leave out the assumed series that have no shock, and the charts other certain ones."""
    result, years = fan.result, fan.result.forecast_years
    rows: list[Row] = [
        (one.variable, one.country, year, *row)
        for one, own in fan.percentiles.items()
        for year, row in zip(years, own, strict=True)
    ]
    uncertain = [one for one, own in fan.percentiles.items() if any(row[-1] - row[0] > 1e-9 for row in own)]
    shown = by_interest(
        (one for one in fan.percentiles if one in result.version.solved or one in uncertain), fan.countries
    )
    text: list[Text | Printout] = [*provenance(result), BLANK, *fan_remarks(fan), BLANK]
    for series in shown:
        columns = zip(*fan.percentiles[series], strict=True)
        text.append(year_table(title_of(series), years, dict(zip(COLUMNS[3:], columns, strict=True))))
    charts = [_chart(fan, series) for series in shown if series in uncertain or series == shown[0]]
    return Report(fitted(text), COLUMNS, rows, _TITLE.format(name=name), charts, [(name, result)])


def fan_remarks(fan: Fan) -> list[Text]:
    """How it was drawn, and what it leaves out."""
    draws = _ONE_DRAW if fan.draws == 1 else _SEVERAL_DRAWS.format(count=fan.draws)
    lines = [_DRAWS.format(draws=draws, seed=fan.seed)]
    if fan.draws < _FEW_DRAWS:
        lines.append(_TOO_FEW.format(few=_FEW_DRAWS))
    if fan.sd:
        lines.append(_SHOCKS.format(shocks=name_figures(fan.sd)))
    if past := fan.innovations:
        lines.append(_RESIDUALS.format(first=past.years[0], last=past.years[-1]))
        if shorter := [one for one, span in zip(past.series, past.spans, strict=True) if span < len(past.years)]:
            lines.append(_SHORTER.format(series=name_equations([one.symbol for one in shorter])))
        if past.lacking:
            lines.append(_TOO_NARROW.format(series=name_equations([one.symbol for one in past.lacking])))
    if pins := fan.result.assumptions.pins_in(fan.result.forecast_years):
        lines.append(_PINS_HOLD.format(series=name_series(list(pins))))
    return [*lines, _SURE if past else _ALL_SURE]


def _chart(fan: Fan, series: Series) -> YearChart:
    databank = fan.result.databank
    past = fan.result.figures.column(series, databank.years_shown).growth
    history = dict(zip(databank.years_shown, past, strict=True))
    origin: dict[int, Figure] = {databank.base_year: past[-1]}
    p5, p25, p50, p75, p95 = (
        origin | dict(zip(fan.result.forecast_years, column, strict=True))
        for column in zip(*fan.percentiles[series], strict=True)
    )
    curves = [Curve(_HISTORY, history, "history"), Curve(_MEDIAN, p50)]
    bands = [Band(_SHARE.format(share=90), p5, p95), Band(_SHARE.format(share=50), p25, p75)]
    return YearChart(title_of(series), _GROWTH, databank.base_year, curves, bands)
